import { drive } from "../batch/drive.ts";
import { plainContext, type Steps } from "../batch/solver.ts";
import {
  axisErrors,
  type Discretization,
  type Family,
  familyOf,
  nextGrid,
  unmet,
} from "./discretisation.ts";

/** The options of `settle`. */
export interface SettleOptions<Grid> {
  /** The error allowed in each entry of a prediction, on each axis. */
  readonly allowed: (prediction: Float64Array, grid: Grid) => ArrayLike<number>;
  readonly maxIterations?: number;
  readonly signal?: AbortSignal;
}

/** What `settle` gives: a prediction, and the grid on which it was made. */
export interface Settled<Grid> {
  readonly status: "converged" | "grid-limit" | "aborted";
  readonly message: string;
  readonly grid: Grid;
  readonly prediction: Float64Array;
  /** The estimated size of the error in each entry. Absent if no axis could be compared. */
  readonly errors?: Float64Array;
}

export const GRID_LIMIT =
  "The answer was still changing on the finest grid that is tried automatically; " +
  "choose a finer one by hand.";

const MESSAGES = {
  converged: "The answer has settled.",
  "grid-limit": GRID_LIMIT,
  aborted: "The refinement was stopped.",
};

/** Refines the grid until a prediction stops changing. */
export function settle<Grid>(
  family: Discretization<Grid>,
  parameters: ArrayLike<number>,
  options: SettleOptions<Grid>,
): Settled<Grid> {
  return drive(settling(familyOf(family, plainContext()), Float64Array.from(parameters), options));
}

export function* settling<Grid>(
  family: Family<Grid>,
  x: Float64Array,
  { allowed, maxIterations = Infinity, signal }: SettleOptions<Grid>,
): Steps<Settled<Grid>> {
  for (let grid = family.start, round = 1; ; round++) {
    const prediction = yield* family.solver(grid).predict(x);
    const estimates = signal?.aborted ? [] : yield* axisErrors(family, grid, x, prediction);
    const limits = allowed(prediction, grid);
    const demands = estimates.map(({ axis, error }) => {
      const excess = error.reduce((most, e, i) => Math.max(most, e && Math.abs(e) / limits[i]), 0);
      return { axis, excess };
    });
    const goOn = round < maxIterations && !signal?.aborted;
    const next = goOn ? nextGrid(family, grid, demands) : undefined;
    if (next !== undefined) {
      grid = next;
      continue;
    }
    const settled = unmet(grid, demands).length === 0;
    const status = signal?.aborted ? "aborted" : settled ? "converged" : "grid-limit";
    const errors = estimates.length
      ? prediction.map((_, i) => estimates.reduce((sum, { error }) => sum + Math.abs(error[i]), 0))
      : undefined;
    return { status, message: MESSAGES[status], grid, prediction, errors };
  }
}
