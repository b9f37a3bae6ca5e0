// The steps of cell-tree.ts for a cell of three boundary and three interior values, as the gasket's.
// With the sizes known, a cell's numbers stay in registers and each is read once. The layout is the
// same: `run` bytes from one entry of a batch to the next, and the factors of unknown 5 first.

function less(value: v128, left: v128, right: v128): v128 {
  return f64x2.sub(value, f64x2.mul(left, right));
}

function sum(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.add(a, b), c);
}

function inverseOf(rowSum: v128, others: v128): v128 {
  return f64x2.div(f64x2.splat(1), f64x2.sub(rowSum, others));
}

/** Stores and returns a multiplier. */
function keep(at: usize, entry: v128, inverse: v128): v128 {
  const multiplier = f64x2.mul(entry, inverse);
  v128.store(at, multiplier);
  return multiplier;
}

/** Rows 3 to 5 are left with their last entries and sums, by which the pivots are judged. */
export function eliminateTriangles(matrix: usize, rows: usize, run: usize, bytes: usize): void {
  for (let lane: usize = 0; lane < bytes; lane += 16) {
    const at = matrix + lane;
    const row = rows + lane;
    const a50 = v128.load(at + 20 * run);
    const a51 = v128.load(at + 21 * run);
    const a52 = v128.load(at + 22 * run);
    const a53 = v128.load(at + 23 * run);
    const a54 = v128.load(at + 24 * run);
    const s5 = v128.load(at + 26 * run);
    const over5 = inverseOf(s5, sum(sum(a50, a51, a52), a53, a54));
    v128.store(row + 5 * run, over5);

    const m54 = keep(row + 4 * run, a54, over5);
    const a40 = less(v128.load(at + 14 * run), m54, a50);
    const a41 = less(v128.load(at + 15 * run), m54, a51);
    const a42 = less(v128.load(at + 16 * run), m54, a52);
    const a43 = less(v128.load(at + 17 * run), m54, a53);
    const s4 = less(v128.load(at + 19 * run), m54, s5);
    const over4 = inverseOf(s4, f64x2.add(sum(a40, a41, a42), a43));
    v128.store(row + 10 * run, over4);
    v128.store(at + 17 * run, a43);
    v128.store(at + 19 * run, s4);

    const m53 = keep(row + 3 * run, a53, over5);
    const m43 = keep(row + 9 * run, a43, over4);
    const a30 = less(less(v128.load(at + 9 * run), m53, a50), m43, a40);
    const a31 = less(less(v128.load(at + 10 * run), m53, a51), m43, a41);
    const a32 = less(less(v128.load(at + 11 * run), m53, a52), m43, a42);
    const s3 = less(less(v128.load(at + 13 * run), m53, s5), m43, s4);
    const over3 = inverseOf(s3, sum(a30, a31, a32));
    v128.store(row + 14 * run, over3);
    v128.store(at + 11 * run, a32);
    v128.store(at + 13 * run, s3);

    let m5 = keep(row, a50, over5);
    let m4 = keep(row + 6 * run, a40, over4);
    let m3 = keep(row + 11 * run, a30, over3);
    update(at + run, m5, s5, m4, s4, m3, s3);
    m5 = keep(row + run, a51, over5);
    m4 = keep(row + 7 * run, a41, over4);
    m3 = keep(row + 12 * run, a31, over3);
    update(at + 2 * run, m5, a50, m4, a40, m3, a30);
    update(at + 4 * run, m5, s5, m4, s4, m3, s3);
    m5 = keep(row + 2 * run, a52, over5);
    m4 = keep(row + 8 * run, a42, over4);
    m3 = keep(row + 13 * run, a32, over3);
    update(at + 5 * run, m5, a50, m4, a40, m3, a30);
    update(at + 6 * run, m5, a51, m4, a41, m3, a31);
    update(at + 8 * run, m5, s5, m4, s4, m3, s3);
  }
}

function update(at: usize, m5: v128, a5: v128, m4: v128, a4: v128, m3: v128, a3: v128): void {
  v128.store(at, less(less(less(v128.load(at), m5, a5), m4, a4), m3, a3));
}

export function gatherTriangles(
  vector: usize,
  inner: usize,
  table: usize,
  rows: usize,
  run: usize,
  count: i32,
): void {
  let own = inner;
  let corners = table;
  for (let row = rows; row < rows + (count << 3); row += 8, own += 24, corners += 12) {
    const b5 = load<f64>(own, 16);
    const b4 = load<f64>(own, 8) - load<f64>(row + 4 * run) * b5;
    const b3 = load<f64>(own) - load<f64>(row + 3 * run) * b5 - load<f64>(row + 9 * run) * b4;
    store<f64>(own, b5 * load<f64>(row + 5 * run), 16);
    store<f64>(own, b4 * load<f64>(row + 10 * run), 8);
    store<f64>(own, b3 * load<f64>(row + 14 * run));
    for (let a: usize = 0, at = row; a < 12; a += 4, at += run) {
      const corner = vector + (load<u32>(corners + a) << 3);
      const passed =
        load<f64>(at) * b5 + load<f64>(at + 6 * run) * b4 + load<f64>(at + 11 * run) * b3;
      store<f64>(corner, load<f64>(corner) - passed);
    }
  }
}

function weigh(row: usize, run: usize, x0: f64, x1: f64, x2: f64): f64 {
  return load<f64>(row) * x0 + load<f64>(row + run) * x1 + load<f64>(row + 2 * run) * x2;
}

export function spreadTriangles(
  vector: usize,
  inner: usize,
  table: usize,
  rows: usize,
  run: usize,
  count: i32,
): void {
  let own = inner;
  let corners = table;
  for (let row = rows; row < rows + (count << 3); row += 8, own += 24, corners += 12) {
    const x0 = load<f64>(vector + (load<u32>(corners) << 3));
    const x1 = load<f64>(vector + (load<u32>(corners, 4) << 3));
    const x2 = load<f64>(vector + (load<u32>(corners, 8) << 3));
    const x3 = load<f64>(own) - weigh(row + 11 * run, run, x0, x1, x2);
    const x4 =
      load<f64>(own, 8) - weigh(row + 6 * run, run, x0, x1, x2) - load<f64>(row + 9 * run) * x3;
    const rest = load<f64>(row + 3 * run) * x3 + load<f64>(row + 4 * run) * x4;
    store<f64>(own, x3);
    store<f64>(own, x4, 8);
    store<f64>(own, load<f64>(own, 16) - weigh(row, run, x0, x1, x2) - rest, 16);
  }
}
