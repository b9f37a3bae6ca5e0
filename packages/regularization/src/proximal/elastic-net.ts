import { dot } from "@frac/linalg";
import type { RuleOptions } from "../choice/choose.ts";
import {
  type MatrixLike,
  norm,
  requireCount,
  requirePositive,
  type WeightOptions,
} from "../problem.ts";
import type { ChoiceCurve } from "../result.ts";
import { times, transposeTimes } from "../spectrum/operators.ts";
import { checkedBounds, type PerEntry, type ValueBounds } from "./maps.ts";
import { largest, type Misfit, weightedMisfit } from "./misfit.ts";
import {
  byCrossValidation,
  byDiscrepancy,
  type Choice,
  chosenLambda,
  curveOf,
  type Fit,
  noiseLevel,
  type PenalizedResult,
  penalizedResult,
} from "./path.ts";
import { SemismoothNewton } from "./semismooth-newton.ts";
import { Stopping, type ToleranceOptions } from "./stopping.ts";

const RULES = ["gcv", "discrepancy"] as const;

/** The options of `elasticNet`. */
export interface ElasticNetOptions
  extends ToleranceOptions,
    WeightOptions,
    RuleOptions,
    ValueBounds {
  /** The default, "auto", is "discrepancy" if the noise is stated and "gcv" if not. */
  readonly lambda?: number | "auto" | (typeof RULES)[number];
  /**
   * The weight of |x| over that of ½x², in the units of x; larger is sparser. From a list,
   * quasi-optimality chooses. Default: a list from 512 down to 4 times the size of x.
   */
  readonly ratio?: PerEntry;
}

/** What `elasticNet` gives, with the ratio that was used. */
export interface ElasticNetResult extends PenalizedResult {
  readonly ratio: number;
  /** Present when the ratio was chosen. Its criterion is the change in x from the next larger one. */
  readonly ratioCurve?: ChoiceCurve;
}

/** The continuation lowers λ by this factor a step. */
const FACTOR = 0.8;
/** A change in x below this share is too small for still larger ratios to matter. */
const SETTLED = 0.05;

/** A sparse solution: minimises ½‖Ax − b‖² + λ Σ mass (|x| + x²/(2·ratio)), within any bounds. */
export function elasticNet(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: ElasticNetOptions = {},
): ElasticNetResult {
  const misfit = weightedMisfit(matrix, data, options);
  const lambda = chosenLambda(options, RULES);
  if (typeof lambda === "number") requirePositive("lambda", lambda);
  const stopping = new Stopping(options, { tolerance: 1e-8, maxIterations: 200 });
  const newton = new SemismoothNewton(
    matrix,
    misfit,
    checkedBounds(options, misfit.mass.length),
    stopping,
  );
  const { highest, equations } = newton;

  const solveFor = (ratio: number): Choice => {
    newton.rewind();
    const solve = (weight: number): Fit => newton.solve(weight, weight / ratio);
    const path = { solve, start: highest, highest, lowest: 1e-10 * highest, factor: FACTOR };
    if (lambda === "discrepancy") return byDiscrepancy(path, noiseLevel(misfit, options), 0);
    if (lambda === "gcv") {
      const share = (fit: Fit): number =>
        equations.freedom(newton.freeIn(fit.x), fit.lambda / ratio) / misfit.readings.length;
      return byCrossValidation(path, share, equations.direct ? 1e4 : 5);
    }
    for (let weight = highest / 2; weight > lambda; weight /= 2) {
      if (solve(weight).status === "aborted") break;
    }
    return solve(lambda);
  };

  if (typeof options.ratio === "number") {
    requirePositive("ratio", options.ratio);
    return { ...penalizedResult(solveFor(options.ratio), stopping), ratio: options.ratio };
  }
  const ratios = options.ratio ? checkedRatios(options.ratio) : ratiosAround(misfit, solveFor);
  const { ratio, ratioCurve, ...choice } = byQuasiOptimality(ratios, solveFor, misfit.mass);
  return { ...penalizedResult(choice, stopping), ratio, ratioCurve };
}

function checkedRatios(list: ArrayLike<number>): number[] {
  const ratios = [...new Set(Array.from(list))];
  requireCount("The number of different ratios", ratios.length, 2);
  for (const ratio of ratios) requirePositive("ratio", ratio);
  return ratios.sort((a, b) => b - a);
}

/** One step of steepest descent gives a first size of x, and a solve with that a better one. */
function ratiosAround(
  { operator, data, mass }: Misfit,
  solveFor: (ratio: number) => Choice,
): number[] {
  const direction = transposeTimes(operator, data).map((value, j) => value / mass[j]);
  const fitted = times(operator, direction);
  const rough = (largest(direction) * dot(fitted, data)) / dot(fitted, fitted) || 1;
  const size = largest(solveFor(4 * rough).x) || rough;
  return Array.from({ length: 8 }, (_, k) => size * 2 ** (9 - k));
}

/** The ratio whose solution differs least from that of the ratio before it. */
function byQuasiOptimality(
  ratios: readonly number[],
  solveFor: (ratio: number) => Choice,
  mass: Float64Array,
): Choice & { ratio: number; ratioCurve: ChoiceCurve } {
  const size = (x: Float64Array): number => norm(x.map((value, j) => Math.sqrt(mass[j]) * value));
  const choices = [solveFor(ratios[0])];
  const changes: number[] = [];
  while (choices.length < ratios.length && choices[changes.length].status !== "aborted") {
    const before = choices[changes.length].x;
    const choice = solveFor(ratios[choices.length]);
    choices.push(choice);
    changes.push(size(choice.x.map((value, j) => value - before[j])));
  }
  const ratioCurve = curveOf(choices.slice(1), ratios.slice(1), changes);
  const last = changes.length;
  if (choices[last].status === "aborted") {
    const kept = Math.max(last - 1, 0);
    return { ...choices[kept], status: "aborted", ratio: ratios[kept], ratioCurve };
  }
  // x also levels off towards small ratios, only because nothing is sparse there. Skip that slope.
  let hump = last;
  while (hump > 1 && changes[hump - 2] > changes[hump - 1]) hump--;
  const least = Math.min(...changes.slice(0, hump > 1 ? hump : last));
  const best = 1 + changes.indexOf(least);
  const chosen = choices[best];
  const open = best === 1 ? least > SETTLED * size(chosen.x) : best === last;
  const status = open && chosen.status === "converged" ? "edge" : chosen.status;
  return { ...chosen, status, ratio: ratios[best], ratioCurve };
}
