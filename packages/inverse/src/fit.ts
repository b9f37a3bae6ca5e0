import type { Status } from "@frac/optim";
import studentQuantile from "@stdlib/stats-base-dists-t-quantile";
import type { Discretisation } from "./grid/discretisation.ts";
import { openingGrid, refinedFit } from "./grid/refined-fit.ts";
import { GRID_LIMIT } from "./grid/settle.ts";
import { localFit, residualVariance, type Task } from "./local-fit.ts";
import { Misfit } from "./misfit.ts";
import { boundsOf, type Model, type Readings, type Unknown } from "./model.ts";

export interface FitOptions {
  readonly unknowns: readonly Unknown[];
  /** For each search. Default 200. */
  readonly maxIterations?: number;
  readonly onProgress?: (progress: { x: Float64Array; iterations: number }) => void;
  readonly signal?: AbortSignal;
}

export interface Estimate {
  readonly name: string;
  readonly value: number;
  readonly standardError: number;
  /** 95%, cut to the bounds. */
  readonly interval: readonly [number, number];
  /** How far the value would still move on an infinitely fine grid. */
  readonly gridShift?: number;
}

export interface Fit<Grid = undefined> {
  readonly status: Status | "grid-limit";
  readonly message: string;
  readonly estimates: Estimate[];
  readonly prediction: Float64Array;
  readonly rms: number;
  readonly grid: Grid;
}

/** Estimates the unknowns from the data. Given a family of grids, it also chooses the grid. */
export function fit<Grid = undefined>(
  model: Model | Discretisation<Grid>,
  data: readonly Readings[],
  options: FitOptions,
): Fit<Grid> {
  const { unknowns, maxIterations = 200, onProgress, signal } = options;
  const family: Discretisation<Grid> =
    "predict" in model
      ? { start: undefined as Grid, axes: [], model: () => model, affordable: () => true }
      : model;
  const misfit = new Misfit(data);
  const guess = Float64Array.from(unknowns, (unknown) => unknown.guess);
  const task: Task = {
    misfit,
    guess,
    bounds: boundsOf(unknowns),
    maxIterations,
    onProgress,
    signal,
  };

  const opening = openingGrid(family, task, guess);
  const first = localFit(family.model(opening), task, guess);
  const { minimum, grid, shifts, settled } = refinedFit(family, task, opening, first);

  const sigma = Math.sqrt(residualVariance(misfit, minimum));
  const quantile = studentQuantile(0.975, Math.max(misfit.values.length - guess.length, 1));
  const estimates = unknowns.map(({ name, min = -Infinity, max = Infinity }, k): Estimate => {
    const [value, standardError] = [minimum.x[k], sigma * minimum.standardErrors[k]];
    const reach = quantile * standardError;
    const interval = [Math.max(value - reach, min), Math.min(value + reach, max)] as const;
    return { name, value, standardError, interval, gridShift: shifts?.[k] };
  });
  const { status, message } =
    minimum.status === "converged" && !settled
      ? { status: "grid-limit" as const, message: GRID_LIMIT }
      : minimum;
  const { prediction } = minimum;
  return { status, message, estimates, prediction, rms: misfit.rms(minimum.residuals), grid };
}
