import { addScaled } from "./vector";

// These take any length and alignment.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** line += scale · source; returns line · other. */
function updateAndDot(line: usize, source: usize, scale: f64, other: usize, length: usize): f64 {
  const factor = f64x2.splat(scale);
  // Four sums hide the latency of an addition.
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const end = line + (length << 3);
  for (; line + 64 <= end; line += 64, source += 64, other += 64) {
    const a = f64x2.add(v128.load(line), f64x2.mul(factor, v128.load(source)));
    const b = f64x2.add(v128.load(line, 16), f64x2.mul(factor, v128.load(source, 16)));
    const c = f64x2.add(v128.load(line, 32), f64x2.mul(factor, v128.load(source, 32)));
    const d = f64x2.add(v128.load(line, 48), f64x2.mul(factor, v128.load(source, 48)));
    sum0 = f64x2.add(sum0, f64x2.mul(a, v128.load(other)));
    sum1 = f64x2.add(sum1, f64x2.mul(b, v128.load(other, 16)));
    sum2 = f64x2.add(sum2, f64x2.mul(c, v128.load(other, 32)));
    sum3 = f64x2.add(sum3, f64x2.mul(d, v128.load(other, 48)));
    v128.store(line, a);
    v128.store(line, b, 16);
    v128.store(line, c, 32);
    v128.store(line, d, 48);
  }
  let sum = total(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)));
  for (; line < end; line += 8, source += 8, other += 8) {
    const value = load<f64>(line) + scale * load<f64>(source);
    store<f64>(line, value);
    sum += value * load<f64>(other);
  }
  return sum;
}

/** line += scale · source; then sum += weight · line. */
function updateAndAdd(
  line: usize,
  source: usize,
  scale: f64,
  sum: usize,
  weight: f64,
  length: usize,
): void {
  const factor = f64x2.splat(scale);
  const share = f64x2.splat(weight);
  const end = line + (length << 3);
  for (; line + 64 <= end; line += 64, source += 64, sum += 64) {
    const a = f64x2.add(v128.load(line), f64x2.mul(factor, v128.load(source)));
    const b = f64x2.add(v128.load(line, 16), f64x2.mul(factor, v128.load(source, 16)));
    const c = f64x2.add(v128.load(line, 32), f64x2.mul(factor, v128.load(source, 32)));
    const d = f64x2.add(v128.load(line, 48), f64x2.mul(factor, v128.load(source, 48)));
    v128.store(line, a);
    v128.store(line, b, 16);
    v128.store(line, c, 32);
    v128.store(line, d, 48);
    v128.store(sum, f64x2.add(v128.load(sum), f64x2.mul(share, a)));
    v128.store(sum, f64x2.add(v128.load(sum, 16), f64x2.mul(share, b)), 16);
    v128.store(sum, f64x2.add(v128.load(sum, 32), f64x2.mul(share, c)), 32);
    v128.store(sum, f64x2.add(v128.load(sum, 48), f64x2.mul(share, d)), 48);
  }
  for (; line < end; line += 8, source += 8, sum += 8) {
    const value = load<f64>(line) + scale * load<f64>(source);
    store<f64>(line, value);
    store<f64>(sum, load<f64>(sum) + weight * value);
  }
}

/**
 * The work of one bidiagonalisation step on one column, while it is in the cache. Adds
 * `owed` · `pending`, reflects by I − tau · u uᵀ (u₀ = 1), and adds the column, times its new first
 * entry and `counted`, to `sum`. Returns that entry.
 */
export function reduceColumn(
  column: usize,
  pending: usize,
  owed: f64,
  u: usize,
  tau: f64,
  sum: usize,
  counted: f64,
  length: usize,
): f64 {
  const scale = -tau * updateAndDot(column, pending, owed, u, length);
  const first = load<f64>(column) + scale;
  updateAndAdd(column, u, scale, sum, counted * first, length);
  return first;
}

/** line = (I − tau · u uᵀ) line. */
export function reflect(line: usize, u: usize, tau: f64, length: usize): void {
  addScaled(line, u, -tau * updateAndDot(line, u, 0, u, length), length);
}

/** (first, second) = (cos · first + sin · second, cos · second − sin · first). The length is even. */
export function rotate(first: usize, second: usize, cos: f64, sin: f64, length: usize): void {
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  for (let at: usize = 0; at < length << 3; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(first + at, f64x2.add(f64x2.mul(c, a), f64x2.mul(s, b)));
    v128.store(second + at, f64x2.sub(f64x2.mul(c, b), f64x2.mul(s, a)));
  }
}
