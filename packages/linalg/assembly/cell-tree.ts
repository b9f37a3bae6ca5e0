// Elimination cell by cell; see `CellTreeSolver`. The cells of a level go in batches of `lanes`, and
// each entry of their local matrices is one run of numbers, a cell to a lane, so that every step is
// a plain vector loop. Row i holds its entries left of the diagonal, the diagonal, and the row's
// product with a constant function. For a value, the diagonal is not kept but rebuilt from that.

import { eliminateTriangles, gatherTriangles, spreadTriangles } from "./triangle-cells";

let children: i32 = 0;
let boundary: i32 = 0;
let local: i32 = 0;
let depth: i32 = 0;
let lanes: i32 = 0;
let run: usize = 0;
let places: usize = 0;
let constants: usize = 0;
let scratch: usize = 0;
let base: usize = 0;
let terms: usize = 0;
let termsEnd: usize = 0;
let diagonal: usize = 0;
let factors: usize = 0;
let spare: usize = 0;
let negatives: f64 = 0;
let hasTriangles = false;

function number(array: usize, index: i32): f64 {
  return load<f64>(array + ((index as usize) << 3));
}

function slot(i: i32, j: i32): i32 {
  return ((i * (i + 3)) >> 1) + j;
}

/** The factors of one batch: for each interior unknown, its multipliers and 1/pivot. */
function batchBytes(): usize {
  return (((local * (local + 1) - boundary * (boundary + 1)) >> 1) as usize) * run;
}

function isUniform(): boolean {
  return diagonal === 0 && terms === termsEnd;
}

function readPlan(plan: usize): void {
  children = number(plan, 0) as i32;
  boundary = number(plan, 1) as i32;
  local = number(plan, 2) as i32;
  depth = number(plan, 3) as i32;
  lanes = number(plan, 4) as i32;
  places = number(plan, 5) as usize;
  constants = number(plan, 6) as usize;
  scratch = number(plan, 7) as usize;
  base = number(plan, 8) as usize;
  terms = number(plan, 9) as usize;
  termsEnd = number(plan, 10) as usize;
  diagonal = number(plan, 11) as usize;
  factors = number(plan, 12) as usize;
  spare = plan + 13 * 8;
  run = (lanes as usize) << 3;
  hasTriangles = boundary === 3 && local === 6;
  for (let j = 0; j < local; j++) if (number(constants, j) === 0) hasTriangles = false;
}

function fill(target: usize, value: f64, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, f64x2.splat(value));
}

/** target −= left ⊙ right. */
function subtract(target: usize, left: usize, right: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(
      target + at,
      f64x2.sub(v128.load(target + at), f64x2.mul(v128.load(left + at), v128.load(right + at))),
    );
  }
}

/** target[k] += scale · source[k · stride]. */
function addStrided(target: usize, source: usize, stride: i32, scale: f64, count: i32): void {
  let from = source;
  for (let at = target; at < target + (count << 3); at += 8, from += stride << 3) {
    store<f64>(at, load<f64>(at) + scale * load<f64>(from));
  }
}

/** Adds a batch of children, which fill `count` lanes of their parents from `matrix` on. */
function addChildren(matrix: usize, from: usize, count: i32): void {
  for (let child = 0; child < children; child++) {
    for (let a = 0; a < boundary; a++) {
      const i = number(places, child * boundary + a) as i32;
      for (let b = 0; b <= a + 1; b++) {
        if (b === a && number(constants, a) !== 0) continue;
        const j = b > a ? i + 1 : (number(places, child * boundary + b) as i32);
        const to = b > a ? slot(i, j) : slot(max(i, j), min(i, j));
        addStrided(matrix + to * run, from + slot(a, b) * run + (child << 3), children, 1, count);
      }
    }
  }
}

function eliminate(matrix: usize, rows: usize, count: i32): void {
  const bytes = (count as usize) << 3;
  let row = rows;
  for (let p = local - 1; p >= boundary; row += (p + 1) * run, p--) {
    const own = matrix + slot(p, 0) * run;
    const inverse = row + p * run;
    const isValue = number(constants, p) !== 0;
    memory.copy(inverse, own + (isValue ? p + 1 : p) * run, run);
    for (let j = 0; isValue && j < p; j++) {
      if (number(constants, j) === 0) continue;
      for (let at: usize = 0; at < bytes; at += 16) {
        v128.store(inverse + at, f64x2.sub(v128.load(inverse + at), v128.load(own + j * run + at)));
      }
    }
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(inverse + at, f64x2.div(f64x2.splat(1), v128.load(inverse + at)));
    }
    for (let j = 0; j < p; j++) {
      const multiplier = row + j * run;
      for (let at: usize = 0; at < bytes; at += 16) {
        v128.store(
          multiplier + at,
          f64x2.mul(v128.load(own + j * run + at), v128.load(inverse + at)),
        );
      }
      const target = matrix + slot(j, 0) * run;
      const last = number(constants, j) === 0 ? j : j - 1;
      for (let k = 0; k <= last; k++) subtract(target + k * run, multiplier, own + k * run, bytes);
      subtract(target + (j + 1) * run, multiplier, own + (p + 1) * run, bytes);
    }
  }
}

/** Counts the negative pivots of a batch, each `copies` times. */
function judgePivots(matrix: usize, rows: usize, count: i32, copies: f64): void {
  let row = rows;
  for (let p = local - 1; p >= boundary; row += (p + 1) * run, p--) {
    const inverse = row + p * run;
    const rowSum = matrix + slot(p, p + 1) * run;
    const last = matrix + slot(p, p - 1) * run;
    for (let lane = 0; lane < count; lane++) {
      const value = number(inverse, lane);
      // A pivot lost in the rounding of its row, or one that is not finite.
      const growth = abs(value * number(rowSum, lane)) + abs(value * number(last, lane));
      if (!(growth < 1e14 && value !== 0)) negatives = f64.NaN;
      else if (value < 0) negatives += copies;
    }
  }
}

/** `before` counts the cells of all coarser levels, `cells` those of this one, and `rows` is its factors. */
function condense(level: i32, first: i32, before: i32, cells: i32, rows: usize): void {
  const slots = slot(local, 0);
  const matrix = scratch + level * slots * run;
  const uniform = isUniform();
  const count = uniform ? lanes : min(lanes, cells - first);
  const isLeaf = level + 1 === depth;
  memory.fill(matrix, 0, slots * run);
  for (let k = 0; isLeaf && k < slots; k++) {
    if (number(base, k) !== 0) fill(matrix + k * run, number(base, k), run);
  }
  // A term is the address of its first weight, a slot, and a value.
  for (let term = terms; isLeaf && term < termsEnd; term += 24) {
    const weights = (number(term, 0) as usize) + (((first * children) as usize) << 3);
    addStrided(
      matrix + (number(term, 1) as usize) * run,
      weights,
      children,
      number(term, 2),
      count,
    );
  }
  const share = lanes / children;
  const next = rows + batchBytes() * (uniform ? 1 : (cells + lanes - 1) / lanes);
  for (let lane = 0; !isLeaf && lane < count; lane += share) {
    if (lane === 0 || !uniform)
      condense(level + 1, (first + lane) * children, before + cells, cells * children, next);
    addChildren(matrix + (lane << 3), matrix + slots * run, min(share, count - lane));
  }
  for (let j = boundary; diagonal && j < local; j++) {
    const from = diagonal + ((((before + first) * (local - boundary) + j) as usize) << 3);
    addStrided(
      matrix + slot(j, number(constants, j) === 0 ? j : j + 1) * run,
      from,
      local - boundary,
      1,
      count,
    );
  }
  const own = rows + (first / lanes) * batchBytes();
  prefetch(own, batchBytes());
  if (hasTriangles) eliminateTriangles(matrix, own, run, count << 3);
  else eliminate(matrix, own, count);
  judgePivots(matrix, own, count, uniform ? (cells as f64) / lanes : 1);
}

/**
 * Leaves the whole set's matrix on its boundary in the first lane of the scratch. Returns the count
 * of negative pivots, or NaN if one was too small.
 */
export function factorCellTree(plan: usize): f64 {
  readPlan(plan);
  negatives = 0;
  condense(0, 0, 0, 1, factors);
  return negatives;
}

/** Copies between the runs of the scratch and a batch's interior unknowns. */
function exchange(inner: usize, count: i32, inwards: boolean): void {
  const stride = ((local - boundary) as usize) << 3;
  for (let j = boundary; j < local; j++) {
    let at = inner + ((j - boundary) << 3);
    const start = scratch + j * run;
    for (let lane = start; lane < start + (count << 3); lane += 8, at += stride) {
      if (inwards) store<f64>(lane, load<f64>(at));
      else store<f64>(at, load<f64>(lane));
    }
  }
}

/** Passes the loads of a batch's interior unknowns on to the boundaries of their cells. */
function gather(vector: usize, inner: usize, table: usize, rows: usize, count: i32): void {
  const bytes = (count as usize) << 3;
  fill(scratch, 0, boundary * run);
  exchange(inner, count, true);
  let row = rows;
  for (let p = local - 1; p >= boundary; row += (p + 1) * run, p--) {
    const own = scratch + p * run;
    for (let j = 0; j < p; j++) subtract(scratch + j * run, row + j * run, own, bytes);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(own + at, f64x2.mul(v128.load(own + at), v128.load(row + p * run + at)));
    }
  }
  exchange(inner, count, false);
  const stride = boundary << 2;
  for (let a = 0; a < boundary; a++) {
    const start = scratch + a * run;
    for (
      let lane = start, index = table + (a << 2);
      lane < start + bytes;
      lane += 8, index += stride
    ) {
      const at = vector + (load<u32>(index) << 3);
      store<f64>(at, load<f64>(at) + load<f64>(lane));
    }
  }
}

/** Solves for a batch's interior unknowns, once their cells' boundaries are known. */
function spread(vector: usize, inner: usize, table: usize, rows: usize, count: i32): void {
  const bytes = (count as usize) << 3;
  const stride = boundary << 2;
  for (let a = 0; a < boundary; a++) {
    const start = scratch + a * run;
    for (
      let lane = start, index = table + (a << 2);
      lane < start + bytes;
      lane += 8, index += stride
    ) {
      store<f64>(lane, load<f64>(vector + (load<u32>(index) << 3)));
    }
  }
  exchange(inner, count, true);
  let row = rows + batchBytes();
  for (let p = boundary; p < local; p++) {
    row -= (p + 1) * run;
    for (let j = 0; j < p; j++)
      subtract(scratch + p * run, row + j * run, scratch + j * run, bytes);
  }
  exchange(inner, count, false);
}

/** Reads memory in order, which the processor fetches far faster than many short runs at once. */
function prefetch(from: usize, bytes: usize): void {
  let bits: u32 = 0;
  for (let at = from; at < from + bytes; at += 64) bits |= load<u32>(at);
  // Or the reads would be optimised away. The plan's last entry is spare.
  store<u32>(spare, bits);
}

/** One level of a solve: upwards to the boundary, or back down. */
export function sweepCells(
  plan: usize,
  vector: usize,
  tables: usize,
  level: i32,
  upwards: boolean,
): void {
  readPlan(plan);
  const stride = isUniform() ? 0 : batchBytes();
  let before = 0;
  let cells = 1;
  let rows = factors;
  for (let k = 0; k < level; k++, before += cells, cells *= children) {
    rows += stride ? stride * ((cells + lanes - 1) / lanes) : batchBytes();
  }
  for (let first = 0; first < cells; first += lanes, rows += stride) {
    const inner = vector + (((boundary + (before + first) * (local - boundary)) as usize) << 3);
    const table = tables + ((((before + first) * boundary) as usize) << 2);
    const count = min(lanes, cells - first);
    prefetch(rows, batchBytes());
    if (hasTriangles && upwards) gatherTriangles(vector, inner, table, rows, run, count);
    else if (hasTriangles) spreadTriangles(vector, inner, table, rows, run, count);
    else if (upwards) gather(vector, inner, table, rows, count);
    else spread(vector, inner, table, rows, count);
  }
}
