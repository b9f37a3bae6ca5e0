import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Beside entries near 1 this is nothing, and its square is still clear of the subnormal range. */
export const NEGLIGIBLE = 1e-100;

/** Where row i lies in a table that holds two rows of each of `width` columns in turn. */
function placeOf(i: number, width: number): number {
  return (i & ~1) * width + (i & 1);
}

/**
 * A matrix under bidiagonalisation, in the layout of the kernel `reducePanel`. Both reflections of a
 * step are held back until the next, as a_j · p + b_j · q for column j, so that a step passes over
 * the matrix once instead of four times.
 */
export class Panels {
  private readonly pairs: number;
  private readonly entries: Vector;
  /** p, q and the reflector in hand. */
  private readonly vectors: Vector;
  /** For each column: a, b and its entry in the row in hand. */
  private readonly shares: Vector;
  private readonly sum: Vector;

  constructor(
    workspace: Workspace,
    readonly length: number,
    readonly count: number,
  ) {
    const columns = 4 * Math.ceil(count / 4);
    this.pairs = Math.ceil(length / 2);
    this.entries = workspace.vector(2 * this.pairs * columns);
    this.vectors = workspace.vector(6 * this.pairs);
    this.shares = workspace.vector(3 * columns);
    this.sum = workspace.vector(2 * this.pairs);
  }

  /** Entry (i, j) becomes values[i · down + j · across] / unit. */
  fill(values: ArrayLike<number>, down: number, across: number, unit: number): void {
    const entries = this.entries.values;
    for (let j = 0; j < this.count; j++) {
      const start = this.startOf(j);
      for (let i = 0; i < this.length; i++) {
        const value = values[i * down + j * across] / unit;
        if (Math.abs(value) > NEGLIGIBLE) entries[start + placeOf(i, 4)] = value;
      }
    }
  }

  /** Column k from row k down. Zeros take its place, which the kernel leaves as they are. */
  takeColumn(k: number): Float64Array {
    const column = this.columnOf(k, k, new Float64Array(this.length - k));
    const entries = this.entries.values;
    const start = this.startOf(k);
    for (let i = k & ~1; i < this.length; i++) entries[start + placeOf(i, 4)] = 0;
    this.shares.values.fill(0, 3 * k, 3 * k + 3);
    return column;
  }

  /** Reflects the columns after k by I − tau · u uᵀ, and returns their row k. */
  reflectColumns(k: number, u: Float64Array, tau: number): Float64Array {
    const { entries, vectors, shares, sum, pairs, count } = this;
    const table = vectors.values;
    table[placeOf(k & ~1, 3) + 4] = 0;
    for (let i = 0; i < u.length; i++) table[placeOf(k + i, 3) + 4] = u[i];
    sum.values.fill(0);
    const done = k >> 1;
    for (let j = (k + 1) & ~3; j < count; j += 4) {
      entries.heap.kernels.reducePanel(
        entries.address + 8 * this.startOf(j) + 64 * done,
        vectors.address + 48 * done,
        shares.address + 24 * j,
        sum.address + 16 * done,
        tau,
        k & 1,
        pairs - done,
      );
    }
    const row = new Float64Array(count - k - 1);
    const found = shares.values;
    for (let j = 0; j < row.length; j++) row[j] = found[3 * (k + 1 + j) + 2];
    return row;
  }

  /** Then reflects the rows by I − tau · v vᵀ, where v = scale · (row k − (image, 0, …)). */
  reflectRows(
    k: number,
    u: Float64Array,
    v: Float64Array,
    { tau, image, scale }: { tau: number; image: number; scale: number },
  ): void {
    const entries = this.entries.values;
    const table = this.vectors.values;
    const shares = this.shares.values;
    const sum = this.sum.values;
    // q = A v. The kernel summed the columns before their reflection, which adds a multiple of u.
    let along = -image * shares[3 * (k + 1)];
    for (let j = 0, at = 3 * (k + 1); j < v.length; j++, at += 3) {
      along += shares[at] * shares[at + 2];
      shares[at + 1] = -tau * v[j];
    }
    const next = this.startOf(k + 1);
    for (let i = k; i < this.length; i++) {
      const at = placeOf(i, 3);
      table[at] = u[i - k];
      table[at + 2] = scale * (sum[i] + along * u[i - k] - image * entries[next + placeOf(i, 4)]);
    }
  }

  /** Whether the rows and columns from k on have a Frobenius norm of at most `limit`. */
  isWithin(k: number, limit: number): boolean {
    const column = new Float64Array(this.length - k);
    let squares = 0;
    for (let j = k; j < this.count && squares <= limit * limit; j++) {
      this.columnOf(j, k, column);
      for (let i = 0; i < column.length; i++) squares += column[i] * column[i];
    }
    return squares <= limit * limit;
  }

  private startOf(j: number): number {
    return 2 * ((j & ~3) * this.pairs + (j & 3));
  }

  private columnOf(j: number, from: number, out: Float64Array): Float64Array {
    const entries = this.entries.values;
    const table = this.vectors.values;
    const a = this.shares.values[3 * j];
    const b = this.shares.values[3 * j + 1];
    const start = this.startOf(j);
    for (let i = from; i < this.length; i++) {
      const at = placeOf(i, 3);
      out[i - from] = entries[start + placeOf(i, 4)] + a * table[at] + b * table[at + 2];
    }
    return out;
  }
}
