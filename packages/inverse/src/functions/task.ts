import type { Bounds } from "@frac/optim";
import type { Data } from "../data.ts";
import { type Correlation, filter } from "../noise/correlation.ts";
import type { LinearSolution, Prior } from "./linear-step.ts";
import type { Layout } from "./unknowns.ts";

export interface Task {
  readonly data: Data;
  readonly layout: Layout;
  readonly guess: Float64Array;
  readonly bounds: Bounds;
  readonly correlation: Correlation;
  /** The size of the model's own error, in the weighted residuals' units. */
  readonly leastNoise: number;
  readonly lambda?: number;
  /** Where lowering λ stopped helping a nonlinear model, and how correlated the residuals were. */
  readonly plateau?: { readonly lambda: number; readonly prior: Prior; readonly memory: number };
  readonly maxIterations: number;
  readonly onProgress?: (x: Float64Array, prediction: Float64Array) => void;
  readonly signal?: AbortSignal;
}

export type Ending = "converged" | "iteration-limit" | "stalled" | "aborted";

/** Weighted and whitened, with its solution. */
interface Linearization {
  readonly jacobian: Float64Array[];
  readonly solution: LinearSolution;
  readonly prior: Prior;
}

export interface Iterate {
  readonly x: Float64Array;
  readonly prediction: Float64Array;
  /** Absent after an early abort. */
  readonly last?: Linearization;
}

/** Weighted residuals, or columns of them, with their correlation taken out. In place. */
export function whiten({ data, correlation }: Task, ...columns: Float64Array[]): void {
  if (correlation.white < 1) filter(correlation, data.curves.flat(), columns, "whiten");
}

/** The correlation of neighbouring residuals, if it is clear and not yet allowed for. Otherwise 0. */
export function unmodelledMemory(
  { data, correlation, lambda, plateau }: Task,
  prediction: Float64Array,
): number {
  if (data.sigmaIsKnown || lambda !== undefined || plateau || correlation.white < 1) return 0;
  const summaries = data.summaries(prediction);
  const mean =
    summaries.reduce((sum, { autocorrelation }) => sum + autocorrelation, 0) / summaries.length;
  return mean > Math.max(0.5, 4 / Math.sqrt(prediction.length)) ? Math.min(mean, 0.99) : 0;
}

/** The indices of the functions' coefficients. */
export function functionColumns({ functions }: Layout): number[] {
  return functions.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, j) => from + j));
}

export function whiteResiduals(task: Task, prediction: ArrayLike<number>): Float64Array {
  const residuals = task.data.residuals(prediction);
  whiten(task, residuals);
  return residuals;
}
