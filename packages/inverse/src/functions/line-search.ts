import { distance, dot } from "@frac/linalg";
import { attempt, type Model } from "../model.ts";
import type { LinearSolution } from "./linear-step.ts";
import { functionColumns, type Task, whiteResiduals } from "./task.ts";

/** The way from x to the linearised problem's solution. */
export interface Line {
  readonly x: Float64Array;
  readonly target: Float64Array;
  readonly residuals: Float64Array;
  readonly jacobian: readonly Float64Array[];
  readonly solution: LinearSolution;
}

export interface Search {
  /** By the linearisation: what the whole step takes off the cost, and how far it moves the residuals. */
  readonly promised: number;
  readonly change: number;
  readonly step?: {
    readonly share: number;
    readonly x: Float64Array;
    readonly prediction: Float64Array;
    readonly gain: number;
    /** The linearisation held to far within the noise, so another would give the same answer. */
    readonly isExact: boolean;
  };
}

/** A cautious search shortens the step until it gains. Any other takes it whole, if it does as predicted. */
export function lineSearch(
  model: Model,
  task: Task,
  line: Line,
  { isCautious, mayEnd }: Record<"isCautious" | "mayEnd", boolean>,
): Search {
  const { layout, guess, bounds, leastNoise, signal } = task;
  const { x, target, residuals, jacobian } = line;
  const { rows, sigma } = line.solution;
  const columns = functionColumns(layout);
  const cost = (at: Float64Array, r: Float64Array): number => {
    const departure = Float64Array.from(columns, (j) => at[j] - guess[j]);
    return rows.reduce((sum, row) => sum + dot(row, departure) ** 2, dot(r, r));
  };
  const before = cost(x, residuals);
  const move = target.map((value, j) => value - x[j]);
  const expected = residuals.map((r, i) => r - dot(jacobian[i], move));
  const [promised, change] = [before - cost(target, expected), distance(residuals, expected)];

  for (let share = 1; share > (isCautious ? 1e-3 : 0.5) && !signal?.aborted; share /= 3) {
    const trial = x.map((value, j) =>
      Math.min(Math.max(value + share * move[j], bounds[j][0]), bounds[j][1]),
    );
    const prediction = attempt(() => Float64Array.from(model.predict(trial)));
    if (!prediction) continue;
    const found = whiteResiduals(task, prediction);
    const [surprise, gain] = [distance(found, expected), before - cost(trial, found)];
    const isExact =
      mayEnd &&
      share === 1 &&
      surprise < Math.max(0.03 * sigma, 1e-3 * leastNoise) &&
      (layout.scalars.length === 0 || change < sigma);
    const holds = isCautious || surprise < Math.max(0.2 * change, sigma);
    if (isExact || (holds && gain > 0.2 * share * Math.abs(promised))) {
      return { promised, change, step: { share, x: trial, prediction, gain, isExact } };
    }
  }
  return { promised, change };
}
