import { addScaled, distance } from "@frac/linalg";
import { checkRuleOptions, needsDensity } from "../choice/choose.ts";
import { type MatrixLike, norm, requireCount, requirePositive, toOperator } from "../problem.ts";
import { type IterationOptions, MESSAGES, type RegularizationStatus } from "../result.ts";
import { DensityProbe } from "../spectrum/density-probe.ts";
import { GolubKahan } from "../spectrum/golub-kahan.ts";
import { fromColumns, padded, times } from "../spectrum/operators.ts";
import { spectrumOf } from "../spectrum/spectrum.ts";
import { type ProblemOptions, StandardForm } from "../spectrum/standard-form.ts";
import {
  type DataOptions,
  type Method,
  type Outcome,
  type Solved,
  solveSpectrum,
} from "./method.ts";

export interface KrylovOptions extends ProblemOptions, IterationOptions {
  /**
   * The space stops growing when a quarter more steps change the solution by less than this share.
   * Default 1e-3 when a rule has found its parameter, and otherwise 1e-8.
   */
  readonly tolerance?: number;
  /** For the random vector from which the singular values are counted. Default 0. */
  readonly seed?: number;
}

const MOST_STEPS = 500;

/** Runs a method on a growing Golub-Kahan projection of the problem, until its solution settles. */
export function solveProjected(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  method: Method,
  options: KrylovOptions & DataOptions,
): Solved {
  const { maxIterations = MOST_STEPS, tolerance, seed = 0, onProgress, signal } = options;
  requireCount("maxIterations", maxIterations);
  requireCount("seed", seed, 0);
  if (tolerance !== undefined) requirePositive("tolerance", tolerance);
  checkRuleOptions(options);
  const form = new StandardForm(toOperator(matrix), options);
  const { rhs, base } = form.reduce(data, options.prior);
  const process = new GolubKahan(form, rhs, (largest) => form.floor(largest));
  const probe = needsDensity(method.setting, options) ? new DensityProbe(form, seed) : undefined;
  probe?.follow(process.left);
  const { basis } = process;

  /** With y along the basis. */
  const solve = (): Outcome => {
    const factors = process.factor();
    const spectrum = spectrumOf(form, factors, padded([process.rhsNorm], factors.left.rows));
    const density = probe?.density(factors, spectrum.values) ?? spectrum.density;
    const outcome = solveSpectrum({ ...spectrum, density }, method, options);
    return { ...outcome, y: times(factors.right, padded(outcome.y, factors.right.rows)) };
  };
  const finish = ({ y, ...outcome }: Outcome, status?: RegularizationStatus): Solved => {
    addScaled(base, 1, form.lift(times(fromColumns(form.columns, basis), y)));
    const stopped = status && { status, message: MESSAGES[status] };
    return { ...outcome, ...stopped, x: base, penaltyNorm: norm(y), iterations: basis.length };
  };

  for (let previous: Outcome | undefined; ; ) {
    const goal = Math.min(basis.length + Math.max(4, basis.length >> 2), maxIterations);
    // A short last stretch changes little, whether or not the solution has settled.
    const comparable = goal - basis.length >= Math.max(4, basis.length >> 3);
    const residualBefore = process.residualNorm;
    while (basis.length < goal && !signal?.aborted && process.step()) {
      probe?.follow(process.left);
      onProgress?.({ iterations: basis.length, residualNorm: process.residualNorm });
    }
    const outcome = solve();
    if (process.exhausted || method.isFinal?.(outcome, basis.length)) return finish(outcome);
    if (signal?.aborted) return finish(outcome, "aborted");
    // These rules have false minima, which pass for the best until the space reaches the noise.
    const early =
      (method.setting === "l-curve" || method.setting === "quasi-optimality") &&
      process.residualNorm < 0.8 * residualBefore;
    if (previous && comparable && !early) {
      const found = outcome.curve && outcome.status === "converged";
      const change = distance(outcome.y, padded(previous.y, outcome.y.length));
      if (change <= (tolerance ?? (found ? 1e-3 : 1e-8)) * norm(outcome.y)) return finish(outcome);
    }
    if (basis.length >= maxIterations) return finish(outcome, "iteration-limit");
    previous = outcome;
  }
}
