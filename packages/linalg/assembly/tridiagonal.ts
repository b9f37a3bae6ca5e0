// A twisted factorisation. One Thomas sweep waits on its own last result, so lane 0 starts from the
// top row and lane 1 from the bottom row, and they meet in a 2 × 2 system. Two systems in one loop
// hide the rest of the wait. They exchange nothing, so neither result depends on the other.
// `factors` holds three lane pairs for each pair of rows: 1/pivot, outer/pivot and inner/pivot.
import { loadPair } from "./lines";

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
  let bottom = vector + (pairs << 4) - 16;
  let row = factors;
  let carried = f64x2.splat(0);
  for (; top < bottom; top += 16, bottom -= 16, row += 96) {
    carried = inwards(top, bottom, row, carried);
  }
  carried = turn(top, row, pairs, carried, join);
  while (row > factors) {
    top -= 16;
    bottom += 16;
    row -= 96;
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
  let bottom = vector + (pairs << 4) - 16;
  let row = factors;
  let carried = f64x2.splat(0);
  let otherCarried = carried;
  for (; top < bottom; top += 16, bottom -= 16, row += 96) {
    carried = inwards(top, bottom, row, carried);
    otherCarried = inwards(top + apart, bottom + apart, row + rowsApart, otherCarried);
  }
  carried = turn(top, row, pairs, carried, join);
  otherCarried = turn(top + apart, row + rowsApart, pairs, otherCarried, otherJoin);
  while (row > factors) {
    top -= 16;
    bottom += 16;
    row -= 96;
    carried = outwards(top, bottom, row, carried);
    otherCarried = outwards(top + apart, bottom + apart, row + rowsApart, otherCarried);
  }
}

/**
 * Two rows from each end. The second is written in terms of `carried` rather than of the first, so
 * that the sweep waits once for both. The results stay paired by lane until `outwards` parts them.
 */
function inwards(top: usize, bottom: usize, row: usize, carried: v128): v128 {
  const upper = v128.load(top);
  const lower = v128.load(bottom);
  const first = f64x2.mul(f64x2.shuffle(upper, lower, 0, 3), v128.load(row));
  const second = f64x2.mul(f64x2.shuffle(upper, lower, 1, 2), v128.load(row, 48));
  const link = v128.load(row, 16);
  const nextLink = v128.load(row, 64);
  const swept = leap(first, link, second, nextLink, carried);
  v128.store(top, f64x2.sub(first, f64x2.mul(link, carried)));
  v128.store(bottom, swept);
  return swept;
}

/** second − nextLink · (first − link · carried). */
function leap(first: v128, link: v128, second: v128, nextLink: v128, carried: v128): v128 {
  const own = f64x2.sub(second, f64x2.mul(nextLink, first));
  return f64x2.add(own, f64x2.mul(f64x2.mul(nextLink, link), carried));
}

/** From the way in to the way out, through the two middle rows if they are left over. */
function turn(middle: usize, row: usize, pairs: usize, carried: v128, join: f64): v128 {
  if (!(pairs & 1)) return meet(row, carried, join);
  const given = f64x2.mul(v128.load(middle), v128.load(row));
  const swept = f64x2.sub(given, f64x2.mul(v128.load(row, 16), carried));
  const solved = f64x2.sub(swept, f64x2.mul(v128.load(row, 32), meet(row + 48, swept, join)));
  v128.store(middle, solved);
  return solved;
}

/** Each lane starts its way back from the other lane's middle value. */
function meet(row: usize, carried: v128, join: f64): v128 {
  const opposite = f64x2.shuffle(carried, carried, 1, 0);
  const met = f64x2.sub(carried, f64x2.mul(v128.load(row - 16), opposite));
  const middle = f64x2.mul(met, f64x2.splat(join));
  return f64x2.shuffle(middle, middle, 1, 0);
}

function outwards(top: usize, bottom: usize, row: usize, carried: v128): v128 {
  const first = v128.load(bottom);
  const link = v128.load(row, 80);
  const inner = f64x2.sub(first, f64x2.mul(link, carried));
  const outer = leap(first, link, v128.load(top), v128.load(row, 32), carried);
  v128.store(top, f64x2.shuffle(outer, inner, 0, 2));
  v128.store(bottom, f64x2.shuffle(inner, outer, 1, 3));
  return outer;
}
