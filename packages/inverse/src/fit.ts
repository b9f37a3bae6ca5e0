import { Random } from "@frac/optim";
import { Data } from "./data.ts";
import { type Discretisation, watched } from "./grid/discretisation.ts";
import { GRID_LIMIT } from "./grid/settle.ts";
import { LOSSES, type LossName } from "./loss.ts";
import { Misfit } from "./misfit.ts";
import { boundsOf, type Model, type Readings, type Unknown } from "./model.ts";
import type { Estimate, Fit, FitProgress } from "./result.ts";
import type { Task } from "./search/local-fit.ts";
import { search } from "./search/search.ts";
import { assess, type IntervalKind } from "./uncertainty/assess.ts";

export interface FitOptions<Grid = undefined> {
  readonly unknowns: readonly Unknown[];
  /** `"huber"` and the smoothed `"absolute"` resist outliers. Default `"squares"`. */
  readonly loss?: LossName;
  /** `"global"` also searches from points all over the bounds. Default `"guess"`. */
  readonly start?: "guess" | "global";
  /** Default `"linear"`. */
  readonly intervals?: IntervalKind;
  /** Of the bootstrap. Default 200. */
  readonly samples?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Values of some unknowns that make a simpler model, to be fitted too and compared. */
  readonly simpler?: Readonly<Record<string, number>>;
  /** For each search. Default 200. */
  readonly maxIterations?: number;
  readonly onProgress?: (progress: FitProgress<Grid>) => void;
  readonly signal?: AbortSignal;
}

/**
 * Estimates the unknowns from the data, and says how far to trust them. Given a family of grids in
 * place of a model, it also chooses the grid.
 */
export function fit<Grid = undefined>(
  model: Model | Discretisation<Grid>,
  readings: readonly Readings[],
  options: FitOptions<Grid>,
): Fit<Grid> {
  const { unknowns, loss = "squares", start = "guess", intervals = "linear" } = options;
  const { samples = 200, seed = 0, maxIterations = 200, onProgress, signal } = options;
  requireOneOf("loss", loss, Object.keys(LOSSES));
  requireOneOf("start", start, ["guess", "global"]);
  requireOneOf("intervals", intervals, ["linear", "profile", "bootstrap"]);
  if (!Number.isInteger(samples) || samples < 40) {
    throw new RangeError(`samples must be a whole number of 40 or more, but is ${samples}.`);
  }
  const names = unknowns.map(({ name }) => name);
  const held = Object.entries(options.simpler ?? {}).map(([name, value]) => {
    requireOneOf("A name in simpler", name, names);
    return [names.indexOf(name), value] as const;
  });

  const { family, lastGrid } = watched(model);
  const data = new Data(readings);
  const bare = (x: Float64Array): Estimate[] =>
    names.map((name, k) => ({
      name,
      value: x[k],
      standardError: NaN,
      plainStandardError: NaN,
      interval: [NaN, NaN],
    }));
  const task: Task = {
    misfit: new Misfit(data, LOSSES[loss]),
    guess: Float64Array.from(unknowns, ({ guess }) => guess),
    bounds: boundsOf(unknowns),
    maxIterations,
    signal,
    onProgress:
      onProgress &&
      ((x, prediction) =>
        onProgress({ estimates: bare(x), rms: data.rms(prediction), grid: lastGrid() })),
  };
  const random = new Random(seed);
  const found = search(family, task, {
    random: start === "global" ? random : undefined,
    held: held.length ? new Map(held) : undefined,
  });

  const { minimum, grid, settled } = found;
  const known = { rms: data.rms(minimum.prediction), grid, prediction: minimum.prediction };
  const onEstimates = (estimates: Estimate[]): void => onProgress?.({ ...known, estimates });
  const assessed =
    minimum.jacobian.length < names.length || !Number.isFinite(minimum.value)
      ? { estimates: bare(minimum.x), correlations: [], otherMinima: [], warnings: [] }
      : assess(family.model(grid), found, {
          names,
          intervals,
          samples,
          random,
          constraints: held.length,
          onEstimates,
        });
  const { status, message } = signal?.aborted
    ? ({
        status: "aborted",
        message: "The fit was stopped; this is the best estimate so far.",
      } as const)
    : minimum.status === "converged" && !settled
      ? ({ status: "grid-limit", message: GRID_LIMIT } as const)
      : minimum;
  return { status, message, ...known, ...assessed, residuals: data.summaries(minimum.prediction) };
}

function requireOneOf(name: string, value: string, allowed: readonly string[]): void {
  if (!allowed.includes(value)) {
    throw new RangeError(`${name} must be one of ${allowed.join(", ")}, but is "${value}".`);
  }
}
