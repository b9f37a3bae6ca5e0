/** How a method ended. */
export type RegularizationStatus =
  "converged" | "edge" | "noise-not-reached" | "iteration-limit" | "aborted";

export const MESSAGES: Record<RegularizationStatus, string> = {
  converged: "The solution converged.",
  edge:
    "The best parameter is on the edge of the range searched; " +
    "look at the curve, and give the noise level or try another rule.",
  "noise-not-reached":
    "No solution fits the data to within the noise; the noise may be larger than stated, " +
    "or the model wrong.",
  "iteration-limit": "The method ran out of iterations; raise maxIterations.",
  aborted: "The method was stopped; this is the solution so far.",
};

/** What a rule saw, for plotting. The lists are of one length, and the parameter ascends. */
export interface ChoiceCurve {
  /** λ, the rank or the iteration. */
  readonly parameter: Float64Array;
  readonly residualNorm: Float64Array;
  /** The size of the solution as the penalty measures it. Against residualNorm, the L-curve. */
  readonly penaltyNorm: Float64Array;
  /** The rule's own function: least at the choice, or 0 there for the discrepancy principle. */
  readonly criterion: Float64Array;
}

/** The state of a method after an iteration. */
export interface RegularizationProgress {
  readonly iterations: number;
  /** ‖Ax − b‖, with the weights. */
  readonly residualNorm: number;
}

/** A regularised solution, and how the method ended. */
export interface RegularizationResult extends RegularizationProgress {
  readonly x: Float64Array;
  readonly status: RegularizationStatus;
  /** What the status means, and what to try. */
  readonly message: string;
  /** Present when a rule chose the parameter. */
  readonly curve?: ChoiceCurve;
}

/** What every iterative method takes. */
export interface IterationOptions {
  readonly maxIterations?: number;
  readonly onProgress?: (progress: RegularizationProgress) => void;
  readonly signal?: AbortSignal;
}

/** Give one or neither. With `weights`, both describe the errors times √weights. */
export interface NoiseOptions {
  /** The standard deviation of one reading. */
  readonly sigma?: number;
  /** The norm of the whole error, which is about sigma · √readings. */
  readonly noise?: number;
}
