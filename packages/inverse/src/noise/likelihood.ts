import type { Span } from "../data.ts";
import { type Correlation, filter } from "./correlation.ts";

/** All that the likelihood needs of some curves under one correlation. */
export interface Moments {
  readonly count: number;
  readonly logDeterminant: number;
  /** The products of the whitened columns: the fitted directions, then the residuals. */
  readonly products: number[][];
}

/** `scratch` is as large as `columns`, and is overwritten. */
export function momentsOf(
  correlation: Correlation,
  curves: readonly Span[],
  columns: readonly Float64Array[],
  scratch: readonly Float64Array[],
): Moments {
  const [from, to] = [curves[0].from, curves[curves.length - 1].to];
  for (const [k, column] of columns.entries()) scratch[k].set(column.subarray(from, to), from);
  const logDeterminant = filter(correlation, curves, scratch, "whiten");
  const products = columns.map((): number[] => []);
  for (const [j, a] of scratch.entries()) {
    for (let k = 0; k <= j; k++) {
      const b = scratch[k];
      let sum = 0;
      for (let i = from; i < to; i++) sum += a[i] * b[i];
      products[j][k] = sum;
      products[k][j] = sum;
    }
  }
  return { count: to - from, logDeterminant, products };
}

export interface Scored {
  /** −2 log likelihood, less a constant. */
  readonly deviance: number;
  readonly variance: number;
  /** The degrees of freedom behind that variance. */
  readonly freedom: number;
}

/**
 * The restricted likelihood of one group of curves, at its best variance, with the other groups
 * as they stand. It allows for the fit having absorbed part of the noise, above all the slow part:
 * Patterson and Thompson, "Recovery of inter-block information when block sizes are unequal" (1971).
 * `others` is the sum of their products, each over its variance.
 */
export function score(own: Moments, others: readonly number[][], start: number): Scored {
  const { count, products } = own;
  const last = products.length - 1;
  for (let variance = start, round = 1; ; round++) {
    const total = products.map((row, j) => row.map((entry, k) => entry / variance + others[j][k]));
    const logDeterminant = sweep(total);
    const direction = total.map((row, j) => (j < last ? -row[last] : 1));
    let [squares, leverage] = [0, 0];
    for (let j = 0; j <= last; j++) {
      for (let k = 0; k <= last; k++) {
        squares += direction[j] * products[j][k] * direction[k];
        if (j < last && k < last) leverage -= (total[j][k] * products[j][k]) / variance;
      }
    }
    const freedom = count - leverage;
    const next = squares / freedom;
    if (round === 8 || !(Math.abs(next / variance - 1) > 1e-9 && next > 0)) {
      const deviance =
        count * Math.log(variance) + own.logDeterminant + logDeterminant + total[last][last];
      return { deviance, variance, freedom };
    }
    variance = next;
  }
}

/**
 * Eliminates all but the last row of [[A, b], [bᵀ, c]] in place, leaving −A⁻¹, A⁻¹b and
 * c − bᵀA⁻¹b. Returns log det A.
 */
function sweep(matrix: number[][]): number {
  let logDeterminant = 0;
  for (let p = 0; p < matrix.length - 1; p++) {
    const row = matrix[p].slice();
    logDeterminant += Math.log(row[p]);
    for (const [j, target] of matrix.entries()) {
      for (const k of row.keys()) {
        if (j === p || k === p) target[k] = j === k ? -1 / row[p] : row[j === p ? k : j] / row[p];
        else target[k] -= (row[j] * row[k]) / row[p];
      }
    }
  }
  return logDeterminant;
}
