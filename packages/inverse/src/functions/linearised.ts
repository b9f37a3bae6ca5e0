import { addScaled, dot } from "@frac/linalg";
import type { Model } from "../model.ts";
import { orthonormal } from "../noise/estimate.ts";
import { linearFit } from "../search/local-fit.ts";
import { jacobianRows } from "./jacobian.ts";
import { type LinearProblem, type LinearSolution, linearStep, type Prior } from "./linear-step.ts";
import { functionColumns, type Task, whiten } from "./task.ts";

/** Of the predictions, in the residuals' units. */
export function weightedJacobian(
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
export function solveLinearized(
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
