import studentCdf from "@stdlib/stats-base-dists-t-cdf";
import { sumOfSquares } from "../data.ts";
import type { NoiseGroup } from "../noise/estimate.ts";
import { spreadOf } from "../noise/propagate.ts";
import type { Minimum, Task } from "../search/local-fit.ts";

/**
 * The chance that noise alone makes `other` fit this much worse than `best`, if `other` were true.
 * The rise in the misfit is measured against the noise along the difference of the two curves,
 * which for correlated noise is far above its size in one reading. With several `constraints`
 * the chance is multiplied by their number, which is on the safe side.
 */
export function chanceOf(
  { misfit }: Task,
  noise: readonly NoiseGroup[],
  best: Minimum,
  other: Minimum,
  constraints: number,
): number {
  const rise = (other.value - best.value) / misfit.equivalent(best.prediction).stiffness;
  const here = misfit.data.residuals(best.prediction);
  const difference = misfit.data.residuals(other.prediction).map((r, i) => r - here[i]);
  const length = sumOfSquares(difference);
  if (rise <= 0 || length === 0) return 1;
  const { variance, freedom } = spreadOf(noise, difference);
  return Math.min(1, 2 * constraints * studentCdf(-Math.sqrt((rise * length) / variance), freedom));
}
