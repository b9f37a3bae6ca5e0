import { withWorkspace } from "../workspace/workspace.ts";
import { requireLength } from "./banded.ts";

/** A = L Lᵀ for a dense, symmetric, positive definite matrix. */
export class Cholesky {
  readonly size: number;
  /** L by rows, with zeros above the diagonal. */
  readonly lower: Float64Array;

  /** Entry (i, j) of `values` is at i · rows + j. Only the lower triangle is read. */
  constructor({ rows, values }: { readonly rows: number; readonly values: ArrayLike<number> }) {
    requireLength("values", values, rows * rows);
    this.size = rows;
    this.lower = withWorkspace((workspace) => {
      const matrix = workspace.vector(values);
      const failed = matrix.heap.kernels.factorCholesky(matrix.address, rows);
      if (failed >= 0) {
        throw new RangeError(`The matrix is not positive definite, as row ${failed} shows.`);
      }
      return matrix.values.slice();
    });
    for (let i = 0; i < rows; i++) this.lower.fill(0, i * rows + i + 1, (i + 1) * rows);
  }

  /** The x for which A x = right. */
  solve(right: ArrayLike<number>): Float64Array {
    const { size, lower } = this;
    requireLength("right", right, size);
    const x = Float64Array.from(right);
    for (let i = 0; i < size; i++) {
      let rest = x[i];
      for (let j = 0; j < i; j++) rest -= lower[i * size + j] * x[j];
      x[i] = rest / lower[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= lower[i * size + i];
      for (let j = 0; j < i; j++) x[j] -= lower[i * size + j] * x[i];
    }
    return x;
  }
}
