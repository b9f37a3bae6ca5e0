import type { LinearOperator } from "@frac/linalg";
import type { RuleOptions } from "../choice/choose.ts";
import { times } from "../spectrum/operators.ts";
import {
  type ProximalMap,
  proximalAbsolute,
  proximalBounds,
  proximalSquare,
  type ValueBounds,
} from "./maps.ts";
import { largest, type Misfit, robustResidualNorm } from "./misfit.ts";
import {
  byDiscrepancy,
  chosenLambda,
  type Fit,
  noiseLevel,
  type PenalizedResult,
  penalizedResult,
} from "./path.ts";
import { PRIMAL_DUAL_LIMITS, PrimalDual } from "./primal-dual.ts";
import { Stopping, type ToleranceOptions } from "./stopping.ts";

/** A squared or absolute misfit, and one penalty on `operator` times x. */
export interface NonsmoothProblem {
  readonly misfit: Misfit;
  readonly absolute: boolean;
  readonly operator: LinearOperator;
  mapFor(lambda: number): ProximalMap;
  sizeOf(image: Float64Array): number;
  /** Where the search for λ starts, given the noise of one reading. */
  guess(sigma: number): number;
}

/** Enough for a residual's norm; only the chosen λ is solved to the full tolerance. */
const SEARCH_TOLERANCE = 1e-3;

/** Solves by Chambolle-Pock, at the λ given or at that of the discrepancy principle. */
export function solveNonsmooth(
  problem: NonsmoothProblem,
  options: ToleranceOptions &
    RuleOptions &
    ValueBounds & { readonly lambda?: number | "auto" | "discrepancy" },
): PenalizedResult {
  const { misfit, absolute, operator } = problem;
  const lambda = chosenLambda(options, ["discrepancy"]);
  const stopping = new Stopping(options, PRIMAL_DUAL_LIMITS);
  const terms = [{ operator: misfit.operator, offset: misfit.data }, { operator }];
  const stiffness = absolute ? 1 / (largest(misfit.data) || 1) : 1;
  const method = new PrimalDual(terms, new Float64Array(operator.columns), stiffness);
  const bounds = proximalBounds(options);
  const loss = absolute ? proximalAbsolute() : proximalSquare();
  const solve = (weight: number): Fit => {
    const solution = method.solve(bounds, [loss, problem.mapFor(weight)], stopping);
    const penaltyNorm = problem.sizeOf(times(operator, solution.x));
    const discrepancy = absolute ? robustResidualNorm(misfit, solution.x) : undefined;
    return { ...solution, lambda: weight, penaltyNorm, discrepancy };
  };
  if (typeof lambda === "number") return penalizedResult(solve(lambda), stopping);

  const noise = noiseLevel(misfit, options);
  const guess = problem.guess(noise.sigma);
  const start = guess > 0 && guess < Infinity ? guess : 1;
  const path = { solve, start, highest: 1e4 * start, lowest: 1e-6 * start, factor: 0.5 };
  const { tolerance } = stopping;
  stopping.tolerance = Math.max(tolerance, SEARCH_TOLERANCE);
  const choice = byDiscrepancy(path, noise, 3);
  if (choice.status === "aborted" || choice.status === "iteration-limit")
    return penalizedResult(choice, stopping);
  stopping.tolerance = tolerance;
  const final = solve(choice.lambda);
  const status = final.status === "converged" ? choice.status : final.status;
  return penalizedResult({ ...choice, ...final, status }, stopping);
}
