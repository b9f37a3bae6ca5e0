import { requireCount } from "../caputo/weights.ts";

/**
 * The first `count` Taylor coefficients of (1 − z)^order: g_0 = 1, g_k = g_(k−1) (k − 1 − order)/k.
 * A negative order gives the weights of an integral.
 */
export function grunwaldWeights(options: {
  readonly order: number;
  readonly count: number;
}): Float64Array {
  const { order, count } = options;
  if (!Number.isFinite(order)) throw new RangeError(`order must be finite, but is ${order}.`);
  requireCount("count", count);
  const weights = new Float64Array(count);
  weights[0] = 1;
  for (let k = 1; k < count; k++) weights[k] = (weights[k - 1] * (k - 1 - order)) / k;
  return weights;
}
