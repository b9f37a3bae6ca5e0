import { type Bounds, type LeastSquaresResult, leastSquares, type Progress } from "@frac/optim";
import { beginLeastSquares } from "@frac/optim/internal";
import type { Solver, Steps } from "../batch/solver.ts";
import { sumOfSquares } from "../data.ts";
import type { Misfit } from "../misfit.ts";
import type { Model } from "../model.ts";

/** What a search is given, besides its model and its start. */
export interface Task {
  readonly misfit: Misfit;
  readonly bounds: Bounds;
  readonly guess: Float64Array;
  readonly maxIterations: number;
  /** A search ends when its next step would be this share of a standard error. Default 0.001. */
  readonly closeness?: number;
  readonly onProgress?: (x: Float64Array, prediction: ArrayLike<number>, grid: unknown) => void;
  readonly signal?: AbortSignal;
}

/** Its covariance is for residuals of variance 1. */
export interface Minimum extends Omit<LeastSquaresResult, "iterations" | "evaluations"> {
  readonly prediction: Float64Array;
}

export type Predictions = ReadonlyMap<string, Float64Array>;

/** Rounding builds up over the steps of a solve, so models are taken to be less exact than 2e-16. */
const PRECISION = 1e-12;
const IDLE_ITERATIONS = 10;

export function isOnBound({ bounds }: Task, x: Float64Array, k: number): boolean {
  return x[k] <= bounds[k][0] || x[k] >= bounds[k][1];
}

/** The same task with some unknowns held at these values, and with no reports of progress. */
export function holding(task: Task, held: ReadonlyMap<number, number> = new Map()): Task {
  const bounds = task.bounds.map(
    ([min, max], k) => [held.get(k) ?? min, held.get(k) ?? max] as const,
  );
  const guess = task.guess.map((value, k) => held.get(k) ?? value);
  return { ...task, bounds, guess, onProgress: undefined };
}

/**
 * The nearest minimum, from the point of the bounds nearest to `from`. A failure at the start is
 * thrown; any later one rejects its point. `known` holds predictions that need no solve, by point.
 */
export function* localFit(
  solver: Solver,
  task: Task,
  from: Float64Array,
  known: Predictions = new Map(),
): Steps<Minimum> {
  const { misfit, bounds, maxIterations, closeness = 1e-3, onProgress, signal } = task;
  const start = from.map((value, k) => Math.min(Math.max(value, bounds[k][0]), bounds[k][1]));
  const first = known.get(start.join()) ?? (yield* solver.predict(start));
  if (bounds.every(([min, max]) => min === max)) return withoutSearch(misfit, start, first);

  // The predictions since the last accepted point, one of which will be the next.
  const recent = new Map<string, Float64Array>([[start.join(), first]]);
  const recall = (x: Float64Array): Float64Array | undefined =>
    recent.get(x.join()) ?? known.get(x.join());
  let best: Float64Array = first;
  const failed = new Float64Array(first.length).fill(Number.NaN);
  // Iterations since the model last refused a point.
  let sinceRefusal = Infinity;
  const linearize = solver.model.linearize?.bind(solver.model);
  const steps = beginLeastSquares({
    start,
    bounds,
    jacobian: linearize && ((x) => exactJacobian(linearize, misfit, x)),
    precision: PRECISION,
    tolerance: closeness / Math.sqrt(first.length),
    variance: 1,
    maxIterations,
    stop: levelled(first.length),
    signal,
    onProgress({ x }: Progress): void {
      best = recall(x) ?? best;
      recent.clear();
      sinceRefusal++;
      onProgress?.(x, best, solver.grid);
    },
  });
  let step = steps.next();
  while (!step.done) {
    const fresh = step.value.filter((x) => !recall(x));
    for (const [k, answer] of (yield* solver.attempt(fresh)).entries()) {
      if (answer) recent.set(fresh[k].join(), answer);
    }
    const predictions = step.value.map(recall);
    const residuals = predictions.map((each) => (each ? misfit.residuals(each) : failed));
    if (residuals.some((each) => !Number.isFinite(sumOfSquares(each)))) sinceRefusal = 0;
    step = steps.next(residuals);
  }
  const result = step.value;
  // A solve that is cut short may look like any other failure.
  if (signal?.aborted) return { ...result, status: "aborted", prediction: best };
  return { ...result, ...verdictOn(result, sinceRefusal < IDLE_ITERATIONS), prediction: best };
}

/** A search also levels off where it is pressed against points that the model refuses. */
function verdictOn(
  { status, message }: LeastSquaresResult,
  wasRefused: boolean,
): Pick<Minimum, "status" | "message"> {
  if (status !== "stopped" && status !== "stalled") return { status, message };
  if (wasRefused) {
    const fault = "The search is pressed against values at which the model cannot be solved";
    return { status: "stalled", message: `${fault}; mend the model there, or set a min or a max.` };
  }
  if (status === "stalled") {
    const fault = "The search no longer improves, yet this may not be a minimum";
    return {
      status,
      message: `${fault}; the model may jump here. Try other guesses, or a global start.`,
    };
  }
  const flat = "The misfit has levelled off, far within what the noise can tell apart.";
  return { status: "converged", message: flat };
}

/** What every search from this point asks for first, whatever its data: the point, and its differences. */
export function* predictionsAround(
  solver: Solver,
  task: Task,
  { x, prediction }: Minimum,
): Steps<Predictions> {
  const known = new Map([[x.join(), prediction]]);
  if (solver.model.linearize) return known;
  const steps = beginLeastSquares({ start: x, bounds: task.bounds, precision: PRECISION });
  steps.next();
  const step = steps.next([prediction]);
  const points = step.done ? [] : step.value;
  for (const [k, answer] of (yield* solver.attempt(points)).entries()) {
    if (answer) known.set(points[k].join(), answer);
  }
  return known;
}

/**
 * Unknowns that cannot be told apart can creep along their ridge for ever. Ends the search once ten
 * iterations together have gained a fiftieth of one residual's variance, where one standard error
 * is worth a whole one.
 */
function levelled(readings: number): (progress: Progress) => boolean {
  const values: number[] = [];
  return ({ value, iterations }) => {
    values[iterations] = value;
    return values[iterations - IDLE_ITERATIONS] - value < (0.02 * value) / readings;
  };
}

function exactJacobian(
  linearize: NonNullable<Model["linearize"]>,
  misfit: Misfit,
  x: Float64Array,
): Float64Array[] {
  const linear = linearize(x);
  const damping = misfit.damping(linear.prediction);
  const slopes = misfit.data.slopes(linear.prediction);
  return Array.from(x, (_, k) => {
    const column = linear.tangent(new Float64Array(x.length).fill(1, k, k + 1));
    return slopes.map((slope, i) => damping[i] * slope * column[i]);
  });
}

function withoutSearch(misfit: Misfit, x: Float64Array, prediction: Float64Array): Minimum {
  const value = misfit.value(prediction);
  const finite = Number.isFinite(value);
  const zeros = (): Float64Array => new Float64Array(x.length);
  return {
    status: finite ? "converged" : "no-finite-value",
    message: finite ? "There was nothing to fit." : "The model's prediction is not finite.",
    x,
    standardErrors: zeros(),
    covariance: Array.from(x, zeros),
    jacobian: Array.from(x, () => new Float64Array(prediction.length)),
    value,
    residuals: misfit.residuals(prediction),
    prediction,
  };
}

/** The least-squares solution of target + Σ x_k columns[k] = 0, for columns as exact as a fit's. */
export function linearFit(
  columns: readonly Float64Array[],
  target: Float64Array,
  precision = 0.01 * Math.sqrt(PRECISION),
): LeastSquaresResult {
  const residuals = (x: Float64Array): Float64Array =>
    target.map((entry, i) => columns.reduce((sum, column, k) => sum + x[k] * column[i], entry));
  const start = columns.map(() => 0);
  return leastSquares(residuals, { start, jacobian: () => columns, precision, variance: 1 });
}
