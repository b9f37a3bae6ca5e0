import { requireLength } from "./banded.ts";
import { requirePivot } from "./singular.ts";

/** P A = L U for a dense square matrix, with partial pivoting. It needs no workspace. */
export class Lu {
  readonly size: number;
  private readonly factors: Float64Array;
  /** The row of A that each row of the factors came from. */
  private readonly origins: Uint32Array;
  private readonly rowSizes: Float64Array;

  /** Entry (i, j) of `values` is at i · rows + j. */
  constructor({ rows, values }: { readonly rows: number; readonly values: ArrayLike<number> }) {
    requireLength("values", values, rows * rows);
    const factors = Float64Array.from(values);
    const origins = new Uint32Array(rows).map((_, i) => i);
    // With rows of equal size, a small pivot means a singular matrix and not a choice of units.
    this.rowSizes = new Float64Array(rows).map((_, i) => {
      let largest = 0;
      const end = (i + 1) * rows;
      for (let at = i * rows; at < end; at++) largest = Math.max(largest, Math.abs(factors[at]));
      for (let at = i * rows; at < end; at++) factors[at] /= largest;
      return largest;
    });
    for (let k = 0; k < rows; k++) {
      let chosen = k;
      for (let i = k + 1; i < rows; i++) {
        if (Math.abs(factors[i * rows + k]) > Math.abs(factors[chosen * rows + k])) chosen = i;
      }
      const pivotRow = factors.slice(chosen * rows, (chosen + 1) * rows);
      requirePivot(pivotRow[k]);
      factors.copyWithin(chosen * rows, k * rows, (k + 1) * rows).set(pivotRow, k * rows);
      [origins[k], origins[chosen]] = [origins[chosen], origins[k]];
      for (let start = (k + 1) * rows; start < factors.length; start += rows) {
        const multiplier = factors[start + k] / pivotRow[k];
        factors[start + k] = multiplier;
        if (multiplier === 0) continue;
        for (let j = k + 1; j < rows; j++) factors[start + j] -= multiplier * pivotRow[j];
      }
    }
    [this.size, this.factors, this.origins] = [rows, factors, origins];
  }

  /** The x for which A x = right. */
  solve(right: ArrayLike<number>): Float64Array {
    const { size, factors, origins, rowSizes } = this;
    requireLength("right", right, size);
    const x = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      let rest = right[origins[i]] / rowSizes[origins[i]];
      for (let j = 0; j < i; j++) rest -= factors[i * size + j] * x[j];
      x[i] = rest;
    }
    for (let i = size - 1; i >= 0; i--) {
      let rest = x[i];
      for (let j = i + 1; j < size; j++) rest -= factors[i * size + j] * x[j];
      x[i] = rest / factors[i * size + i];
    }
    return x;
  }
}
