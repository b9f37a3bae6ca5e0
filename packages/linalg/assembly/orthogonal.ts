import { addScaled } from "./vector";

// These take any length and alignment.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function plus(sum: v128, left: v128, right: v128): v128 {
  return f64x2.add(sum, f64x2.mul(left, right));
}

function dot(line: usize, other: usize, length: usize): f64 {
  // Four sums hide the latency of an addition.
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const end = line + (length << 3);
  for (; line + 64 <= end; line += 64, other += 64) {
    sum0 = plus(sum0, v128.load(line), v128.load(other));
    sum1 = plus(sum1, v128.load(line, 16), v128.load(other, 16));
    sum2 = plus(sum2, v128.load(line, 32), v128.load(other, 32));
    sum3 = plus(sum3, v128.load(line, 48), v128.load(other, 48));
  }
  let sum = total(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)));
  for (; line < end; line += 8, other += 8) sum += load<f64>(line) * load<f64>(other);
  return sum;
}

/**
 * One bidiagonalisation step on a panel of four columns, while it is in the cache. The panel holds
 * two rows of each column in turn, and `vectors` two rows of p, q and u. `shares` holds a, b and r
 * for each column, which gains a · p + b · q. Then a becomes the multiple of u that I − tau · u uᵀ
 * would add, r the entry that this would leave in row `head` (0 or 1), and `sum` gains r · column.
 */
export function reducePanel(
  panel: usize,
  vectors: usize,
  shares: usize,
  sum: usize,
  tau: f64,
  head: usize,
  pairs: usize,
): void {
  const end = panel + (pairs << 6);
  const a0 = v128.load64_splat(shares);
  const b0 = v128.load64_splat(shares, 8);
  const a1 = v128.load64_splat(shares, 24);
  const b1 = v128.load64_splat(shares, 32);
  const a2 = v128.load64_splat(shares, 48);
  const b2 = v128.load64_splat(shares, 56);
  const a3 = v128.load64_splat(shares, 72);
  const b3 = v128.load64_splat(shares, 80);
  let dot0 = f64x2.splat(0);
  let dot1 = dot0;
  let dot2 = dot0;
  let dot3 = dot0;
  let at = panel;
  do {
    const p = v128.load(vectors);
    const q = v128.load(vectors, 16);
    const u = v128.load(vectors, 32);
    const c0 = plus(plus(v128.load(at), a0, p), b0, q);
    v128.store(at, c0);
    dot0 = plus(dot0, c0, u);
    const c1 = plus(plus(v128.load(at, 16), a1, p), b1, q);
    v128.store(at, c1, 16);
    dot1 = plus(dot1, c1, u);
    const c2 = plus(plus(v128.load(at, 32), a2, p), b2, q);
    v128.store(at, c2, 32);
    dot2 = plus(dot2, c2, u);
    const c3 = plus(plus(v128.load(at, 48), a3, p), b3, q);
    v128.store(at, c3, 48);
    dot3 = plus(dot3, c3, u);
    at += 64;
    vectors += 48;
  } while (at < end);
  const first = panel + (head << 3);
  const r0 = settle(shares, -tau * total(dot0), first);
  const r1 = settle(shares + 24, -tau * total(dot1), first + 16);
  const r2 = settle(shares + 48, -tau * total(dot2), first + 32);
  const r3 = settle(shares + 72, -tau * total(dot3), first + 48);
  // Backwards, since the end of the panel is what the cache still holds.
  sum += pairs << 4;
  do {
    at -= 64;
    sum -= 16;
    const near = plus(plus(v128.load(sum), r0, v128.load(at)), r1, v128.load(at, 16));
    v128.store(sum, plus(plus(near, r2, v128.load(at, 32)), r3, v128.load(at, 48)));
  } while (at > panel);
}

function settle(shares: usize, multiple: f64, first: usize): v128 {
  const entry = load<f64>(first) + multiple;
  store<f64>(shares, multiple);
  store<f64>(shares, entry, 16);
  return f64x2.splat(entry);
}

/** line = (I − tau · u uᵀ) line. */
export function reflect(line: usize, u: usize, tau: f64, length: usize): void {
  addScaled(line, u, -tau * dot(line, u, length), length);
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
