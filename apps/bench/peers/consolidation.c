// Head and salt in a compacting soil, by the scheme of Bohaienko and Gladky (2021) as it is printed:
// Crank-Nicolson, the whole L1 sum with tabulated weights, and Thomas sweeps.
// Compile with -DSTEPS=100. It takes pairs "alpha beta".
// The first makes the data; it prints the seconds and the others' misfits.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { INNER = 100, NODES = INNER + 2 };
static const double LENGTH = 25, STEP = 0.01, INLET = 200, HEAD = 10, CV = 0.34, MU = 0.00095;
static const double K = 0.01, NU = 2.8e-5, POROSITY = 0.38, D = 0.02;

typedef struct { double head[NODES], salt[NODES]; } Fields;

// shift u_i + before_i (u_i - u_(i-1)) + after_i (u_i - u_(i+1)) = rhs_i, with u's ends given.
static void thomas(double shift, const double *before, const double *after, const double *rhs, double *u) {
  double ratio[NODES] = {0};
  for (int i = 1; i <= INNER; i++) {
    double inverse = 1 / (shift + before[i] + after[i] - before[i] * ratio[i - 1]);
    ratio[i] = after[i] * inverse;
    u[i] = (rhs[i] + before[i] * u[i - 1]) * inverse;
  }
  for (int i = INNER; i >= 1; i--) u[i] += ratio[i] * u[i + 1];
}

static double bend(const double *back, const double *forth, const double *u, int i) {
  return back[i] * (u[i - 1] - u[i]) + forth[i] * (u[i + 1] - u[i]);
}

static Fields solve(double alpha, double beta) {
  static Fields changes[STEPS];
  double weights[STEPS + 1], central[NODES], back[NODES], forth[NODES], lower[NODES], upper[NODES];
  double width = LENGTH / (INNER + 1), lead = pow(STEP, -beta) / tgamma(2 - beta);
  for (int n = 1; n <= STEPS; n++) weights[n] = pow(n + 1, 1 - beta) - pow(n, 1 - beta);
  for (int i = 1; i <= INNER; i++) {
    double half = pow(i * width, 2 - 2 * alpha) / (2 * alpha * alpha * width * width);
    central[i] = half / 4;
    back[i] = half * (1 - (1 - alpha) / (2 * i));
    forth[i] = half * (1 + (1 - alpha) / (2 * i));
    lower[i] = CV * back[i];
    upper[i] = CV * forth[i];
  }
  Fields now = {0};
  for (int i = 0; i < NODES; i++) now.head[i] = HEAD;
  for (int step = 0; step < STEPS; step++) {
    Fields past = now, next = {.salt = {INLET}};
    for (int n = 0; n < step; n++) {
      for (int i = 0; i < NODES; i++) {
        past.head[i] -= weights[step - n] * changes[n].head[i];
        past.salt[i] -= weights[step - n] * changes[n].salt[i];
      }
    }
    double before[NODES], after[NODES], rhs[NODES];
    for (int i = 1; i <= INNER; i++) {
      double rise = K * (now.head[i + 1] - now.head[i - 1]) - NU * (now.salt[i + 1] - now.salt[i - 1]);
      before[i] = D * back[i] - central[i] * rise;
      after[i] = D * forth[i] + central[i] * rise;
      rhs[i] = POROSITY * lead * past.salt[i] + bend(before, after, now.salt, i);
    }
    thomas(POROSITY * lead, before, after, rhs, next.salt);
    for (int i = 1; i <= INNER; i++) {
      double osmosis = bend(back, forth, now.salt, i) + bend(back, forth, next.salt, i);
      rhs[i] = lead * past.head[i] + bend(lower, upper, now.head, i) - MU * osmosis;
    }
    thomas(lead, lower, upper, rhs, next.head);
    for (int i = 0; i < NODES; i++) {
      changes[step].head[i] = next.head[i] - now.head[i];
      changes[step].salt[i] = next.salt[i] - now.salt[i];
    }
    now = next;
  }
  return now;
}

int main(int count, char **words) {
  if (count < 3) return 2;
  clock_t start = clock();
  Fields data = solve(atof(words[1]), atof(words[2]));
  printf("{\"answer\":[");
  for (int k = 3; k + 1 < count; k += 2) {
    Fields trial = solve(atof(words[k]), atof(words[k + 1]));
    double misfit = 0;
    for (int i = 1; i <= INNER; i += 2) {
      misfit += pow(trial.head[i] - data.head[i], 2) + pow(trial.salt[i] - data.salt[i], 2);
    }
    printf("%s%.17g", k > 3 ? "," : "", misfit);
  }
  printf("],\"seconds\":%g}\n", (double)(clock() - start) / CLOCKS_PER_SEC);
}
