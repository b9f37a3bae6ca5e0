import { addScaled } from "@frac/linalg";
import { ifSolvable, type Solver, type Steps } from "../batch/solver.ts";
import { sumOfSquares } from "../data.ts";
import { isOnBound, linearFit, localFit, type Minimum, type Task } from "../search/local-fit.ts";
import { axisErrors, type Family, nextGrid, unmet } from "./discretisation.ts";
import { settling } from "./settle.ts";

export interface RefinedMinimum<Grid> {
  readonly minimum: Minimum;
  readonly grid: Grid;
  /** How far each estimate would still move on an infinitely fine grid. Absent if unknown. */
  readonly shifts?: Float64Array;
  readonly settled: boolean;
}

/** On each axis, an estimate may shift by this share of its standard error... */
const OF_STANDARD_ERROR = 0.1;
/** ...or of its size, since data without noise would never be satisfied. */
const OF_SIZE = 3e-5;
/** And the rms may change by this share. */
const OF_RMS = 1e-3;
/** When refinement has to stop, these limits may be missed by this factor. */
const GRACE = 10;

/** A grid that gets the shape of the prediction right, so that a search starts in the right valley. */
export function* openingGrid<Grid>(
  family: Family<Grid>,
  task: Task,
  at: Float64Array,
): Steps<Grid> {
  if (!family.axes.some((axis) => axis.finer?.(family.start) !== undefined)) return family.start;
  const allowed = (prediction: Float64Array): Float64Array => {
    const { values } = task.misfit.data;
    const high = values.reduce((most, v, i) => Math.max(most, v, prediction[i]), -Infinity);
    const low = values.reduce((least, v, i) => Math.min(least, v, prediction[i]), Infinity);
    return values.map(() => 0.02 * (high - low));
  };
  return (yield* settling(family, at, { allowed, maxIterations: 3, signal: task.signal })).grid;
}

/**
 * Fits on one grid after another, until refining would no longer move the answer. The grid is
 * fixed during each search, so that the objective is smooth.
 */
export function* refinedFit<Grid>(
  family: Family<Grid>,
  task: Task,
  opening: Grid,
  first: Minimum,
): Steps<RefinedMinimum<Grid>> {
  for (let grid = opening, minimum = first; ; ) {
    if (minimum.status === "aborted" || minimum.status === "no-finite-value") {
      return { minimum, grid, settled: true };
    }
    const effects = (yield* axisErrors(family, grid, minimum.x, minimum.prediction)).map(
      ({ axis, error }) => ({ axis, ...effectOf(error, task, minimum) }),
    );
    if (task.signal?.aborted) return { minimum, grid, settled: true };
    const next = nextGrid(family, grid, effects);
    if (next === undefined) {
      const total = (k: number): number =>
        effects.reduce((sum, { shift }) => sum + Math.abs(shift[k]), 0);
      const shifts = effects.length ? minimum.x.map((_, k) => total(k)) : undefined;
      const settled = unmet(grid, effects).every(({ excess }) => excess <= GRACE);
      return { minimum, grid, shifts, settled };
    }
    const refitted = yield* refit(family.solver(next), task, minimum, forecast(minimum, effects));
    if (refitted.status === "aborted") return { minimum, grid, settled: true };
    [grid, minimum] = [next, refitted];
  }
}

/** Where the minimum should lie on the next grid. Large shifts come from grids too coarse to tell. */
function forecast({ x }: Minimum, effects: readonly Effect[]): Float64Array {
  const moved = x.slice();
  for (const { shift, excess } of effects) {
    // As in nextGrid, an axis is halved up to twice.
    const gained = excess > 4 ? 15 / 16 : excess > 1 ? 3 / 4 : 0;
    addScaled(moved, gained, shift);
  }
  return moved.every((value, k) => Math.abs(value - x[k]) <= 0.2 * Math.abs(x[k])) ? moved : x;
}

interface Effect {
  readonly shift: Float64Array;
  readonly excess: number;
}

/** What an error in the prediction does to the estimates, by the fit's own linearisation. */
function effectOf(error: Float64Array, task: Task, minimum: Minimum): Effect {
  const { misfit, guess } = task;
  const { x, prediction, residuals, jacobian, standardErrors } = minimum;
  const changeBy = (delta: Float64Array): Float64Array =>
    misfit
      .residuals(prediction.map((value, i) => value + delta[i]))
      .map((r, i) => r - residuals[i]);
  const change = changeBy(error);

  const movable = [...jacobian.keys()].filter(
    (k) => !isOnBound(task, x, k) && Number.isFinite(standardErrors[k]),
  );
  const shift = new Float64Array(x.length);
  if (movable.length > 0) {
    const columns = movable.map((k) => jacobian[k]);
    const solved = linearFit(columns, change);
    for (const [i, k] of movable.entries()) shift[k] = solved.x[i];
  }

  const sigma = Math.sqrt(misfit.variance(prediction, x.length)) || 0;
  const excesses = movable.map((k) => {
    const size = Math.max(Math.abs(x[k]), 0.01 * Math.abs(guess[k]));
    const allowed = Math.max(OF_STANDARD_ERROR * sigma * standardErrors[k], OF_SIZE * size);
    return shift[k] && Math.abs(shift[k]) / allowed;
  });
  const length = lengthOf(residuals);
  const lengthened = Math.abs(lengthOf(residuals.map((r, i) => r + change[i])) - length);
  // An instrument's constant offset is no part of the signal's size.
  const mean = prediction.reduce((sum, value) => sum + value, 0) / prediction.length;
  const signal = prediction.map((value) => Math.min(Math.abs(value), Math.abs(value - mean)));
  const negligible = lengthOf(changeBy(signal.map((size) => OF_SIZE * size)));
  const ofRms = lengthened && lengthened / Math.max(OF_RMS * length, negligible);
  return { shift, excess: Math.max(ofRms, ...excesses) };
}

function lengthOf(values: Float64Array): number {
  return Math.sqrt(sumOfSquares(values));
}

/**
 * Goes on from the last grid's minimum, or from where it is `expected` now. A coarse grid can hide a
 * parameter (its own smearing outweighs a small diffusivity), and a search cannot bring back one that
 * has no slope, so any that were lost, or driven to a bound of 0, start again from their guess.
 */
export function* refit(
  solver: Solver,
  task: Task,
  last: Minimum,
  expected = last.x,
): Steps<Minimum> {
  const sigma = Math.sqrt(task.misfit.variance(last.prediction, last.x.length));
  const isLost = Array.from(last.x, (value, k) => {
    const size = Math.max(Math.abs(value), Math.abs(task.guess[k]));
    const isOff = value === 0 && isOnBound(task, last.x, k);
    return (isOff || sigma * last.standardErrors[k] > size) && value !== task.guess[k];
  });
  const start = expected.map((value, k) => (isLost[k] ? task.guess[k] : value));
  const isMoved = start.some((value, k) => value !== last.x[k]);
  const [fresh] = isMoved ? yield* ifSolvable(localFit(solver, task, start)) : [];
  if (!fresh || !Number.isFinite(fresh.value)) return yield* localFit(solver, task, last.x);
  if (!isLost.includes(true)) return fresh;
  const carried = yield* solver.predict(last.x);
  if (fresh.value <= task.misfit.value(carried)) return fresh;
  return yield* localFit(solver, task, last.x, new Map([[last.x.join(), carried]]));
}
