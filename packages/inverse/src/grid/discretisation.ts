import { lockstep } from "@frac/optim/internal";
import { type Context, Solver, type Steps } from "../batch/solver.ts";
import type { Model } from "../model.ts";

/** One way in which a grid can be made finer, such as more cells or more steps. */
export interface Axis<Grid> {
  /** The grid with half the spacing. Absent, or undefined, if this axis is not to be refined. */
  finer?(grid: Grid): Grid | undefined;
  /** The grid with twice the spacing, for judging an axis that the user has fixed. */
  coarser?(grid: Grid): Grid | undefined;
  /** The power of the spacing at which the error falls, or a safe bound on it. Default 2. */
  readonly order?: number;
}

/** A family of models that tend to the exact one as their grid is refined. */
export interface Discretization<Grid> {
  readonly start: Grid;
  readonly axes: readonly Axis<Grid>[];
  model(grid: Grid): Model;
  /** Whether automatic refinement may go as far as this grid. */
  affordable(grid: Grid): boolean;
}

/** The same, as a search asks it. */
export interface Family<Grid> extends Omit<Discretization<Grid>, "model"> {
  solver(grid: Grid): Solver<Grid>;
}

export interface AxisError<Grid> {
  readonly axis: Axis<Grid>;
  /** The estimate of exact − predicted that is due to this axis. */
  readonly error: Float64Array;
}

/** Richardson's estimate of the error along each axis that can be compared. */
export function* axisErrors<Grid>(
  family: Family<Grid>,
  grid: Grid,
  parameters: Float64Array,
  prediction: Float64Array,
): Steps<AxisError<Grid>[]> {
  function* errorOf(axis: Axis<Grid>): Steps<AxisError<Grid>[]> {
    const finer = axis.finer?.(grid);
    const other = finer ?? axis.coarser?.(grid);
    if (other === undefined) return [];
    const values = yield* family.solver(other).predict(parameters);
    const gain = 2 ** (axis.order ?? 2);
    const factor = (finer === undefined ? -1 : gain) / (gain - 1);
    return [{ axis, error: prediction.map((value, i) => factor * (values[i] - value)) }];
  }
  return (yield* lockstep(family.axes.map(errorOf))).flat();
}

export interface Demand<Grid> {
  readonly axis: Axis<Grid>;
  /** The error over what is allowed. */
  readonly excess: number;
}

/** The demands that exceed what is allowed, on axes that can still be refined. */
export function unmet<Grid>(grid: Grid, demands: readonly Demand<Grid>[]): Demand<Grid>[] {
  return demands.filter(({ axis, excess }) => !(excess <= 1) && axis.finer?.(grid) !== undefined);
}

/**
 * Halves the spacing on the worst axis, again and again, while the grid stays affordable. At most
 * twice for each axis, since an estimate from a coarse grid is not worth more. Undefined if there
 * is nothing to do, or nothing that can be done.
 */
export function nextGrid<Grid>(
  family: Family<Grid>,
  grid: Grid,
  demands: readonly Demand<Grid>[],
): Grid | undefined {
  const queue = unmet(grid, demands)
    .flatMap(({ axis, excess }) => [excess, excess / 4].map((left) => ({ axis, left })))
    .filter(({ left }) => !(left <= 1))
    .sort((a, b) => b.left - a.left);
  let next: Grid | undefined;
  for (const { axis } of queue) {
    const finer = axis.finer?.(next ?? grid);
    if (finer !== undefined && family.affordable(finer)) next = finer;
  }
  return next;
}

/** A lone model is a family of one. */
export function familyOf<Grid>(
  given: Model | Discretization<Grid>,
  context: Context,
): Family<Grid> {
  const family: Discretization<Grid> =
    "predict" in given
      ? { start: undefined as Grid, axes: [], model: () => given, affordable: () => true }
      : given;
  return {
    start: family.start,
    axes: family.axes,
    affordable: (grid) => family.affordable(grid),
    solver: (grid) => new Solver(family.model(grid), grid, context),
  };
}
