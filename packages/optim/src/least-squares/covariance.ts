import { type LinearModel, scaledSvd } from "./linear-model.ts";

/**
 * variance · (JᵀJ)⁻¹ over the listed variables; the others get zeros. A variable with a part in a
 * direction that the Jacobian does not resolve gets an infinite variance.
 */
export function covarianceOf(
  model: LinearModel,
  listed: readonly number[],
  variance: number,
  resolution: number,
): Float64Array[] {
  const { norms } = model;
  const { values, right } = scaledSvd(model, listed, norms);
  const covariance = model.columns.map(() => new Float64Array(norms.length));
  for (const [d, direction] of right.entries()) {
    for (const [a, i] of listed.entries()) {
      for (const [b, j] of listed.entries()) {
        const product = direction[a] * direction[b];
        if (values[d] > resolution) {
          covariance[i][j] += (variance * product) / (values[d] ** 2 * (norms[i] * norms[j] || 1));
        } else if (Math.min(Math.abs(direction[a]), Math.abs(direction[b])) > 1e-3) {
          covariance[i][j] += product * Infinity;
        }
      }
    }
  }
  return covariance;
}
