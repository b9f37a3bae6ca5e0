import type { Random } from "@frac/optim";
import { sumOfSquares } from "../data.ts";
import { covariance, filter } from "./correlation.ts";
import type { NoiseGroup } from "./estimate.ts";

export interface Spread {
  readonly variance: number;
  /** How well that variance is itself known, as the degrees of freedom of Student's t. */
  readonly freedom: number;
}

/**
 * The variance of Σ weights_i noise_i, averaged over the likely accounts of the noise. Their
 * disagreement costs degrees of freedom, by Satterthwaite's rule.
 */
export function spreadOf(noise: readonly NoiseGroup[], weights: Float64Array): Spread {
  let [variance, doubt] = [0, 0];
  for (const { curves, accounts, freedom } of noise) {
    const logs = accounts.map((a) =>
      Math.log(a.variance * covariance(a, curves, weights, weights)),
    );
    if (logs[0] === -Infinity) continue;
    const mean = accounts.reduce((sum, { weight }, k) => sum + weight * logs[k], 0);
    const scatter = accounts.reduce(
      (sum, { weight }, k) => sum + weight * (logs[k] - mean) ** 2,
      0,
    );
    variance += Math.exp(mean);
    doubt += Math.exp(2 * mean) * (scatter + 2 / freedom);
  }
  return { variance, freedom: Math.min(Math.max((2 * variance ** 2) / doubt || 1, 1), 1e6) };
}

/** The covariance of two such sums, under the likeliest account. */
export function covarianceOf(
  noise: readonly NoiseGroup[],
  a: Float64Array,
  b: Float64Array,
): number {
  return noise.reduce(
    (sum, { curves, accounts: [best] }) => sum + best.variance * covariance(best, curves, a, b),
    0,
  );
}

/** Returns a source of new noise: the residuals' own innovations, redrawn and correlated again. */
export function resampler(
  noise: readonly NoiseGroup[],
  residuals: Float64Array,
  random: Random,
): () => Float64Array {
  const innovations = residuals.slice();
  const pools = noise.map(({ curves, accounts: [best] }) => {
    filter(best, curves, [innovations], "whiten");
    const pool = innovations.subarray(curves[0].from, curves[curves.length - 1].to);
    const mean = pool.reduce((sum, value) => sum + value, 0) / pool.length;
    const centred = pool.map((value) => value - mean);
    const size = Math.sqrt((best.variance * pool.length) / sumOfSquares(centred));
    return centred.map((value) => value * size);
  });
  return () => {
    const drawn = new Float64Array(residuals.length);
    for (const [g, { curves, accounts }] of noise.entries()) {
      const pool = pools[g];
      // Too few residuals say nothing of their distribution's shape.
      const usable = pool.length >= 10 && Number.isFinite(pool[0]);
      for (let i = 0; i < pool.length; i++) {
        drawn[curves[0].from + i] = usable
          ? pool[Math.floor(random.uniform() * pool.length)]
          : Math.sqrt(accounts[0].variance) * random.normal();
      }
      filter(accounts[0], curves, [drawn], "colour");
    }
    return drawn;
  };
}
