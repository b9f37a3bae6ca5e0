import type { LinearOperator } from "@frac/linalg";
import {
  checkedVector,
  checkedWeights,
  type MatrixLike,
  norm,
  scaledOperator,
  toOperator,
  type WeightOptions,
} from "../problem.ts";
import { times } from "../spectrum/operators.ts";

/** A problem with √weights multiplied into both sides. */
export interface Misfit {
  readonly operator: LinearOperator;
  readonly data: Float64Array;
  readonly mass: Float64Array;
  /** The rows whose weight is not 0. */
  readonly readings: readonly number[];
}

export function weightedMisfit(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: WeightOptions,
): Misfit {
  const plain = toOperator(matrix);
  const { weights, mass } = checkedWeights(plain, options);
  const roots = weights.map(Math.sqrt);
  return {
    operator: options.weights
      ? scaledOperator(
          plain,
          roots,
          mass.map(() => 1),
        )
      : plain,
    data: checkedVector("data", data, plain.rows).map((value, i) => roots[i] * value),
    mass,
    readings: [...weights.keys()].filter((i) => weights[i] > 0),
  };
}

/** b − A x. */
export function residualOf({ operator, data }: Misfit, x: Float64Array): Float64Array {
  const residual = times(operator, x);
  for (let i = 0; i < residual.length; i++) residual[i] = data[i] - residual[i];
  return residual;
}

/** The norm that the residual would have if its outliers were like the other readings. */
export function robustResidualNorm(misfit: Misfit, x: Float64Array): number {
  const residual = residualOf(misfit, x);
  const sizes = Float64Array.from(misfit.readings, (i) => Math.abs(residual[i])).sort();
  // Five times the median is 3.4 standard deviations of normal errors.
  const kept = sizes.filter((size) => size <= 5 * sizes[sizes.length >> 1]);
  return norm(kept) * Math.sqrt(sizes.length / kept.length);
}

export function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
