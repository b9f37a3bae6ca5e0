import { dot } from "@frac/linalg";
import { drive } from "../batch/drive.ts";
import { plainContext } from "../batch/solver.ts";
import { Data } from "../data.ts";
import {
  axisErrors,
  type Demand,
  type Discretization,
  type Family,
  familyOf,
  nextGrid,
  unmet,
} from "../grid/discretisation.ts";
import { openingGrid } from "../grid/refined-fit.ts";
import { GRID_LIMIT } from "../grid/settle.ts";
import { Misfit } from "../misfit.ts";
import type { Model, Readings, Unknown } from "../model.ts";
import { INDEPENDENT } from "../noise/correlation.ts";
import { assessRecovery } from "./assess.ts";
import { gaussNewton } from "./gauss-newton.ts";
import type { Recovery } from "./recovery.ts";
import { type Ending, type Iterate, type Task, unmodelledMemory, whiten } from "./task.ts";
import { Layout, type UnknownFunction } from "./unknowns.ts";

/** The options of `recover`. */
export interface RecoverOptions<Grid = undefined> {
  /** Functions and numbers, in the order in which the model takes them. */
  readonly unknowns: readonly (Unknown | UnknownFunction)[];
  /** Default: by the discrepancy principle if every reading has a sigma, and otherwise automatic. */
  readonly lambda?: number;
  /** Gauss-Newton steps on each grid. Default 40. */
  readonly maxIterations?: number;
  /** Gets the best so far, with no bands yet. */
  readonly onProgress?: (unfinished: Recovery<Grid>) => void;
  readonly signal?: AbortSignal;
}

const MESSAGES: Record<Recovery["status"], string> = {
  converged: "The recovery converged.",
  "iteration-limit": "The recovery ran out of iterations; start nearer, or bound the unknowns.",
  stalled:
    "No step improves the fit, yet this is not its best; start nearer, or bound the unknowns.",
  "grid-limit": GRID_LIMIT,
  aborted: "The recovery was stopped; this is the best estimate so far.",
};

/** Beyond this the dense algebra is too slow. Larger problems go to the matrix-free methods directly. */
const MOST_COEFFICIENTS = 3000;

/** Recovers unknown functions, and any numbers with them, with nothing to tune. */
export function recover<Grid = undefined>(
  model: Model | Discretization<Grid>,
  readings: readonly Readings[],
  options: RecoverOptions<Grid>,
): Recovery<Grid> {
  const { lambda, maxIterations = 40, onProgress, signal } = options;
  const layout = new Layout(options.unknowns);
  if (layout.functions.length === 0)
    throw new RangeError("unknowns must include a function; for numbers alone, use fit.");
  if (layout.size > MOST_COEFFICIENTS) {
    const cure = "use a coarser basis, or hand jacobianOf(model, x) to @frac/regularization";
    throw new RangeError(
      `There are ${layout.size} coefficients, over the limit of ${MOST_COEFFICIENTS}; ${cure}.`,
    );
  }
  const family = familyOf(model, plainContext());
  const data = new Data(readings);
  const guess = layout.guess();
  const bounds = layout.bounds(guess);
  const resultOf = (iterate: Iterate, grid: Grid, status: Recovery["status"]): Recovery<Grid> => {
    const { x, prediction } = iterate;
    const summary = {
      x,
      prediction,
      grid,
      rms: data.rms(prediction),
      residuals: data.summaries(prediction),
    };
    return { status, message: MESSAGES[status], ...summary, ...assessRecovery(task, iterate) };
  };
  const rounding =
    1e-7 *
    Math.sqrt(
      data.slopes(data.values).reduce((sum, slope, i) => sum + (slope * data.values[i]) ** 2, 0),
    );
  let task: Task = {
    ...{ data, layout, guess, bounds, lambda, maxIterations, signal },
    correlation: INDEPENDENT,
    // Readings that are all 0 have no scale of their own.
    leastNoise: rounding || 1e-30,
    onProgress:
      onProgress && ((x, prediction) => onProgress(resultOf({ x, prediction }, grid, "aborted"))),
  };

  const opening = { misfit: new Misfit(data), bounds, guess, maxIterations, signal };
  let grid: Grid = drive(openingGrid(family, opening, guess));
  for (let start = guess; ; ) {
    const iterate = gaussNewton(family.solver(grid).model, task, start);
    if (iterate.status === "aborted" || !iterate.last)
      return resultOf(iterate, grid, iterate.status as Ending);
    const demands = gridDemands(family, grid, task, iterate);
    const next = nextGrid(family, grid, demands);
    const gridError = Math.hypot(...demands.map(({ size }) => size));
    const { solution, prior } = iterate.last;
    const noise = solution.sigma * Math.sqrt(data.values.length);
    // A coarse grid leaves correlated residuals too, and those go away.
    const isGridBlameless = next === undefined || gridError < 0.3 * noise;
    const memory = isGridBlameless ? unmodelledMemory(task, iterate.prediction) : 0;
    // Fitting below the grid's own error would blow it up into the function.
    const isOverfitted = next === undefined && task.leastNoise < gridError / 2 && noise < gridError;
    // A path of falling λ that was cut short is taken again from its beginning.
    start = solution.heldAt && !memory ? guess : iterate.x;
    if (isOverfitted) task = { ...task, leastNoise: gridError };
    else if (next !== undefined && !memory) grid = next;
    else if (memory || iterate.status === "correlated-noise") {
      // What a nonlinear model lacks, wild functions mimic a little. No rule for noise keeps them out.
      task = solution.heldAt
        ? { ...task, plateau: { lambda: solution.heldAt, prior, memory } }
        : { ...task, correlation: { memory, white: 0 } };
    } else {
      const settled = unmet(grid, demands).every(({ excess }) => excess < 10);
      const isLimited = iterate.status === "converged" && !settled;
      return resultOf(iterate, grid, isLimited ? "grid-limit" : iterate.status);
    }
  }
}

/** The grid's error should be a small part of the noise, or of the signal if there is next to none. */
function gridDemands<Grid>(
  family: Family<Grid>,
  grid: Grid,
  task: Task,
  { x, prediction, last }: Iterate,
): (Demand<Grid> & { size: number })[] {
  const slopes = task.data.slopes(prediction);
  const lengthOf = (values: Float64Array): number => {
    const weighted = values.map((value, i) => value * slopes[i]);
    whiten(task, weighted);
    return Math.sqrt(dot(weighted, weighted));
  };
  const mean = prediction.reduce((sum, value) => sum + value, 0) / prediction.length;
  const noise = (last?.solution.sigma ?? 0) * Math.sqrt(prediction.length);
  const allowed = Math.max(
    0.05 * noise,
    1e-4 * lengthOf(prediction.map((value) => value - mean)),
    task.leastNoise,
  );
  return drive(axisErrors(family, grid, x, prediction)).map(({ axis, error }) => ({
    axis,
    size: lengthOf(error),
    excess: lengthOf(error) / allowed,
  }));
}
