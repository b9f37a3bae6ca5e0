import type { ChoiceRule } from "../choice/path.ts";
import { requireCount, requirePositive } from "../problem.ts";
import { MESSAGES } from "../result.ts";
import {
  checkSetting,
  type DataOptions,
  type Method,
  type QuadraticResult,
  type Solved,
} from "./method.ts";
import { landweberPath, tikhonovPath } from "./paths.ts";

// What the methods take and return, whether they run on a decomposition or a Krylov space.

export interface TikhonovSettings extends DataOptions {
  /** λ in ‖Ax − b‖² + λ²‖Lx‖², or the rule that chooses it. Default `"auto"`. */
  readonly lambda?: number | ChoiceRule;
}

/** What `tikhonov` gives, with the λ that was used. */
export interface TikhonovResult extends QuadraticResult {
  readonly lambda: number;
}

export function tikhonovMethod({ lambda = "auto" }: TikhonovSettings): Method {
  checkSetting("lambda", lambda, "lambda");
  return { setting: lambda, path: tikhonovPath };
}

export function tikhonovResult({ parameter, ...result }: Solved): TikhonovResult {
  return { ...result, lambda: parameter };
}

export interface TruncationSettings extends DataOptions {
  /** How many singular values to keep, or the rule that chooses it. Default `"auto"`. */
  readonly rank?: number | ChoiceRule;
}

/** What `truncatedSvd` gives, with the rank that was used. */
export interface TruncationResult extends QuadraticResult {
  readonly rank: number;
}

export interface StoppingSettings extends DataOptions {
  /** How many iterations to take, or the rule that chooses it. Default `"auto"`. */
  readonly iterations?: number | ChoiceRule;
}

export interface LandweberSettings extends StoppingSettings {
  /** ω in x ← x + ω Aᵀ(b − Ax), below 2/‖A‖². Default 1/‖A‖². */
  readonly step?: number;
  /** The most that a rule may choose. */
  readonly maxIterations?: number;
}

/** Whole numbers are exact up to here, with room to double. */
const MOST_ITERATIONS = 1e15;

export function landweberMethod(settings: LandweberSettings): Method {
  const { iterations = "auto", step, maxIterations = MOST_ITERATIONS } = settings;
  checkSetting("iterations", iterations, "count");
  requireCount("maxIterations", maxIterations);
  if (step !== undefined) requirePositive("step", step);
  return { setting: iterations, path: (spectrum) => landweberPath(spectrum, maxIterations, step) };
}

export function landweberResult(
  { parameter, ...result }: Solved,
  { maxIterations = MOST_ITERATIONS }: LandweberSettings,
): QuadraticResult {
  const counted = { ...result, iterations: parameter };
  if (result.status === "converged" || parameter < maxIterations) return counted;
  return { ...counted, status: "iteration-limit", message: MESSAGES["iteration-limit"] };
}
