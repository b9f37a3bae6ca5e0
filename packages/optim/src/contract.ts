/** For each variable its least and greatest value. Either may be infinite. */
export type Bounds = readonly (readonly [number, number])[];

/** How a search ended. */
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
    "The search no longer improves, yet this may not be a minimum; the function may be noisy, " +
    "unbounded or not smooth here, or its derivatives wrong. Try checkGradient, or another method.",
  flat: "The value does not change with any variable here; start somewhere else.",
  "no-finite-value": "The function was not finite at any point tried; start somewhere else.",
  stopped: "The stopping rule was met.",
  aborted: "The search was stopped; this is the best point so far.",
};

/** The state of a search after an iteration. */
export interface Progress {
  /** The best point so far, and its value. */
  readonly x: Float64Array;
  readonly value: number;
  /** Where the method stands now, which for Adam and Nesterov need not be the best point. */
  readonly current: Float64Array;
  readonly iterations: number;
  readonly evaluations: number;
}

/** The best point of a search, and how it ended. */
export interface Result extends Omit<Progress, "current"> {
  readonly status: Status;
  /** What the status means, and what to try. */
  readonly message: string;
}

/** Ends a search by returning true. */
export type StopRule = (progress: Progress) => boolean;

/** What every search takes: bounds, limits, stop rules, progress and a signal. */
export interface SearchOptions {
  /** They hold at every evaluation. */
  readonly bounds?: Bounds;
  readonly maxIterations?: number;
  readonly maxEvaluations?: number;
  /** Asked at the start and after each iteration. Any that holds ends the search. */
  readonly stop?: StopRule | readonly StopRule[];
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export function shouldStop({ stop = [] }: SearchOptions, progress: Progress): boolean {
  return [stop].flat().some((rule) => rule(progress));
}

/** Throws unless min ≤ value ≤ max. */
export function requireIn(name: string, value: number, min: number, max = Infinity): void {
  if (!(value >= min && value <= max)) {
    const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
    throw new RangeError(`${name} must be ${range}, but is ${value}.`);
  }
}

export function requirePositive(name: string, value: number): void {
  if (!(value > 0 && value < Infinity)) {
    throw new RangeError(`${name} must be above 0 and finite, but is ${value}.`);
  }
}

export function requireCount(name: string, value: number, min: number): void {
  if (!Number.isInteger(value) || value < min) {
    throw new RangeError(`${name} must be a whole number of ${min} or more, but is ${value}.`);
  }
}

export function requireOneOf(name: string, value: string, allowed: readonly string[]): void {
  if (!allowed.includes(value)) {
    throw new RangeError(`${name} must be one of ${allowed.join(", ")}, but is "${value}".`);
  }
}
