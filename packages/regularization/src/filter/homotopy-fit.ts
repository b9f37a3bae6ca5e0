import { addScaled } from "@frac/linalg";
import { checkedVector, norm, requireCount, requirePositive } from "../problem.ts";
import { tikhonov } from "../quadratic/solvers.ts";
import {
  type IterationOptions,
  MESSAGES,
  type RegularizationResult,
  type RegularizationStatus,
} from "../result.ts";
import { type HomotopyOptions, sigmoidHomotopy } from "./homotopy.ts";

/** The options of `homotopyFit`. */
export interface HomotopyFitOptions extends HomotopyOptions, IterationOptions {
  readonly start: ArrayLike<number>;
  /** Of the forward differences that make the Jacobian. Default 1e-6. */
  readonly differenceStep?: number;
  /** It stops at a step this short. Default 1e-6. */
  readonly tolerance?: number;
}

/**
 * Fits predict(x) to the data by Gauss-Newton steps, damped as `sigmoidHomotopy` prescribes. The
 * damping falls to 0, so the result is plain least squares: keep the unknowns few. Default: at most
 * 200 iterations.
 */
export function homotopyFit(
  predict: (x: Float64Array) => ArrayLike<number>,
  data: ArrayLike<number>,
  options: HomotopyFitOptions,
): RegularizationResult {
  const { start, differenceStep = 1e-6, tolerance = 1e-6, maxIterations = 200 } = options;
  requirePositive("differenceStep", differenceStep);
  requirePositive("tolerance", tolerance);
  requireCount("maxIterations", maxIterations);
  const x = checkedVector("start", start, start?.length);
  const wanted = checkedVector("data", data, data?.length);
  const residualAt = (point: Float64Array): Float64Array =>
    checkedVector("predict(x)", predict(point.slice()), wanted.length).map(
      (value, i) => wanted[i] - value,
    );

  let residual = residualAt(x);
  let iterations = 0;
  const ended = (status: RegularizationStatus): RegularizationResult => {
    return { x, status, message: MESSAGES[status], iterations, residualNorm: norm(residual) };
  };
  while (iterations < maxIterations) {
    if (options.signal?.aborted) return ended("aborted");
    const { damping } = sigmoidHomotopy(iterations, options);
    const columns = Array.from(x, (value, j) =>
      residualAt(x.with(j, value + differenceStep)).map(
        (moved, i) => (residual[i] - moved) / differenceStep,
      ),
    );
    const jacobian = Array.from(residual, (_, i) => columns.map((column) => column[i]));
    const step = tikhonov(jacobian, residual, { lambda: Math.sqrt(damping) }).x;
    addScaled(x, 1, step);
    residual = residualAt(x);
    iterations++;
    options.onProgress?.({ iterations, residualNorm: norm(residual) });
    // A step that only the damping keeps short says nothing of convergence.
    const isFree = columns.some((column) => damping < 1e-3 * norm(column) ** 2);
    if (isFree && norm(step) <= tolerance) return ended("converged");
  }
  return ended("iteration-limit");
}
