// Sub-diffusion on the unit interval from u = 1, with both ends at 0, by frac's own algorithm: a ring
// of recent increments, geometric sums that advance a block of steps at a time, and Thomas sweeps
// from both ends, two rows at a time.
//
// Compile with -DCELLS (a multiple of 8), -DSTEPS, -DHEAD and -DMODES. The arguments are the HEAD
// first weights, then the MODES ratios, then their amplitudes.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#ifdef __AVX512F__
#define LANES 8
#else
#define LANES 4
#endif
#define BLOCK 8
#define WINDOW (HEAD > BLOCK ? HEAD - 1 : BLOCK)
#define PACKS (CELLS / LANES)
#define HALF (CELLS / 2)

typedef double pack __attribute__((vector_size(8 * LANES), may_alias));
typedef double pair __attribute__((vector_size(16), may_alias));

static double head[WINDOW + 1], ratio[MODES], amplitude[MODES];
static pack last[PACKS], ring[PACKS][WINDOW], sums[PACKS][MODES], ahead[BLOCK][PACKS];
// Nodes 0 to CELLS - 1. Node k and node CELLS - 1 - k lie side by side, as the sweep takes them.
static pack state[PACKS];
static pair scale[HALF], links[HALF], leaps[HALF / 2];

static void advance_tails(int slot) {
  for (int p = 0; p < PACKS; p++) {
    pack old[BLOCK], total[BLOCK] = {0};
    for (int k = 0; k < BLOCK; k++) old[k] = ring[p][(slot + k) % WINDOW];
#pragma GCC unroll 2
    for (int q = 0; q < MODES; q++) {
      pack y = sums[p][q];
      for (int k = 0; k < BLOCK; k++) {
        y = ratio[q] * y + old[k];
        total[k] += amplitude[q] * y;
      }
      sums[p][q] = y;
    }
    for (int k = 0; k < BLOCK; k++) ahead[k][p] = total[k];
  }
}

static void advance_filter(int slot, int phase) {
  double taps[WINDOW];
  for (int k = 0; k < WINDOW; k++) taps[k] = head[1 + (slot + WINDOW - k) % WINDOW];
  for (int p = 0; p < PACKS; p++) {
    ring[p][slot] = state[p] - last[p];
    last[p] = state[p];
    pack past = head[0] * state[p] - ahead[phase][p];
    for (int k = 0; k < WINDOW; k++) past -= taps[k] * ring[p][k];
    state[p] = past;
  }
}

static void factor(void) {
  const double link = -(double)CELLS * CELLS;
  pair carried = {0, 0};
  for (int k = 0; k < HALF; k++) {
    pair inverse = 1 / (head[0] - 2 * link - link * carried);
    if (k == 0) inverse[0] = 0;  // Node 0 is held.
    scale[k] = inverse;
    carried = links[k] = link * inverse;
    if (k % 2) leaps[k / 2] = links[k] * links[k - 1];
  }
}

static void sweep(void) {
  pair *u = (pair *)state, carried = {0, 0};
  for (int k = 0; k < HALF; k += 2) {
    pair first = u[k] * scale[k], own = u[k + 1] * scale[k + 1] - links[k + 1] * first;
    u[k] = first - links[k] * carried;
    u[k + 1] = carried = own + leaps[k / 2] * carried;
  }
  pair link = links[HALF - 1];
  pair middle = (carried - link * (pair){carried[1], carried[0]}) / (1 - link[0] * link[1]);
  carried = (pair){middle[1], middle[0]};
  for (int k = HALF - 2; k >= 0; k -= 2) {
    pair first = u[k + 1], own = u[k] - links[k] * first;
    u[k + 1] = first - links[k + 1] * carried;
    u[k] = carried = own + leaps[k / 2] * carried;
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 1 + HEAD + 2 * MODES) return 1;
  for (int j = 0; j < HEAD; j++) head[j] = atof(*++arguments);
  for (int q = 0; q < MODES; q++) ratio[q] = atof(*++arguments);
  for (int q = 0; q < MODES; q++) amplitude[q] = atof(*++arguments);

  double start = now();
  for (int j = HEAD; j <= WINDOW; j++) {
    for (int q = 0; q < MODES; q++) {
      head[j] += amplitude[q];
      amplitude[q] *= ratio[q];
    }
  }
  factor();
  for (int p = 0; p < PACKS; p++) state[p] = last[p] = (pack){0} + 1;
  for (int n = 0; n < STEPS; n++) {
    if (n % BLOCK == 0) advance_tails(n % WINDOW);
    advance_filter(n % WINDOW, n % BLOCK);
    sweep();
  }
  double centre = ((pair *)state)[HALF - 1][1];
  printf("{\"answer\": [%.17g], \"seconds\": %.9f}\n", centre, now() - start);
}
