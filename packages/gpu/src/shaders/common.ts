/** What every model shares: the buffers, the tridiagonal solve, the memory sum and the readings. */
export const COMMON = /* wgsl */ `
const LANES = 64u;

// One work-group's task, and where its part of each buffer begins.
struct Member {
  size: u32, first: u32, count: u32, stepLength: u32,
  constants: u32, schedule: u32, steps: u32, state: u32, rows: u32, results: u32,
}

@group(0) @binding(0) var<storage, read> members: array<Member>;
@group(0) @binding(1) var<storage, read> constants: array<f32>;
@group(0) @binding(2) var<storage, read> steps: array<f32>;
@group(0) @binding(3) var<storage, read_write> state: array<f32>;
@group(0) @binding(4) var<storage, read_write> rows: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> results: array<f32>;

var<workgroup> overflowed: atomic<u32>;

// A value is the sum of two numbers, the second of which lies "apart" further on and keeps what
// rounding took from the first. So small increments add up, and neighbours' differences are sharp.
fn rise(here: u32, there: u32, apart: u32) -> f32 {
  return (state[there] - state[here]) + (state[there + apart] - state[here + apart]);
}

fn increase(at: u32, apart: u32, increment: f32) {
  let old = state[at];
  let owed = state[at + apart] + increment;
  let sum = old + owed;
  state[at] = sum;
  state[at + apart] = owed - (sum - old);
}

// Cyclic reduction. A row (a, c, s, r) says a (x_i - x_(i-1)) + c (x_i - x_(i+1)) + s x_i = r, and
// r is replaced by x_i. Carrying the row's sum s in place of its diagonal needs no subtraction, so
// that a mass far smaller than the stiffness keeps its digits.
fn solve(base: u32, size: u32, lane: u32) {
  storageBarrier();
  var stride = 1u;
  for (; 2u * stride <= size; stride *= 2u) {
    for (var i = 2u * stride * (lane + 1u) - 1u; i < size; i += 2u * stride * LANES) {
      let own = rows[base + i];
      let left = rows[base + i - stride];
      var right = vec4f(0.0, 0.0, 1.0, 0.0);
      if (i + stride < size) { right = rows[base + i + stride]; }
      let back = left * (own.x / (left.x + left.y + left.z));
      let forth = right * (own.y / (right.x + right.y + right.z));
      rows[base + i] = vec4f(back.x, forth.y, own.zw + back.zw + forth.zw);
    }
    storageBarrier();
  }
  for (; stride > 0u; stride /= 2u) {
    for (var i = stride * (2u * lane + 1u) - 1u; i < size; i += 2u * stride * LANES) {
      let own = rows[base + i];
      var sum = own.w;
      if (i >= stride) { sum += own.x * rows[base + i - stride].w; }
      if (i + stride < size) { sum += own.y * rows[base + i + stride].w; }
      rows[base + i].w = sum / (own.x + own.y + own.z);
    }
    storageBarrier();
  }
}

// Takes in one node's newest input, and returns what all so far add to the next step. The weights
// are laid out by packMemory; the node's history is a ring of inputs and then the modes.
fn remember(weights: u32, history: u32, apart: u32, step: u32, newest: f32) -> f32 {
  let window = u32(constants[weights]);
  let modes = u32(constants[weights + 1u]);
  var slot = step % window;
  let oldest = state[history + slot * apart];
  state[history + slot * apart] = newest;
  var sum = 0.0;
  for (var q = 0u; q < modes; q++) {
    let at = history + (window + q) * apart;
    let pair = weights + 2u + window + 2u * q;
    let old = state[at];
    let mode = old + (oldest - constants[pair] * old);
    state[at] = mode;
    sum += constants[pair + 1u] * mode;
  }
  for (var j = window; j > 0u; j--) {
    slot = select(slot + 1u, 0u, slot + 1u == window);
    sum += constants[weights + 1u + j] * state[history + slot * apart];
  }
  return sum;
}

// Adds what the state after that step gives to the readings; see packReadings.
fn record(m: Member, step: u32, apart: u32, lane: u32) {
  storageBarrier();
  let end = u32(constants[m.schedule + step + 1u]);
  for (var term = u32(constants[m.schedule + step]) + 3u * lane; term < end; term += 3u * LANES) {
    let at = m.schedule + term;
    let probe = m.schedule + u32(constants[at + 2u]);
    let anchor = m.state + u32(constants[probe + 2u]);
    var sum = constants[probe + 1u] * state[anchor];
    for (var k = 0u; k < u32(constants[probe]); k++) {
      let node = m.state + u32(constants[probe + 2u + 2u * k]);
      sum += constants[probe + 3u + 2u * k] * rise(anchor, node, apart);
    }
    results[m.results + 1u + u32(constants[at])] += constants[at + 1u] * sum;
  }
}

// By the bits, because a compiler may take every number to be finite.
fn flagOverflow(m: Member, length: u32, lane: u32) {
  for (var i = lane; i < length; i += LANES) {
    let exponent = bitcast<u32>(state[m.state + i]) & 0x7f800000u;
    if (exponent == 0x7f800000u) { atomicStore(&overflowed, 1u); }
  }
  workgroupBarrier();
  if (lane == 0u && atomicLoad(&overflowed) == 1u) { results[m.results] = 1.0; }
}
`;
