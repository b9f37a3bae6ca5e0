// A twisted factorisation. One Thomas sweep waits on its own last result, so lane 0 starts from the
// top row and lane 1 from the bottom row, and they meet in a 2 × 2 system. Two systems in one loop
// hide the rest of the wait. They exchange nothing, so neither result depends on the other.
// `factors` holds three lane pairs for each pair of rows: 1/pivot, outer/pivot and inner/pivot.
import { loadPair, storePair } from "./lines";

const EPSILON: f64 = f64.EPSILON;

/**
 * Factors two systems, or one that is given twice. `bands` holds each row's entry left of the
 * diagonal, then those on it, then those right of it. After the factors it leaves a lane pair that
 * is 1 where every pivot stood clear of round-off, and one that is 1 where every row was dominant.
 */
export function factorTridiagonals(
  bands: usize,
  factors: usize,
  otherBands: usize,
  otherFactors: usize,
  pairs: usize,
): void {
  const band = pairs << 4;
  let carried = f64x2.splat(0);
  let otherCarried = carried;
  let clear = f64x2.splat(1);
  let otherClear = clear;
  let dominant = clear;
  let otherDominant = clear;
  let row: usize = 0;
  for (let top: usize = 0, bottom = band - 8; top < bottom; top += 8, bottom -= 8, row += 48) {
    let outer = loadPair(bands + top, bands + 2 * band + bottom);
    let inner = loadPair(bands + 2 * band + top, bands + bottom);
    let diagonal = loadPair(bands + band + top, bands + band + bottom);
    let pivot = f64x2.sub(diagonal, f64x2.mul(outer, carried));
    carried = divide(factors + row, outer, pivot, inner);
    clear = v128.and(clear, isClear(pivot, diagonal));
    dominant = v128.and(dominant, isDominant(outer, diagonal, inner));

    outer = loadPair(otherBands + top, otherBands + 2 * band + bottom);
    inner = loadPair(otherBands + 2 * band + top, otherBands + bottom);
    diagonal = loadPair(otherBands + band + top, otherBands + band + bottom);
    pivot = f64x2.sub(diagonal, f64x2.mul(outer, otherCarried));
    otherCarried = divide(otherFactors + row, outer, pivot, inner);
    otherClear = v128.and(otherClear, isClear(pivot, diagonal));
    otherDominant = v128.and(otherDominant, isDominant(outer, diagonal, inner));
  }
  v128.store(factors + row, clear);
  v128.store(factors + row, dominant, 16);
  v128.store(otherFactors + row, otherClear);
  v128.store(otherFactors + row, otherDominant, 16);
}

function divide(row: usize, outer: v128, pivot: v128, inner: v128): v128 {
  const carried = f64x2.div(inner, pivot);
  v128.store(row, f64x2.div(f64x2.splat(1), pivot));
  v128.store(row, f64x2.div(outer, pivot), 16);
  v128.store(row, carried, 32);
  return carried;
}

function isClear(pivot: v128, diagonal: v128): v128 {
  return f64x2.gt(f64x2.abs(pivot), f64x2.mul(f64x2.splat(4 * EPSILON), f64x2.abs(diagonal)));
}

/** Rows that sum to zero, as a Laplacian's do, may miss by round-off. */
function isDominant(outer: v128, diagonal: v128, inner: v128): v128 {
  const others = f64x2.add(f64x2.abs(outer), f64x2.abs(inner));
  return f64x2.ge(f64x2.abs(diagonal), f64x2.mul(others, f64x2.splat(1 - 8 * EPSILON)));
}

/** Solves in place. */
export function sweepTridiagonal(vector: usize, factors: usize, pairs: usize, join: f64): void {
  let top = vector;
  let bottom = vector + (pairs << 4) - 8;
  let row = factors;
  let carried = f64x2.splat(0);
  for (; top < bottom; top += 8, bottom -= 8, row += 48) {
    carried = inwards(top, bottom, row, carried);
  }
  carried = meet(row, carried, join);
  while (row > factors) {
    top -= 8;
    bottom += 8;
    row -= 48;
    carried = outwards(top, bottom, row, carried);
  }
}

/** The same for two different vectors, each with its factors. */
export function sweepTridiagonals(
  vector: usize,
  factors: usize,
  join: f64,
  other: usize,
  otherFactors: usize,
  otherJoin: f64,
  pairs: usize,
): void {
  const apart = other - vector;
  const rowsApart = otherFactors - factors;
  let top = vector;
  let bottom = vector + (pairs << 4) - 8;
  let row = factors;
  let carried = f64x2.splat(0);
  let otherCarried = carried;
  for (; top < bottom; top += 8, bottom -= 8, row += 48) {
    carried = inwards(top, bottom, row, carried);
    otherCarried = inwards(top + apart, bottom + apart, row + rowsApart, otherCarried);
  }
  carried = meet(row, carried, join);
  otherCarried = meet(row + rowsApart, otherCarried, otherJoin);
  while (row > factors) {
    top -= 8;
    bottom += 8;
    row -= 48;
    carried = outwards(top, bottom, row, carried);
    otherCarried = outwards(top + apart, bottom + apart, row + rowsApart, otherCarried);
  }
}

function inwards(top: usize, bottom: usize, row: usize, carried: v128): v128 {
  const given = f64x2.mul(loadPair(top, bottom), v128.load(row));
  const swept = f64x2.sub(given, f64x2.mul(v128.load(row, 16), carried));
  storePair(top, bottom, swept);
  return swept;
}

/** Each lane starts its way back from the other lane's middle value. */
function meet(row: usize, carried: v128, join: f64): v128 {
  const opposite = f64x2.shuffle(carried, carried, 1, 0);
  const met = f64x2.sub(carried, f64x2.mul(v128.load(row - 16), opposite));
  const middle = f64x2.mul(met, f64x2.splat(join));
  return f64x2.shuffle(middle, middle, 1, 0);
}

function outwards(top: usize, bottom: usize, row: usize, carried: v128): v128 {
  const solved = f64x2.sub(loadPair(top, bottom), f64x2.mul(v128.load(row, 32), carried));
  storePair(top, bottom, solved);
  return solved;
}
