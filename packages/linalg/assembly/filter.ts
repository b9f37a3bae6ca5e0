// Added to increments and results. Ahead of a front, and in a tail that only decays, values would
// otherwise sink into the subnormal range, where many processors are a hundred times slower.
const FLOOR: f64 = 1e-250;

/**
 * One step of a filter on the increments of a vector; see `IncrementFilter`. In `recent`, each block
 * of 8 entries has rows of 64 bytes: the last input, then a ring of `window` increments, of which
 * `filled` count. `taps` is already turned to match the ring. `tail` is what older increments add.
 */
export function advanceFilter(
  input: usize,
  output: usize,
  length: usize,
  recent: usize,
  lead: f64,
  taps: usize,
  window: usize,
  filled: usize,
  slot: usize,
  tail: usize,
): void {
  const floor = f64x2.splat(FLOOR);
  const gain = f64x2.splat(lead);
  const pairsEnd = taps + ((filled & ~1) << 3);
  for (let at: usize = 0; at < length << 3; at += 64, recent += (window + 1) << 6) {
    const newest = recent + 64 + (slot << 6);
    const u0 = v128.load(input + at);
    v128.store(newest, f64x2.add(f64x2.sub(u0, v128.load(recent)), floor));
    v128.store(recent, u0);
    let sum0 = f64x2.sub(f64x2.mul(gain, u0), v128.load(tail + at));
    const u1 = v128.load(input + at, 16);
    v128.store(newest, f64x2.add(f64x2.sub(u1, v128.load(recent, 16)), floor), 16);
    v128.store(recent, u1, 16);
    let sum1 = f64x2.sub(f64x2.mul(gain, u1), v128.load(tail + at, 16));
    const u2 = v128.load(input + at, 32);
    v128.store(newest, f64x2.add(f64x2.sub(u2, v128.load(recent, 32)), floor), 32);
    v128.store(recent, u2, 32);
    let sum2 = f64x2.sub(f64x2.mul(gain, u2), v128.load(tail + at, 32));
    const u3 = v128.load(input + at, 48);
    v128.store(newest, f64x2.add(f64x2.sub(u3, v128.load(recent, 48)), floor), 48);
    v128.store(recent, u3, 48);
    let sum3 = f64x2.sub(f64x2.mul(gain, u3), v128.load(tail + at, 48));

    let row = recent + 64;
    for (let tap = taps; tap < pairsEnd; tap += 16, row += 128) {
      const first = v128.load64_splat(tap);
      const second = v128.load64_splat(tap, 8);
      sum0 = f64x2.sub(sum0, weigh(first, v128.load(row), second, v128.load(row, 64)));
      sum1 = f64x2.sub(sum1, weigh(first, v128.load(row, 16), second, v128.load(row, 80)));
      sum2 = f64x2.sub(sum2, weigh(first, v128.load(row, 32), second, v128.load(row, 96)));
      sum3 = f64x2.sub(sum3, weigh(first, v128.load(row, 48), second, v128.load(row, 112)));
    }
    if (filled & 1) {
      const weight = v128.load64_splat(pairsEnd);
      sum0 = f64x2.sub(sum0, f64x2.mul(weight, v128.load(row)));
      sum1 = f64x2.sub(sum1, f64x2.mul(weight, v128.load(row, 16)));
      sum2 = f64x2.sub(sum2, f64x2.mul(weight, v128.load(row, 32)));
      sum3 = f64x2.sub(sum3, f64x2.mul(weight, v128.load(row, 48)));
    }
    v128.store(output + at, f64x2.add(sum0, floor));
    v128.store(output + at, f64x2.add(sum1, floor), 16);
    v128.store(output + at, f64x2.add(sum2, floor), 32);
    v128.store(output + at, f64x2.add(sum3, floor), 48);
  }
}

function weigh(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y));
}

/**
 * Takes the geometric sums through the next 8 steps, whose inputs are the 8 oldest increments of the
 * ring, and writes their total at each step to one of 8 vectors in `ahead`. In `sums`, each pair of
 * entries has its `modes` sums together. `tails` holds a ratio and an amplitude for each mode.
 */
export function advanceTails(
  ahead: usize,
  length: usize,
  recent: usize,
  window: usize,
  slot: usize,
  sums: usize,
  tails: usize,
  modes: usize,
): void {
  const bytes = ((length + 7) & ~7) << 3;
  const tailsEnd = tails + (modes << 4);
  const ringBytes = window << 6;
  for (let at: usize = 0; at < bytes; at += 16, sums += modes << 4) {
    const ring = recent + (at >> 6) * (ringBytes + 64) + 64 + (at & 63);
    let place = slot << 6;
    // Four steps at a time are what the registers hold.
    for (let out = ahead + at; out < ahead + 8 * bytes; out += 4 * bytes) {
      const old0 = v128.load(ring + place);
      place = following(place, ringBytes);
      const old1 = v128.load(ring + place);
      place = following(place, ringBytes);
      const old2 = v128.load(ring + place);
      place = following(place, ringBytes);
      const old3 = v128.load(ring + place);
      place = following(place, ringBytes);
      let total0 = f64x2.splat(0);
      let total1 = total0;
      let total2 = total0;
      let total3 = total0;
      for (let tail = tails, sum = sums; tail < tailsEnd; tail += 16, sum += 16) {
        const ratio = v128.load64_splat(tail);
        const amplitude = v128.load64_splat(tail, 8);
        let y = v128.load(sum);
        y = f64x2.add(f64x2.mul(ratio, y), old0);
        total0 = f64x2.add(total0, f64x2.mul(amplitude, y));
        y = f64x2.add(f64x2.mul(ratio, y), old1);
        total1 = f64x2.add(total1, f64x2.mul(amplitude, y));
        y = f64x2.add(f64x2.mul(ratio, y), old2);
        total2 = f64x2.add(total2, f64x2.mul(amplitude, y));
        y = f64x2.add(f64x2.mul(ratio, y), old3);
        total3 = f64x2.add(total3, f64x2.mul(amplitude, y));
        v128.store(sum, y);
      }
      v128.store(out, total0);
      v128.store(out + bytes, total1);
      v128.store(out + 2 * bytes, total2);
      v128.store(out + 3 * bytes, total3);
    }
  }
}

function following(place: usize, ringBytes: usize): usize {
  return place + 64 === ringBytes ? 0 : place + 64;
}
