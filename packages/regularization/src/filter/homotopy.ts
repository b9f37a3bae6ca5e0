import { requireCount, requirePositive } from "../problem.ts";

/** The options of `sigmoidHomotopy`. */
export interface HomotopyOptions {
  /** Default 0.9. */
  readonly steepness?: number;
  /** The iteration at which the weight is ½. Default 5. */
  readonly midpoint?: number;
}

/**
 * The weight w = 1/(1 + exp(steepness · (iteration − midpoint))) for a Gauss-Newton step δ that
 * minimises (1 − w)‖Jδ − r‖² + w‖δ‖², and the same as a damping w/(1 − w) to add to JᵀJ. Early steps
 * are short whatever the fit, so test for convergence only once the damping is negligible.
 * Chi and Li, "Numerical inversions for diffusion coefficients in two-dimensional space fractional
 * diffusion equation" (2017).
 */
export function sigmoidHomotopy(
  iteration: number,
  { steepness = 0.9, midpoint = 5 }: HomotopyOptions = {},
): { weight: number; damping: number } {
  requireCount("iteration", iteration, 0);
  requirePositive("steepness", steepness);
  if (!Number.isFinite(midpoint)) {
    throw new RangeError(`midpoint must be a finite number, but is ${midpoint}.`);
  }
  const exponent = steepness * (iteration - midpoint);
  return { weight: 1 / (1 + Math.exp(exponent)), damping: Math.exp(-exponent) };
}
