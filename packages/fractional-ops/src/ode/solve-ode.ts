import ndarray, { type NdArray } from "ndarray";
import { takeAdaptiveSteps } from "./adaptive-steps.ts";
import { takeGivenSteps } from "./given-steps.ts";
import { type OdeOptions, problemOf } from "./problem.ts";
import { Run, type Stop } from "./run.ts";

/** How `solveOde` ended. */
export type OdeStatus = "converged" | Stop;

/** What `solveOde` gives: the states at its times, and how it ended. */
export interface OdeSolution {
  /** With `steps` given, `"converged"` says that each step was solved, not how large its error is. */
  readonly status: OdeStatus;
  readonly message: string;
  /** Only those that were reached. */
  readonly times: Float64Array;
  /** `states.get(k, component)` is the solution at `times[k]`. */
  readonly states: NdArray<Float64Array>;
  /** The time at which the run ended. */
  readonly reached: number;
  /** The steps tried, with sub-steps and rejected ones. */
  readonly attempts: number;
}

const REASONS: Record<Stop, string> = {
  "blow-up": "the solution grows without bound. Check the signs in rhs, or end earlier.",
  "not-finite": "rhs gave NaN or an infinity, however short the step. Check its domain.",
  "newton-failed":
    "Newton's method did not settle, however short the step. Check the Jacobian, and that rhs is continuous in y.",
  "corrector-failed": "the corrector did not settle, however short the step. Try implicit().",
  "step-too-small":
    "no step met the tolerance. If rhs jumps there, list the time in breaks; or loosen the tolerance.",
  "step-limit":
    "maxSteps was reached. Raise it, loosen the tolerance, or use implicit() with a correct Jacobian if the problem is stiff.",
  aborted: "the signal was aborted.",
};

/**
 * Solves D^order y = rhs(t, y) on [0, end], with Caputo derivatives, or the same with a sum of
 * `terms` on the left. A step costs O(log N), however the steps are chosen.
 */
export function solveOde(options: OdeOptions): OdeSolution {
  const problem = problemOf(options);
  const run = new Run(problem);
  const stop = problem.steps ? takeGivenSteps(run, problem.steps) : takeAdaptiveSteps(run);
  const reached = stop ? run.origin + run.elapsed : problem.end;
  const { rows, attempts } = run;
  const size = problem.equations.length;
  return {
    status: stop ?? "converged",
    message: stop ? `Stopped at t = ${reached}: ${REASONS[stop]}` : `Reached t = ${reached}.`,
    times: run.times.slice(0, rows),
    states: ndarray(run.states.slice(0, rows * size), [rows, size]),
    reached,
    attempts,
  };
}
