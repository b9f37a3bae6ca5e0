// A line is `length` numbers that lie `along` bytes apart. Lines start `across` bytes apart.

export function loadPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function storePair(first: usize, second: usize, pair: v128): void {
  v128.store64_lane(first, pair, 0);
  v128.store64_lane(second, pair, 1);
}

/**
 * Thomas sweeps along four lines at once, which hides the latency of each. The last line fills any
 * spare lanes. `factors` holds four each of 1/pivot, lower/pivot and upper/pivot for every place.
 */
export function sweepLines(
  vector: usize,
  factors: usize,
  count: i32,
  length: i32,
  along: i32,
  across: i32,
): void {
  for (let line = 0; line < count; line += 4) {
    const b = min(1, count - 1 - line) * across;
    const c = min(2, count - 1 - line) * across;
    const d = min(3, count - 1 - line) * across;
    let at = vector + line * across;
    let row = factors + (line >> 2) * length * 96;
    let low = f64x2.splat(0);
    let high = low;
    for (let k = 0; k < length; k++, at += along, row += 96) {
      const lowGiven = f64x2.mul(loadPair(at, at + b), v128.load(row));
      const highGiven = f64x2.mul(loadPair(at + c, at + d), v128.load(row, 16));
      low = f64x2.sub(lowGiven, f64x2.mul(v128.load(row, 32), low));
      high = f64x2.sub(highGiven, f64x2.mul(v128.load(row, 48), high));
      storePair(at, at + b, low);
      storePair(at + c, at + d, high);
    }
    for (let k = 0; k < length; k++) {
      at -= along;
      row -= 96;
      low = f64x2.sub(loadPair(at, at + b), f64x2.mul(v128.load(row, 64), low));
      high = f64x2.sub(loadPair(at + c, at + d), f64x2.mul(v128.load(row, 80), high));
      storePair(at, at + b, low);
      storePair(at + c, at + d, high);
    }
  }
}

/** Two lines as one complex signal. `table` holds a weight and a byte offset for each entry. */
export function gatherLines(
  target: usize,
  first: usize,
  second: usize,
  table: usize,
  count: usize,
): void {
  for (let at: usize = 0; at < count << 4; at += 16) {
    const offset = load<usize>(table + at, 8);
    const pair = loadPair(first + offset, second + offset);
    v128.store(target + at, f64x2.mul(pair, v128.load64_splat(table + at)));
  }
}

/** Every `skip` bytes of a complex signal, times i if `turned`, back into two lines. */
export function scatterLines(
  source: usize,
  skip: usize,
  first: usize,
  second: usize,
  length: usize,
  along: usize,
  turned: bool,
): void {
  for (let at: usize = 0; at < length * along; at += along, source += skip) {
    const z = v128.load(source);
    // A lone line is its own partner, and then both parts are the same.
    if (turned) storePair(second + at, first + at, v128.xor(z, f64x2(0, -0.0)));
    else storePair(first + at, second + at, z);
  }
}
