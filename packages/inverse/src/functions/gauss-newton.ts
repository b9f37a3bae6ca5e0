import { addScaled, dot } from "@frac/linalg";
import type { Bounds } from "@frac/optim";
import type { Data } from "../data.ts";
import type { Model } from "../model.ts";
import { type Correlation, filter } from "../noise/correlation.ts";
import { orthonormal } from "../noise/estimate.ts";
import { attempt, linearFit } from "../search/local-fit.ts";
import { jacobianRows } from "./jacobian.ts";
import {
  choosePrior,
  type LinearProblem,
  type LinearSolution,
  linearStep,
  openingPrior,
  type Prior,
} from "./linear-step.ts";
import type { Layout } from "./unknowns.ts";

export interface Task {
  readonly data: Data;
  readonly layout: Layout;
  readonly guess: Float64Array;
  readonly bounds: Bounds;
  readonly correlation: Correlation;
  /** The size of the model's own error, in the weighted residuals' units. */
  readonly leastNoise: number;
  readonly lambda?: number;
  /** Where lowering λ stopped helping a nonlinear model, and how correlated the residuals were. */
  readonly plateau?: { readonly lambda: number; readonly prior: Prior; readonly memory: number };
  readonly maxIterations: number;
  readonly onProgress?: (x: Float64Array, prediction: Float64Array) => void;
  readonly signal?: AbortSignal;
}

export interface Iterate {
  readonly status: "converged" | "iteration-limit" | "stalled" | "aborted";
  readonly x: Float64Array;
  readonly prediction: Float64Array;
  /** The last linearisation, weighted and whitened, and its solution. Absent after an early abort. */
  readonly last?: {
    readonly jacobian: Float64Array[];
    readonly solution: LinearSolution;
    readonly prior: Prior;
  };
}

/** Weighted residuals, or columns of them, with their correlation taken out. In place. */
export function whiten({ data, correlation }: Task, ...columns: Float64Array[]): void {
  if (correlation.white < 1) filter(correlation, data.curves.flat(), columns, "whiten");
}

/** The correlation of neighbouring residuals, if it is clear and not yet allowed for. Otherwise 0. */
export function unmodelledMemory(
  { data, correlation, lambda, plateau }: Task,
  prediction: Float64Array,
): number {
  if (data.sigmaIsKnown || lambda !== undefined || plateau || correlation.white < 1) return 0;
  const summaries = data.summaries(prediction);
  const mean =
    summaries.reduce((sum, { autocorrelation }) => sum + autocorrelation, 0) / summaries.length;
  return mean > Math.max(0.5, 4 / Math.sqrt(prediction.length)) ? Math.min(mean, 0.99) : 0;
}

/** The indices of the functions' coefficients. */
export function functionColumns({ functions }: Layout): number[] {
  return functions.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, j) => from + j));
}

/**
 * Regularised Gauss-Newton steps: each solves the linearised problem for the whole departure from the
 * guess, with its own choice of λ. A linear model is found out by its first step, and done in it.
 */
export function gaussNewton(model: Model, task: Task, start: Float64Array): Iterate {
  const { data, layout, guess, bounds, signal } = task;
  const columns = functionColumns(layout);
  const residualsOf = (prediction: ArrayLike<number>): Float64Array => {
    const residuals = data.residuals(prediction);
    whiten(task, residuals);
    return residuals;
  };
  let [x, prediction]: Float64Array[] = [start, Float64Array.from(model.predict(start))];
  let last: Iterate["last"];
  let restraint: LinearProblem["restraint"];
  // A start other than the guess is an earlier answer, and needs no path to it.
  let isCautious = start !== guess;
  let freeSteps = 0;
  let jacobian: Float64Array[] | undefined;
  for (let iteration = 0; ; iteration++) {
    task.onProgress?.(x, prediction);
    const ended = (status: Iterate["status"]): Iterate => ({ status, x, prediction, last });
    if (signal?.aborted) return ended("aborted");
    if (iteration === task.maxIterations) return ended("iteration-limit");
    const residuals = residualsOf(prediction);
    const misfit = Math.sqrt(dot(residuals, residuals));
    jacobian ??= weightedJacobian(model, task, x, prediction);
    const rows = jacobian;
    if (signal?.aborted) return ended("aborted");
    if (!Number.isFinite(misfit + jacobian.reduce((sum, row) => sum + dot(row, row), 0)))
      return ended("stalled");

    const priorOf = (problem: LinearProblem): Prior => {
      if (task.plateau) return task.plateau.prior;
      if (restraint) return "lambda" in restraint && last ? last.prior : openingPrior(problem);
      return freeSteps < 3 || !last ? choosePrior(problem) : last.prior;
    };
    const { target, left, ...found } = solveLinearised(task, x, rows, residuals, {
      priorOf,
      restraint,
    });
    const { heldAt, sigma } = found.solution;
    const isSettling = restraint === undefined;
    last = { jacobian, ...found };
    const cost = (at: Float64Array, r: Float64Array): number => {
      const departure = Float64Array.from(columns, (j) => at[j] - guess[j]);
      return found.solution.rows.reduce((sum, row) => sum + dot(row, departure) ** 2, dot(r, r));
    };
    const before = cost(x, residuals);
    const move = target.map((value, j) => value - x[j]);
    const expected = residuals.map((r, i) => r - dot(rows[i], move));
    const promised = before - cost(target, expected);
    const change = Math.sqrt(residuals.reduce((sum, r, i) => sum + (r - expected[i]) ** 2, 0));

    let [taken, gain] = [0, 0];
    for (let share = 1; share > 1e-3 && !taken && !signal?.aborted; share /= 3) {
      const trial = x.map((value, j) =>
        Math.min(Math.max(value + share * move[j], bounds[j][0]), bounds[j][1]),
      );
      const predicted = attempt(() => Float64Array.from(model.predict(trial)));
      const r = predicted && residualsOf(predicted);
      if (!predicted || !r) continue;
      const surprise = Math.sqrt(r.reduce((sum, value, i) => sum + (value - expected[i]) ** 2, 0));
      // The linearisation held to far within the noise, so another would give the same answer.
      const isFinal =
        share === 1 &&
        isSettling &&
        surprise < Math.max(0.03 * sigma, 1e-3 * task.leastNoise) &&
        (layout.scalars.length === 0 || change < sigma);
      const holds = isCautious || surprise < Math.max(0.2 * change, sigma);
      if (!isFinal && !(holds && cost(trial, r) < before - 0.2 * share * Math.abs(promised))) {
        if (!isCautious) break;
        continue;
      }
      gain = before - cost(trial, r);
      [x, prediction, taken, jacobian] = [trial, predicted, share, undefined];
      if (isFinal) return ended("converged");
    }
    if (signal?.aborted) return ended("aborted");
    const isLevel = left > 0.97 * misfit && 2 * sigma * Math.sqrt(residuals.length) > misfit;
    // The rule for λ takes correlated noise for signal. The caller will allow for it, and come back.
    if (taken && iteration > 2 && isLevel && unmodelledMemory(task, prediction))
      return ended("stalled");
    // A step of under a third of a standard error, in all directions together, changes nothing.
    if (isSettling && change < 0.3 * sigma) return ended("converged");
    // So does a shortened one that gains less than one reading's variance.
    if (isSettling && taken > 0 && taken < 1 && gain < sigma ** 2 && promised < 9 * sigma ** 2)
      return ended("converged");
    if (isSettling && !taken && isCautious)
      return ended(promised < 4 * sigma ** 2 ? "converged" : "stalled");

    // A model that proves nonlinear is first asked to explain only part of its misfit, and then λ falls
    // step by step: Bakushinskii, "The problem of the convergence of the iteratively regularized
    // Gauss-Newton method" (1992).
    freeSteps = isSettling ? freeSteps + 1 : 0;
    if (!taken && !isCautious) {
      isCautious = true;
      restraint = { noise: Math.sqrt(0.75 * left ** 2 + 0.25 * misfit ** 2) };
    } else restraint = heldAt ? { lambda: heldAt / (taken === 1 || !taken ? 3 : 1.3) } : undefined;
  }
}

/** Of the predictions, in the residuals' units. */
function weightedJacobian(
  model: Model,
  task: Task,
  x: Float64Array,
  prediction: Float64Array,
): Float64Array[] {
  const { layout, guess, bounds, data } = task;
  const sizes = new Float64Array(x.length);
  for (const { from, to } of [...layout.scalars, ...layout.functions]) {
    const largest = [x, guess].map((values) =>
      values.subarray(from, to).reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    );
    sizes.fill(Math.max(...largest) || 1, from, to);
  }
  const rows = jacobianRows(model, x, prediction, sizes, bounds);
  const slopes = data.slopes(prediction);
  for (const j of x.keys()) {
    const column = slopes.map((slope, i) => -slope * rows[i][j]);
    whiten(task, column);
    for (const [i, row] of rows.entries()) row[j] = column[i];
  }
  return rows;
}

/** The numbers have no penalty, so they are projected out, and found once the functions are. */
function solveLinearised(
  task: Task,
  x: Float64Array,
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
  {
    priorOf,
    restraint,
  }: Pick<LinearProblem, "restraint"> & { priorOf(problem: LinearProblem): Prior },
): { target: Float64Array; solution: LinearSolution; prior: Prior; left: number } {
  const { layout, guess, bounds, data, leastNoise, plateau, lambda = plateau?.lambda } = task;
  const columns = functionColumns(layout);
  const columnOf = (j: number): Float64Array => Float64Array.from(jacobian, (row) => row[j]);
  const blocks = layout.functions.map((block) => ({
    ...block,
    from: columns.indexOf(block.from),
    to: columns.indexOf(block.to - 1) + 1,
  }));
  const [lower, upper] = [0, 1].map((side) =>
    Float64Array.from(columns, (j) => bounds[j][side] - guess[j]),
  );
  const target = x.slice();
  for (let free = layout.scalars.map(({ from }) => from); ; ) {
    for (const j of columns) target[j] = guess[j];
    for (const j of free) target[j] = x[j];
    const rest = (): Float64Array =>
      residuals.map(
        (r, i) => r - jacobian[i].reduce((sum, entry, j) => sum + entry * (target[j] - x[j]), 0),
      );
    const [given, ...own] = [rest(), ...columns.map(columnOf)];
    for (const unit of orthonormal(free.map(columnOf)))
      for (const column of [given, ...own]) addScaled(column, -dot(unit, column), unit);
    const matrix = Array.from(given, (_, i) => Float64Array.from(own, (column) => column[i]));
    const problem: LinearProblem = {
      matrix,
      data: given,
      blocks,
      lower,
      upper,
      isCalibrated: data.sigmaIsKnown,
      leastNoise,
      lambda,
      restraint,
    };
    const prior = priorOf(problem);
    const solution = linearStep(problem, prior);
    for (const [k, j] of columns.entries()) target[j] += solution.departure[k];

    const moves = free.length
      ? linearFit(
          free.map(columnOf),
          rest().map((r) => -r),
        ).x
      : [];
    const inside = free.filter((j, k) => {
      const [min, max] = bounds[j].map((bound) =>
        Math.abs(bound - x[j]) < 0.02 * Math.abs(x[j]) ? bound : x[j] + 0.7 * (bound - x[j]),
      );
      target[j] = Math.min(Math.max(x[j] + moves[k], min), max);
      return target[j] === x[j] + moves[k];
    });
    const left = rest();
    if (inside.length === free.length)
      return { target, solution, prior, left: Math.sqrt(dot(left, left)) };
    free = inside;
  }
}
