import { requireCount, requirePositive } from "../problem.ts";
import {
  type IterationOptions,
  MESSAGES,
  type RegularizationResult,
  type RegularizationStatus,
} from "../result.ts";

export interface ToleranceOptions extends IterationOptions {
  /** The `optimality` to reach. */
  readonly tolerance?: number;
}

/** A result that says how nearly it meets the conditions for a minimum. */
export interface OptimalResult extends RegularizationResult {
  /** How far x is from meeting the conditions for a minimum, relative to the terms in them. */
  readonly optimality: number;
}

/** The checked limits of a method. One serves all the solves of a search, and counts through them. */
export class Stopping {
  /** A search may loosen it for a while. */
  tolerance: number;
  readonly maxIterations: number;
  readonly options: ToleranceOptions;
  /** The iterations of the solves that have ended. */
  private finished = 0;

  constructor(options: ToleranceOptions, defaults: { tolerance: number; maxIterations: number }) {
    this.options = options;
    this.tolerance = options.tolerance ?? defaults.tolerance;
    this.maxIterations = options.maxIterations ?? defaults.maxIterations;
    requirePositive("tolerance", this.tolerance);
    requireCount("maxIterations", this.maxIterations);
  }

  /** Says whether a solve ends after so many iterations of its own, and why. */
  judge(
    iterations: number,
    optimality: number,
    residualNorm: () => number,
  ): RegularizationStatus | undefined {
    if (Number.isNaN(optimality)) {
      throw new RangeError(
        `Iteration ${iterations} gave NaN; check the proximal maps, and that applyTransposed is the transpose.`,
      );
    }
    const { onProgress, signal } = this.options;
    if (iterations > 0)
      onProgress?.({ iterations: this.finished + iterations, residualNorm: residualNorm() });
    let status: RegularizationStatus | undefined;
    if (signal?.aborted) status = "aborted";
    else if (optimality <= this.tolerance) status = "converged";
    else if (iterations >= this.maxIterations) status = "iteration-limit";
    if (status) this.finished += iterations;
    return status;
  }

  result({ x, status, optimality, residualNorm }: Solution): OptimalResult {
    return {
      x,
      status,
      message: MESSAGES[status],
      iterations: this.finished,
      residualNorm,
      optimality,
    };
  }
}

export type Solution = Pick<OptimalResult, "x" | "status" | "optimality" | "residualNorm">;

/** error / scale, where no error at all is 0 whatever the scale. */
export function relative(error: number, scale: number): number {
  return error === 0 ? 0 : error / scale;
}
