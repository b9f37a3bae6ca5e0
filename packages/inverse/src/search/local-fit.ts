import { type Bounds, type LeastSquaresResult, leastSquares, type Progress } from "@frac/optim";
import { lengthOf, type Misfit } from "./misfit.ts";
import type { Model } from "./model.ts";

/** What stays the same through all the searches of one fit. */
export interface Task {
  readonly misfit: Misfit;
  readonly bounds: Bounds;
  readonly guess: Float64Array;
  readonly maxIterations: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** Its covariance is for residuals of variance 1. */
export interface Minimum extends Omit<LeastSquaresResult, "iterations" | "evaluations"> {
  readonly prediction: Float64Array;
}

/** Rounding builds up over the steps of a solve, so models are taken to be less exact than 2e-16. */
const PRECISION = 1e-12;

/** The model's prediction, or undefined if it cannot be solved there. */
export function attempt(model: Model, parameters: Float64Array): ArrayLike<number> | undefined {
  try {
    return model.predict(parameters);
  } catch {
    return undefined;
  }
}

/** The nearest minimum. A failure at the start is thrown; any later one rejects its point. */
export function localFit(model: Model, task: Task, start: Float64Array): Minimum {
  const { misfit, bounds, maxIterations, onProgress, signal } = task;
  const first = Float64Array.from(model.predict(start));
  if (start.length === 0) return withoutUnknowns(misfit, first);

  // The predictions since the last accepted point, one of which will be the next.
  const recent = new Map<string, ArrayLike<number>>([[start.join(), first]]);
  let best: ArrayLike<number> = first;
  const failed = new Float64Array(first.length).fill(Number.NaN);
  const residuals = (x: Float64Array): Float64Array => {
    const prediction = recent.get(x.join()) ?? attempt(model, x);
    if (!prediction) return failed;
    recent.set(x.join(), Float64Array.from(prediction));
    return misfit.residuals(prediction);
  };
  const linearize = model.linearize?.bind(model);
  const result = leastSquares(residuals, {
    start,
    bounds,
    jacobian: linearize && ((x) => exactJacobian(linearize, misfit, x)),
    precision: PRECISION,
    // The last step is then at most a thousandth of a standard error.
    tolerance: 1e-3 / Math.sqrt(first.length),
    variance: 1,
    maxIterations,
    signal,
    onProgress(progress: Progress): void {
      best = recent.get(progress.x.join()) ?? best;
      recent.clear();
      onProgress?.(progress);
    },
  });
  return { ...result, prediction: Float64Array.from(best) };
}

function exactJacobian(
  linearize: NonNullable<Model["linearize"]>,
  misfit: Misfit,
  x: Float64Array,
): Float64Array[] {
  const linear = linearize(x);
  const slopes = misfit.slopes(linear.prediction);
  return Array.from(x, (_, k) => {
    const column = linear.tangent(new Float64Array(x.length).fill(1, k, k + 1));
    return slopes.map((slope, i) => slope * column[i]);
  });
}

function withoutUnknowns(misfit: Misfit, prediction: Float64Array): Minimum {
  const residuals = misfit.residuals(prediction);
  const value = lengthOf(residuals) ** 2;
  const none = new Float64Array(0);
  const finite = Number.isFinite(value);
  return {
    status: finite ? "converged" : "no-finite-value",
    message: finite ? "There was nothing to fit." : "The model's prediction is not finite.",
    x: none,
    standardErrors: none,
    covariance: [],
    jacobian: [],
    value,
    residuals,
    prediction,
  };
}

/** The variance of one weighted residual. A stated sigma is never undercut by a lucky fit. */
export function residualVariance(misfit: Misfit, { value, x }: Minimum): number {
  const spare = misfit.values.length - x.length;
  if (misfit.sigmaIsKnown) return spare > 0 ? Math.max(1, value / spare) : 1;
  return spare > 0 ? value / spare : Number.NaN;
}
