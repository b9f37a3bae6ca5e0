/** For each variable its least and greatest value. Either may be infinite. */
export type Bounds = readonly (readonly [number, number])[];

export type Status =
  | "converged"
  | "iteration-limit"
  | "evaluation-limit"
  | "stalled"
  | "flat"
  | "no-finite-value"
  | "stopped"
  | "aborted";

export const MESSAGES: Record<Status, string> = {
  converged: "The search converged.",
  "iteration-limit": "The search ran out of iterations; raise maxIterations or start nearer.",
  "evaluation-limit": "The search ran out of evaluations; raise maxEvaluations or start nearer.",
  stalled:
    "No step improves the value, yet this is not a minimum; " +
    "the function may be noisy or not smooth here, or its derivatives wrong.",
  flat: "The value does not change with any variable here; start somewhere else.",
  "no-finite-value": "The function was not finite at any point tried; start somewhere else.",
  stopped: "The stopping rule was met.",
  aborted: "The search was stopped; this is the best point so far.",
};

export interface Progress {
  /** The best point so far, and its value. */
  readonly x: Float64Array;
  readonly value: number;
  readonly iterations: number;
  readonly evaluations: number;
}

export interface Result extends Progress {
  readonly status: Status;
  /** What the status means, and what to try. */
  readonly message: string;
}

export interface SearchOptions {
  /** They hold at every evaluation. */
  readonly bounds?: Bounds;
  readonly maxIterations?: number;
  readonly maxEvaluations?: number;
  /** Asked at the start and after each iteration. True ends the search. */
  readonly stop?: (progress: Progress) => boolean;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}
