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

/**
 * The same for lines that lie side by side, `width` of them and at least 2, in one pass each way
 * through memory. `factors` holds 1/pivot for every node, then lower/pivot, then upper/pivot.
 */
export function sweepAbreast(vector: usize, factors: usize, size: usize, width: usize): void {
  const bytes = size << 3;
  const row = width << 3;
  const lower = factors + bytes;
  const upper = lower + bytes;
  let at: usize = 0;
  for (; at < row; at += 8) {
    store<f64>(vector + at, load<f64>(vector + at) * load<f64>(factors + at));
  }
  for (; at + 8 < bytes; at += 16) {
    const given = f64x2.mul(v128.load(vector + at), v128.load(factors + at));
    const carried = f64x2.mul(v128.load(lower + at), v128.load(vector + at - row));
    v128.store(vector + at, f64x2.sub(given, carried));
  }
  if (at < bytes) {
    const given = load<f64>(vector + at) * load<f64>(factors + at);
    store<f64>(vector + at, given - load<f64>(lower + at) * load<f64>(vector + at - row));
  }
  for (at = bytes - row; at > 8; ) {
    at -= 16;
    const carried = f64x2.mul(v128.load(upper + at), v128.load(vector + at + row));
    v128.store(vector + at, f64x2.sub(v128.load(vector + at), carried));
  }
  if (at > 0) store<f64>(vector, load<f64>(vector) - load<f64>(upper) * load<f64>(vector + row));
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

/** Two lines f as the complex signal sin(πj/n) (f_j + f_(n−j)) + (f_j − f_(n−j))/2, with n cells. */
export function foldLines(
  target: usize,
  first: usize,
  second: usize,
  cells: usize,
  along: usize,
  sines: usize,
): void {
  const half = f64x2.splat(0.5);
  const span = cells * along;
  v128.store(target, f64x2.splat(0));
  for (let j: usize = 1, at = along; j + j <= cells; j++, at += along) {
    const near = loadPair(first + at, second + at);
    const far = loadPair(first + span - at, second + span - at);
    const even = f64x2.mul(v128.load64_splat(sines + (j << 3)), f64x2.add(near, far));
    const odd = f64x2.mul(half, f64x2.sub(near, far));
    v128.store(target + (j << 4), f64x2.add(even, odd));
    v128.store(target + ((cells - j) << 4), f64x2.sub(even, odd));
  }
}

/** From that signal's spectrum, scale · Σ_j f_j sin(πjk/n) into place k of both lines, 0 < k < n. */
export function unfoldLines(
  source: usize,
  first: usize,
  second: usize,
  cells: usize,
  along: usize,
  scale: f64,
): void {
  const half = f64x2.splat(scale / 2);
  const turn = f64x2.mul(half, f64x2(1, -1));
  let odd = f64x2.mul(half, v128.load(source));
  storePair(first + along, second + along, odd);
  for (let k: usize = 1, at = along * 2; k + k < cells; k++, at += along * 2) {
    const low = v128.load(source + (k << 4));
    const high = v128.load(source + ((cells - k) << 4));
    storePair(second + at, first + at, f64x2.mul(turn, f64x2.sub(low, high)));
    odd = f64x2.add(odd, f64x2.mul(half, f64x2.add(low, high)));
    if (k + k + 1 < cells) storePair(first + at + along, second + at + along, odd);
  }
}
