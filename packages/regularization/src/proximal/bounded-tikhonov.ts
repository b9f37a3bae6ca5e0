import type { RuleOptions } from "../choice/choose.ts";
import type { PenaltyOptions } from "../penalty/penalty.ts";
import { type MatrixLike, norm, operatorNorm, type WeightOptions } from "../problem.ts";
import { times } from "../spectrum/operators.ts";
import { isInside, solveBounded } from "./active-set.ts";
import { checkedBounds, nearestToZero, type ValueBounds } from "./maps.ts";
import { weightedMisfit } from "./misfit.ts";
import { NormalEquations } from "./normal-equations.ts";
import {
  byCrossValidation,
  byDiscrepancy,
  chosenLambda,
  type Fit,
  noiseLevel,
  type PenalizedResult,
  penalizedResult,
} from "./path.ts";
import { penaltyOperator } from "./penalty-operator.ts";
import { Stopping, type ToleranceOptions } from "./stopping.ts";

const RULES = ["gcv", "discrepancy"] as const;

/** The options of `boundedTikhonov`. */
export interface BoundedTikhonovOptions
  extends ToleranceOptions,
    WeightOptions,
    PenaltyOptions,
    RuleOptions,
    ValueBounds {
  /** The default, "auto", is "discrepancy" if the noise is stated and "gcv" if not. 0 gives plain least squares. */
  readonly lambda?: number | "auto" | (typeof RULES)[number];
}

/** Minimises ‖Ax − b‖² + λ²‖Lx‖² from `min` to `max`. `min: 0` asks for non-negativity. */
export function boundedTikhonov(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: BoundedTikhonovOptions = {},
): PenalizedResult {
  const misfit = weightedMisfit(matrix, data, options);
  const { columns } = misfit.operator;
  const lambda = chosenLambda(options, RULES);
  const box = checkedBounds(options, columns);
  const stopping = new Stopping(options, { tolerance: 1e-12, maxIterations: 200 + 10 * columns });
  const penalty = penaltyOperator(options, misfit.operator.columns);
  const equations = new NormalEquations(matrix, misfit, penalty, options.signal);
  const [fitSize, penaltySize] = [misfit.operator, penalty].map(operatorNorm);

  let x = nearestToZero(box);
  const solve = (at: number): Fit => {
    const size = fitSize ** 2 + (at * penaltySize) ** 2;
    const solution = solveBounded({ misfit, equations, weight: at ** 2, size, box }, x, stopping);
    x = solution.x;
    return { ...solution, lambda: at, penaltyNorm: norm(times(penalty, x)) };
  };
  if (typeof lambda === "number") return penalizedResult(solve(lambda), stopping);

  // At `even` the two terms are of one size; a difference hardly sees the longest waves until later.
  const even = fitSize > 0 && penaltySize > 0 ? fitSize / penaltySize : 1;
  const order = typeof options.penalty === "object" ? 2 : (options.penalty ?? 0);
  const highest = even * Math.min(10 * columns ** order, 1e5);
  const path = { solve, start: even, highest, lowest: 1e-6 * even, factor: 0.7 };
  if (lambda === "discrepancy") {
    return penalizedResult(byDiscrepancy(path, noiseLevel(misfit, options), 8), stopping);
  }
  const share = (fit: Fit): number => {
    const free = [...fit.x.keys()].filter((j) => isInside(box, fit.x, j));
    return equations.freedom(free, fit.lambda ** 2) / misfit.readings.length;
  };
  // Conjugate gradients are slow at both ends of the range, so they scan only around the best.
  const choice = equations.direct
    ? byCrossValidation({ ...path, start: highest }, share, Infinity)
    : byCrossValidation(path, share, 3);
  return penalizedResult(choice, stopping);
}
