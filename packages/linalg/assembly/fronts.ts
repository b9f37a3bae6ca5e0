// A front is a dense matrix whose first rows are eliminated, as L D U with unit triangles. The columns
// of L and the rows of U are packed alike, so exchanging the two gives the transpose.
import { product } from "./cholesky";
import { addScaled } from "./vector";

/** row −= Σ row[q] · above[q] over four eliminated rows, of which `above` is the first diagonal. */
function subtractFour(row: usize, above: usize, pitch: usize, length: usize): void {
  const second = above + pitch;
  const third = second + pitch;
  const fourth = third + pitch;
  const a = load<f64>(row);
  const b = load<f64>(row, 8) - a * load<f64>(above, 8);
  const c = load<f64>(row, 16) - a * load<f64>(above, 16) - b * load<f64>(second, 16);
  const known = a * load<f64>(above, 24) + b * load<f64>(second, 24) + c * load<f64>(third, 24);
  const d = load<f64>(row, 24) - known;
  store<f64>(row, b, 8);
  store<f64>(row, c, 16);
  store<f64>(row, d, 24);
  for (let at: usize = 32; at < length << 3; at += 16) {
    const near = f64x2.add(
      f64x2.mul(f64x2.splat(a), v128.load(above + at)),
      f64x2.mul(f64x2.splat(b), v128.load(second + at)),
    );
    const far = f64x2.add(
      f64x2.mul(f64x2.splat(c), v128.load(third + at)),
      f64x2.mul(f64x2.splat(d), v128.load(fourth + at)),
    );
    v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.add(near, far)));
  }
}

/** Rows are padded to an even length. Each packed line starts with 1/pivot. */
export function eliminateFront(
  front: usize,
  size: usize,
  pivots: usize,
  lower: usize,
  upper: usize,
): void {
  const pitch = ((size + 1) & ~1) << 3;
  for (let i: usize = 0; i < size; i++) {
    const row = front + i * pitch;
    const known = min(i, pivots);
    let k: usize = 0;
    for (; k + 4 <= known; k += 4) {
      subtractFour(row + (k << 3), front + k * (pitch + 8), pitch, size - k);
    }
    for (; k < known; k++) {
      const entry = row + (k << 3);
      addScaled(entry + 8, front + k * (pitch + 8) + 8, -load<f64>(entry), size - k - 1);
    }
    if (i >= pivots) continue;
    const inverse = 1 / load<f64>(row + (i << 3));
    store<f64>(row + (i << 3), inverse);
    for (let at = row + (i << 3) + 8; at < row + pitch; at += 8) {
      store<f64>(at, load<f64>(at) * inverse);
    }
  }
  for (let k: usize = 0; k < pivots; k++) {
    const corner = front + k * (pitch + 8);
    const inverse = load<f64>(corner);
    store<f64>(lower, inverse);
    for (let i: usize = 1; i < size - k; i++) {
      store<f64>(lower + (i << 3), load<f64>(corner + i * pitch) * inverse);
    }
    memory.copy(upper, corner, (size - k) << 3);
    lower += (size - k) << 3;
    upper += (size - k) << 3;
  }
}

function gather(work: usize, vector: usize, nodes: usize, count: usize): void {
  for (let k: usize = 0; k < count; k++) {
    store<f64>(work + (k << 3), load<f64>(vector + (load<usize>(nodes + (k << 2)) << 3)));
  }
}

function scatter(work: usize, vector: usize, nodes: usize, count: usize): void {
  for (let k: usize = 0; k < count; k++) {
    store<f64>(vector + (load<usize>(nodes + (k << 2)) << 3), load<f64>(work + (k << 3)));
  }
}

/** Solves in place. For each front in turn, `plan` lists its size, its pivots, its nodes and its size again. */
export function solveFronts(
  vector: usize,
  plan: usize,
  words: usize,
  lower: usize,
  upper: usize,
  work: usize,
): void {
  let at = plan;
  let line: usize = 0;
  while (at < plan + (words << 2)) {
    const size = load<usize>(at);
    gather(work, vector, at + 8, size);
    for (let k: usize = 0, pivots = load<usize>(at, 4); k < pivots; k++) {
      const entry = work + (k << 3);
      const value = load<f64>(entry);
      store<f64>(entry, value * load<f64>(lower + line));
      addScaled(entry + 8, lower + line + 8, -value, size - k - 1);
      line += (size - k) << 3;
    }
    scatter(work, vector, at + 8, size);
    at += (size + 3) << 2;
  }
  while (at > plan) {
    const size = load<usize>(at - 4);
    at -= (size + 3) << 2;
    const pivots = load<usize>(at, 4);
    gather(work, vector, at + 8, size);
    for (let k = pivots; k > 0; k--) {
      const next = work + (k << 3);
      line -= (size - k + 1) << 3;
      store<f64>(next - 8, load<f64>(next - 8) - product(next, upper + line + 8, size - k));
    }
    scatter(work, vector, at + 8, pivots);
  }
}
