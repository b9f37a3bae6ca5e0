import type { Moments } from "./moments.ts";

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
export function score(own: Moments, others: Float64Array, start: number): Scored {
  const { count, products } = own;
  const width = Math.sqrt(products.length);
  const last = width - 1;
  const total = new Float64Array(products.length);
  for (let variance = start, round = 1; ; round++) {
    for (let k = 0; k < total.length; k++) total[k] = products[k] / variance + others[k];
    const logDeterminant = sweep(total, width);
    // The best fit leaves the residuals less A⁻¹b of the fitted directions.
    let squares = products[last * width + last];
    let leverage = 0;
    for (let j = 0; j < last; j++) {
      let along = -2 * products[j * width + last];
      for (let k = 0; k < last; k++) {
        along += products[j * width + k] * total[k * width + last];
        leverage -= (total[j * width + k] * products[j * width + k]) / variance;
      }
      squares += along * total[j * width + last];
    }
    const freedom = count - leverage;
    const next = squares / freedom;
    if (round === 8 || !(Math.abs(next / variance - 1) > 1e-9 && next > 0)) {
      const deviance =
        count * Math.log(variance) +
        own.logDeterminant +
        logDeterminant +
        total[last * width + last];
      return { deviance, variance, freedom };
    }
    variance = next;
  }
}

/**
 * Eliminates all but the last row of [[A, b], [bᵀ, c]] in place, leaving −A⁻¹, A⁻¹b and
 * c − bᵀA⁻¹b. Returns log det A.
 */
function sweep(matrix: Float64Array, width: number): number {
  let logDeterminant = 0;
  for (let p = 0; p < width - 1; p++) {
    const row = p * width;
    const pivot = matrix[row + p];
    logDeterminant += Math.log(pivot);
    for (let j = 0; j < width; j++) {
      if (j === p) continue;
      const share = matrix[row + j] / pivot;
      for (let k = 0; k < width; k++) matrix[j * width + k] -= share * matrix[row + k];
      matrix[j * width + p] = share;
    }
    for (let k = 0; k < width; k++) matrix[row + k] /= pivot;
    matrix[row + p] = -1 / pivot;
  }
  return logDeterminant;
}
