// Ahead of a front the values would sink into the slow subnormal range, so they are cut to 0.
const LEAST_VALUE: f64 = 1e-250;
const LEAST_MULTIPLIER: f64 = 1e-150;

function whole(list: usize, k: usize): usize {
  return <usize>load<i32>(list + (k << 2));
}

function real(list: usize, k: usize): f64 {
  return load<f64>(list + (k << 3));
}

function put(list: usize, k: usize, value: f64): void {
  store<f64>(list + (k << 3), value);
}

/** out += scale · A x, or with Aᵀ, for A in compressed rows. */
export function addSparseProduct(
  starts: usize,
  indices: usize,
  entries: usize,
  rows: usize,
  scale: f64,
  x: usize,
  out: usize,
  transposed: bool,
): void {
  for (let i: usize = 0, k: usize = 0; i < rows; i++) {
    const end = whole(starts, i + 1);
    if (transposed) {
      const factor = scale * real(x, i);
      for (; k < end; k++) {
        const j = whole(indices, k);
        put(out, j, real(out, j) + factor * real(entries, k));
      }
    } else {
      let sum: f64 = 0;
      for (; k < end; k++) sum += real(entries, k) * real(x, whole(indices, k));
      put(out, i, real(out, i) + scale * sum);
    }
  }
}

/**
 * Rows `row` and below of column `row` of L D Lᵀ, summed over a panel's first `count` columns.
 * Rows go in blocks of 8, so up to 7 numbers are read past the panel and written past `height`.
 */
function combine(
  panel: usize,
  height: usize,
  row: usize,
  count: usize,
  factors: usize,
  out: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    put(factors, k, real(panel, k * height + k) * real(panel, k * height + row));
  }
  for (let i = row; i < height; i += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k: usize = 0, at = panel + (i << 3); k < count; k++, at += height << 3) {
      const factor = v128.load64_splat(factors + (k << 3));
      a = f64x2.add(a, f64x2.mul(factor, v128.load(at)));
      b = f64x2.add(b, f64x2.mul(factor, v128.load(at, 16)));
      c = f64x2.add(c, f64x2.mul(factor, v128.load(at, 32)));
      d = f64x2.add(d, f64x2.mul(factor, v128.load(at, 48)));
    }
    v128.store(out + (i << 3), a);
    v128.store(out + (i << 3), b, 16);
    v128.store(out + (i << 3), c, 32);
    v128.store(out + (i << 3), d, 48);
  }
}

/**
 * Overwrites the panels with L below the diagonal and D on it: see src/sparse/analysis.ts for the
 * layout. `scales` holds each row's size. Returns the least pivot relative to that, or NaN.
 */
export function factorSparse(
  table: usize,
  count: usize,
  rows: usize,
  owners: usize,
  panels: usize,
  scales: usize,
  work: usize,
  tallest: usize,
): f64 {
  const factors = work + ((tallest + 8) << 3);
  const places = factors + (tallest << 3);
  let least: f64 = Infinity;
  for (let s: usize = 0; s < count; s++) {
    const first = whole(table, 3 * s);
    const width = whole(table, 3 * s + 3) - first;
    const own = rows + (whole(table, 3 * s + 1) << 2);
    const height = whole(table, 3 * s + 4) - whole(table, 3 * s + 1);
    const panel = panels + (whole(table, 3 * s + 2) << 3);
    for (let j: usize = 0; j < width; j++) {
      const column = panel + ((j * height) << 3);
      combine(panel, height, j, j, factors, work);
      const pivot = real(column, j) - real(work, j);
      least = min<f64>(least, abs<f64>(pivot) / real(scales, first + j));
      if (!(least > 0 && abs<f64>(pivot) < Infinity)) return NaN;
      put(column, j, pivot);
      const inverse = 1 / pivot;
      for (let i = j + 1; i < height; i++) {
        const multiplier = (real(column, i) - real(work, i)) * inverse;
        put(column, i, abs<f64>(multiplier) < LEAST_MULTIPLIER ? 0 : multiplier);
      }
    }

    for (let j = width; j < height; ) {
      const target = 3 * whole(owners, whole(own, j));
      const itsFirst = whole(table, target);
      const itsRows = rows + (whole(table, target + 1) << 2);
      const itsHeight = whole(table, target + 4) - whole(table, target + 1);
      for (let i = j, at = whole(own, j) - itsFirst; i < height; i++, at++) {
        while (whole(itsRows, at) < whole(own, i)) at++;
        store<i32>(places + (i << 2), <i32>at);
      }
      for (; j < height && whole(own, j) < whole(table, target + 3); j++) {
        const offset = whole(table, target + 2) + (whole(own, j) - itsFirst) * itsHeight;
        const column = panels + (offset << 3);
        combine(panel, height, j, width, factors, work);
        for (let i = j; i < height; i++) {
          const at = whole(places, i);
          put(column, at, real(column, at) - real(work, i));
        }
      }
    }
  }
  return least;
}

/** Solves L D Lᵀ x = b in place. `rows` are in the caller's numbering here. */
export function solveSparse(
  table: usize,
  count: usize,
  rows: usize,
  panels: usize,
  x: usize,
  work: usize,
): void {
  for (let pass: usize = 0; pass < 2 * count; pass++) {
    const forwards = pass < count;
    const s = forwards ? pass : 2 * count - 1 - pass;
    const width = whole(table, 3 * s + 3) - whole(table, 3 * s);
    const own = rows + (whole(table, 3 * s + 1) << 2);
    const height = whole(table, 3 * s + 4) - whole(table, 3 * s + 1);
    const panel = panels + (whole(table, 3 * s + 2) << 3);
    for (let i: usize = 0; i < height; i++) put(work, i, real(x, whole(own, i)));
    if (forwards) eliminate(panel, width, height, work);
    else substitute(panel, width, height, work);
    const changed = forwards ? height : width;
    for (let i: usize = 0; i < changed; i++) put(x, whole(own, i), real(work, i));
  }
}

function eliminate(panel: usize, width: usize, height: usize, x: usize): void {
  for (let j: usize = 0, column = panel; j < width; j++, column += height << 3) {
    const value = abs<f64>(real(x, j)) < LEAST_VALUE ? 0 : real(x, j);
    put(x, j, value / real(column, j));
    const factor = f64x2.splat(value);
    let i = j + 1;
    if ((height - i) & 1) {
      put(x, i, real(x, i) - value * real(column, i));
      i++;
    }
    for (let at = i << 3; at < height << 3; at += 16) {
      v128.store(x + at, f64x2.sub(v128.load(x + at), f64x2.mul(factor, v128.load(column + at))));
    }
  }
}

function substitute(panel: usize, width: usize, height: usize, x: usize): void {
  for (let j = width; j-- > 0; ) {
    const column = panel + ((j * height) << 3);
    let sum = f64x2.splat(0);
    let i = height;
    for (; i > j + 2; i -= 2) {
      const at = (i - 2) << 3;
      sum = f64x2.add(sum, f64x2.mul(v128.load(column + at), v128.load(x + at)));
    }
    let value = real(x, j) - f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1);
    if (i > j + 1) value -= real(column, j + 1) * real(x, j + 1);
    put(x, j, abs<f64>(value) < LEAST_VALUE ? 0 : value);
  }
}
