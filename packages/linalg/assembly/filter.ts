// Added to increments and results. Ahead of a front, and in a tail that only decays, values would
// otherwise sink into the subnormal range, where many processors are a hundred times slower.
const FLOOR: f64 = 1e-250;

/**
 * One step of a recursive filter on the increments of a vector; see `IncrementFilter`.
 * Each block of 8 entries keeps its whole state together, in rows of 64 bytes: the last input,
 * a ring of `window` increments, then `modes` geometric sums. `taps` is already turned to match the
 * ring, and `tails` holds a ratio and an amplitude for each mode.
 */
export function advanceFilter(
  input: usize,
  output: usize,
  length: usize,
  state: usize,
  lead: f64,
  taps: usize,
  window: usize,
  slot: usize,
  tails: usize,
  modes: usize,
): void {
  const floor = f64x2.splat(FLOOR);
  const gain = f64x2.splat(-lead);
  const tapsEnd = taps + (window << 3);
  const tailsEnd = tails + (modes << 4);
  let row = state;
  for (let at: usize = 0; at < length << 3; at += 64) {
    const u0 = v128.load(input + at);
    const u1 = v128.load(input + at, 16);
    const u2 = v128.load(input + at, 32);
    const u3 = v128.load(input + at, 48);
    const oldest = row + 64 + (slot << 6);
    const old0 = v128.load(oldest);
    const old1 = v128.load(oldest, 16);
    const old2 = v128.load(oldest, 32);
    const old3 = v128.load(oldest, 48);
    v128.store(oldest, f64x2.add(f64x2.sub(u0, v128.load(row)), floor));
    v128.store(oldest, f64x2.add(f64x2.sub(u1, v128.load(row, 16)), floor), 16);
    v128.store(oldest, f64x2.add(f64x2.sub(u2, v128.load(row, 32)), floor), 32);
    v128.store(oldest, f64x2.add(f64x2.sub(u3, v128.load(row, 48)), floor), 48);
    v128.store(row, u0);
    v128.store(row, u1, 16);
    v128.store(row, u2, 32);
    v128.store(row, u3, 48);
    row += 64;

    let sum0 = f64x2.mul(gain, u0);
    let sum1 = f64x2.mul(gain, u1);
    let sum2 = f64x2.mul(gain, u2);
    let sum3 = f64x2.mul(gain, u3);
    for (let tap = taps; tap < tapsEnd; tap += 8, row += 64) {
      const weight = v128.load64_splat(tap);
      sum0 = f64x2.add(sum0, f64x2.mul(weight, v128.load(row)));
      sum1 = f64x2.add(sum1, f64x2.mul(weight, v128.load(row, 16)));
      sum2 = f64x2.add(sum2, f64x2.mul(weight, v128.load(row, 32)));
      sum3 = f64x2.add(sum3, f64x2.mul(weight, v128.load(row, 48)));
    }
    for (let tail = tails; tail < tailsEnd; tail += 16, row += 64) {
      const ratio = v128.load64_splat(tail);
      const amplitude = v128.load64_splat(tail, 8);
      const y0 = f64x2.add(f64x2.mul(ratio, v128.load(row)), old0);
      v128.store(row, y0);
      sum0 = f64x2.add(sum0, f64x2.mul(amplitude, y0));
      const y1 = f64x2.add(f64x2.mul(ratio, v128.load(row, 16)), old1);
      v128.store(row, y1, 16);
      sum1 = f64x2.add(sum1, f64x2.mul(amplitude, y1));
      const y2 = f64x2.add(f64x2.mul(ratio, v128.load(row, 32)), old2);
      v128.store(row, y2, 32);
      sum2 = f64x2.add(sum2, f64x2.mul(amplitude, y2));
      const y3 = f64x2.add(f64x2.mul(ratio, v128.load(row, 48)), old3);
      v128.store(row, y3, 48);
      sum3 = f64x2.add(sum3, f64x2.mul(amplitude, y3));
    }
    v128.store(output + at, f64x2.sub(floor, sum0));
    v128.store(output + at, f64x2.sub(floor, sum1), 16);
    v128.store(output + at, f64x2.sub(floor, sum2), 32);
    v128.store(output + at, f64x2.sub(floor, sum3), 48);
  }
}
