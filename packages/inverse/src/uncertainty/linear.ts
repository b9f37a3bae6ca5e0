import studentQuantile from "@stdlib/stats-base-dists-t-quantile";
import { estimateNoise, type NoiseGroup } from "../noise/estimate.ts";
import { covarianceOf, spreadOf } from "../noise/propagate.ts";
import { linearFit, type Minimum, type Task } from "../search/local-fit.ts";

export interface Uncertainty {
  readonly standardError: number;
  readonly plainStandardError: number;
  /** Half the width of the 95% interval. */
  readonly reach: number;
  /** The standard error under the likeliest noise alone, and under independent noise of size 1. */
  readonly likeliest: number;
  readonly unit: number;
  /** How many times larger the variance is than if all other unknowns were fixed. */
  readonly entanglement: number;
}

export interface Analysis {
  readonly noise: NoiseGroup[];
  readonly uncertainties: Uncertainty[];
  readonly correlations: Float64Array[];
}

/**
 * Each estimate is, to first order, a weighted sum of the readings, with the weights J (JᵀJ)⁻¹.
 * Its uncertainty is that sum's, under the noise that the residuals show.
 */
export function analyse({ misfit }: Task, { x, prediction, jacobian }: Minimum): Analysis {
  const damping = misfit.damping(prediction);
  const columns = jacobian.map((column) => column.map((entry, i) => entry / damping[i]));
  const residuals = misfit.equivalent(prediction).noise;
  const noise = estimateNoise(misfit.data, columns, residuals);
  const zeros = new Float64Array(residuals.length);
  const inverse = x.length ? linearFit(columns, zeros).covariance : [];
  const weights = inverse.map((row, k) =>
    Number.isFinite(row[k])
      ? residuals.map((_, i) => columns.reduce((sum, column, j) => sum + row[j] * column[i], 0))
      : undefined,
  );
  const sigma = Math.sqrt(misfit.variance(prediction, x.length));

  const uncertainties = weights.map((sum, k): Uncertainty => {
    const { variance, freedom } = sum ? spreadOf(noise, sum) : { variance: Infinity, freedom: 1 };
    const unit = Math.sqrt(inverse[k][k]);
    return {
      standardError: Math.sqrt(variance),
      plainStandardError: sum ? sigma * unit : Infinity,
      reach: studentQuantile(0.975, freedom) * Math.sqrt(variance),
      likeliest: sum ? Math.sqrt(covarianceOf(noise, sum, sum)) : Infinity,
      unit,
      entanglement: inverse[k][k] * columns[k].reduce((total, entry) => total + entry * entry, 0),
    };
  });
  // Unknowns that the data leave open have no variance to divide by, but the direction is known.
  const unlimited = weights.includes(undefined)
    ? linearFit(columns, zeros, Number.EPSILON).covariance
    : inverse;
  const correlations = weights.map((a, j) =>
    Float64Array.from(weights, (b, k) => {
      if (j === k) return 1;
      const plain = unlimited[j][k] / Math.sqrt(unlimited[j][j] * unlimited[k][k]);
      if (Number.isNaN(plain) && Math.abs(unlimited[j][k]) === Infinity)
        return Math.sign(unlimited[j][k]);
      if (!a || !b) return plain;
      return covarianceOf(noise, a, b) / (uncertainties[j].likeliest * uncertainties[k].likeliest);
    }),
  );
  return { noise, uncertainties, correlations };
}
