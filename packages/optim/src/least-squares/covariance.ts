import { type LinearModel, scaledSvd } from "./linear-model.ts";

/**
 * variance · (JᵀJ)⁻¹ over the listed variables; the others get zeros. A variable with a real part in a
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
        const share = Math.min(Math.abs(direction[a]), Math.abs(direction[b]));
        const strength = Math.max(values[d], resolution) ** 2 * (norms[i] * norms[j] || 1);
        const isOpen = values[d] <= resolution && share > 0.03;
        covariance[i][j] += product * (isOpen ? Infinity : variance / strength);
      }
    }
  }
  return covariance;
}
