import { checkedVector, requirePositive } from "./problem.ts";
import type { NoiseOptions } from "./result.ts";

/** The standard deviation of one reading as the options state it, if they do. */
export function statedSigma({ sigma, noise }: NoiseOptions, readings: number): number | undefined {
  if (sigma !== undefined && noise !== undefined) {
    throw new RangeError(`Give sigma or noise, not both; they are ${sigma} and ${noise}.`);
  }
  if (sigma !== undefined) requirePositive("sigma", sigma);
  if (noise === undefined) return sigma;
  requirePositive("noise", noise);
  return noise / Math.sqrt(readings);
}

const HIGHEST_ORDER = 4;
/** The median of |z| for a standard normal z, and its root mean square where |z| < 3. */
const NORMAL_MEDIAN = 0.67449;
const CLIPPED_RMS = 0.98658;

/**
 * The standard deviation of independent noise on readings of a piecewise smooth curve, in order.
 * Differences of order k remove the curve and multiply the variance by C(2k, k); the few that are
 * far larger than the rest lie on jumps, and are left out.
 */
export function estimateNoise(data: ArrayLike<number>): number {
  let differences = checkedVector("data", data, data?.length);
  if (data.length < 3) {
    throw new RangeError(`A noise estimate needs at least 3 readings, but has ${data.length}.`);
  }
  let gain = 1;
  let sigma = Infinity;
  for (let order = 1; order <= Math.min(HIGHEST_ORDER, data.length / 2); order++) {
    const previous = differences;
    differences = previous.subarray(1).map((value, i) => value - previous[i]);
    gain *= 4 - 2 / order;
    const sizes = differences.map(Math.abs).sort();
    const limit = (3 * sizes[sizes.length >> 1]) / NORMAL_MEDIAN;
    const kept = sizes.filter((size) => size <= limit);
    const variance = kept.reduce((sum, size) => sum + size * size, 0) / kept.length / gain;
    const estimate = Math.sqrt(variance) / CLIPPED_RMS;
    // A higher order scatters more, so it has to be clearly lower to count.
    if (estimate < 0.9 * sigma) sigma = estimate;
  }
  return sigma;
}
