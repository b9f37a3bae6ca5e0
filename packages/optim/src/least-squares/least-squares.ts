import { type Box, boxOf, isHeld, startIn } from "../box.ts";
import { MESSAGES, type Result, type SearchOptions, type Status, shouldStop } from "../contract.ts";
import { addScaled, dot, norm, quotient, scaledNorm } from "../dense/vector.ts";
import type { Evaluating } from "../differences.ts";
import { drive } from "../drive.ts";
import type { Method } from "../search.ts";
import { covarianceOf } from "./covariance.ts";
import {
  explainable,
  type LinearModel,
  linearModel,
  scaledSvd,
  surelyExplainable,
} from "./linear-model.ts";
import { copyOf, type Jacobian, Objective, type Residuals } from "./objective.ts";
import { type Step, trustStep } from "./trust-step.ts";

/** The options of `leastSquares`. */
export interface LeastSquaresOptions extends SearchOptions {
  readonly start: ArrayLike<number>;
  /** A method such as `multiStart()` or `cmaEs()`, to search all over the bounds first. */
  readonly global?: Method;
  /** Default: finite differences. */
  readonly jacobian?: Jacobian;
  /** Converged when a step could explain at most this share of the residuals' length. Default 1e-8. */
  readonly tolerance?: number;
  /** The relative accuracy of the model's values, which sets the difference steps. Default 2e-16. */
  readonly precision?: number;
  /** Of one residual. Default: estimated from the fit. Give 1 if they are divided by a known sigma. */
  readonly variance?: number;
}

/** `value` is the sum of squares. */
export interface LeastSquaresResult extends Result {
  /** Infinity where the residuals do not determine a variable; NaN if there is nothing to go on. */
  readonly standardErrors: Float64Array;
  readonly covariance: Float64Array[];
  readonly residuals: Float64Array;
  /** One column for each variable. Empty if the search ended before one was formed at `x`. */
  readonly jacobian: Float64Array[];
}

interface Trial {
  x: Float64Array;
  residuals: Float64Array;
  value: number;
}

/** The best point so far, and what is known there. */
interface Point extends Trial {
  iterations: number;
  jacobian?: Float64Array[];
  model?: LinearModel;
}

/** Minimises a sum of squares inside bounds, by trust-region Levenberg-Marquardt. */
export function leastSquares(
  residuals: Residuals,
  options: LeastSquaresOptions,
): LeastSquaresResult {
  const wide = options.global && searchWidely(residuals, options.global, options);
  const start = wide && wide.value < Infinity ? wide.x : options.start;
  const steps = stepsOf({ ...options, start }, wide?.evaluations ?? 0);
  let step = steps.next();
  while (!step.done) step = steps.next(step.value.map((x) => copyOf(residuals(x))));
  return step.value;
}

/**
 * The same search, for the caller to drive: it yields points, a Jacobian's all together, and is
 * resumed with their residuals, which it keeps. `lockstep` joins many into one.
 */
export function beginLeastSquares(
  options: Omit<LeastSquaresOptions, "global">,
): Generator<Float64Array[], LeastSquaresResult, Float64Array[]> {
  return stepsOf(options, 0);
}

function* stepsOf(options: LeastSquaresOptions, spent: number): Evaluating<LeastSquaresResult> {
  const { precision = Number.EPSILON } = options;
  if (!(precision > 0 && precision < 1)) {
    throw new RangeError(`precision must be between 0 and 1, but is ${precision}.`);
  }
  const box = boxOf(options.bounds, options.start.length);
  const x = startIn(box, options.start);
  const objective = new Objective(options.jacobian, box, x, precision);
  objective.evaluations = spent;
  const first = yield* objective.evaluate(x);
  const value = first ? dot(first, first) : Number.NaN;
  const point: Point = { x, residuals: first ?? new Float64Array(0), value, iterations: 0 };
  const status = first ? yield* descend(objective, point, box, options) : "no-finite-value";

  const varied = [...x.keys()].filter((k) => box.lower[k] < box.upper[k]);
  const spare = point.residuals.length - varied.length;
  const variance = options.variance ?? (spare > 0 ? point.value / spare : Number.NaN);
  const covariance = point.model
    ? covarianceOf(point.model, varied, variance, objective.resolution)
    : Array.from(x, () => new Float64Array(x.length).fill(Number.NaN));
  return {
    x: point.x,
    value: point.value,
    status,
    message: MESSAGES[status],
    standardErrors: Float64Array.from(covariance, (row, k) => Math.sqrt(row[k])),
    covariance,
    residuals: point.residuals.slice(),
    jacobian: point.jacobian?.map((column) => column.slice()) ?? [],
    iterations: point.iterations,
    evaluations: objective.evaluations,
  };
}

function searchWidely(residuals: Residuals, method: Method, options: LeastSquaresOptions): Result {
  const { start, bounds, precision, signal, maxEvaluations = Infinity } = options;
  const squares = (x: Float64Array): number => norm(residuals(x)) ** 2;
  // The local search that follows needs its share.
  return drive(squares, method, {
    start,
    bounds,
    precision,
    signal,
    tolerance: 1e-4,
    maxEvaluations: Math.ceil(0.9 * maxEvaluations - 1) || 1,
  });
}

function* descend(
  objective: Objective,
  point: Point,
  box: Box,
  options: LeastSquaresOptions,
): Evaluating<Status> {
  const { tolerance = 1e-8, precision = Number.EPSILON, onProgress, signal } = options;
  const { maxIterations = 2000, maxEvaluations = Infinity } = options;
  const start = point.x;
  const scales = new Float64Array(start.length);
  const work = new Float64Array((start.length + 1) * point.residuals.length);
  const variables = [...start.keys()];
  let norms: Float64Array | undefined;
  let radius = 0;
  for (;;) {
    const { x, value, iterations } = point;
    const progress = {
      x: x.slice(),
      current: x.slice(),
      value,
      iterations,
      evaluations: objective.evaluations,
    };
    onProgress?.(progress);
    if (signal?.aborted) return "aborted";
    if (objective.evaluations + objective.jacobianCost > maxEvaluations) return "evaluation-limit";
    point.jacobian = yield* objective.jacobian(x, point.residuals, norms);
    const model = linearModel(point.jacobian, point.residuals, work);
    norms = model.norms;
    if (!norms.every(Number.isFinite)) return "stalled";
    point.model = model;

    const slopes = model.columns.map((column) => dot(column, model.target));
    const free = variables.filter((k) => slopes[k] !== 0 && !isHeld(box, k, x[k], slopes[k]));
    const length = Math.sqrt(value);
    const noise = precision * scaledNorm(x, norms);
    if (value > 0 && norms.every((size) => size === 0)) return "flat";
    const leavesAtMost = (limit: number): boolean =>
      surelyExplainable(model, free, objective.resolution) <= limit &&
      explainable(model, free, objective.resolution) <= limit;
    if (leavesAtMost(tolerance * length + noise)) return "converged";
    if (shouldStop(options, progress)) return "stopped";
    if (iterations >= maxIterations) return "iteration-limit";

    for (const k of variables) scales[k] = Math.max(scales[k], norms[k]);
    const size = scaledNorm(x, scales);
    radius ||= Math.max(size, 1e-3 * length);
    const reach = approach(box, x, start);
    const factors = scaledSvd(model, free, scales);
    // A fall smaller than this is lost in the rounding of the sum of squares.
    const visible = precision * value + 0.1 * noise * length;
    while (point.x === x && radius > precision * Math.max(size, length)) {
      if (signal?.aborted) return "aborted";
      if (objective.evaluations >= maxEvaluations) return "evaluation-limit";
      const step = trustStep(model, x, free, factors, reach, scales, radius);
      const trial = yield* tryStep(objective, point, step, maxEvaluations);
      const ratio = step.promised > 0 ? (value - (trial?.value ?? Infinity)) / step.promised : 0;
      if (ratio < 0.25) radius = Math.min(radius, step.length || radius) * (ratio < 0 ? 0.25 : 0.5);
      else if (ratio > 0.75) radius = Math.max(radius, 2 * step.length);
      if (trial && ratio > 1e-4) {
        const forgotten = { jacobian: undefined, model: undefined };
        Object.assign(point, forgotten, trial);
        point.iterations++;
      } else if (step.promised > 0 && step.promised < visible) break;
    }
    if (point.x !== x) continue;

    // No step helped. That is a minimum if what is left to gain is at the level of the noise.
    const floor = 30 * Math.sqrt(visible) + 100 * noise;
    if (leavesAtMost(floor)) return "converged";
    if (objective.central || options.jacobian) {
      const steepest = Math.max(...free.map((k) => Math.abs(slopes[k]) / model.norms[k]));
      return steepest <= 1e-4 * length + floor ? "converged" : "stalled";
    }
    objective.central = true;
    radius = 0;
  }
}

/** Evaluates a step, and if it falls short of its promise, also the same step bent. */
function* tryStep(
  objective: Objective,
  from: Point,
  step: Step,
  maxEvaluations: number,
): Evaluating<Trial | undefined> {
  const straight = yield* trialAt(objective, step.promised > 0 ? step.x : undefined);
  if (!straight || from.value - straight.value > 0.75 * step.promised) return straight;
  if (objective.evaluations >= maxEvaluations) return straight;
  const { jacobian = [] } = from;
  const missed = quotient(straight.residuals, from.residuals, 1);
  for (const [k, column] of jacobian.entries()) addScaled(missed, from.x[k] - step.x[k], column);
  const bent = yield* trialAt(objective, step.bent(jacobian.map((column) => dot(column, missed))));
  return bent && bent.value < straight.value ? bent : straight;
}

function* trialAt(objective: Objective, x?: Float64Array): Evaluating<Trial | undefined> {
  const residuals = x && (yield* objective.evaluate(x));
  return x && residuals && { x, residuals, value: dot(residuals, residuals) };
}

/**
 * The box that one step may use. Models often degenerate on a bound (no diffusion, no flow), so a
 * step covers at most nine tenths of the way to one, until it is close.
 */
function approach({ lower, upper }: Box, x: Float64Array, start: Float64Array): Box {
  const towards = (bound: number, k: number): number => {
    const gap = bound - x[k];
    const close = Math.abs(gap) <= 0.02 * Math.max(Math.abs(bound - start[k]), Math.abs(bound));
    return close ? bound : x[k] + 0.9 * gap;
  };
  const near = { lower: new Float64Array(x.length), upper: new Float64Array(x.length) };
  for (let k = 0; k < x.length; k++) {
    near.lower[k] = towards(lower[k], k);
    near.upper[k] = towards(upper[k], k);
  }
  return near;
}
