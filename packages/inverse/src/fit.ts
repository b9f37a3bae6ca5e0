import { Random } from "@frac/optim";
import { requireOneOf } from "@frac/optim/internal";
import type { Checkpoint } from "./batch/backend.ts";
import { type Backends, drive, driveAsync } from "./batch/drive.ts";
import type { Steps } from "./batch/solver.ts";
import { Data } from "./data.ts";
import { type Discretization, familyOf } from "./grid/discretisation.ts";
import { GRID_LIMIT } from "./grid/settle.ts";
import { LOSSES, type LossName } from "./loss.ts";
import { Misfit } from "./misfit.ts";
import { boundsOf, type Model, type Readings, type Unknown } from "./model.ts";
import type { Effort, Estimate, Fit, FitProgress } from "./result.ts";
import { STARTS, type Start } from "./search/global-start.ts";
import type { Task } from "./search/local-fit.ts";
import { search } from "./search/search.ts";
import { assess, type IntervalKind } from "./uncertainty/assess.ts";

/** The options of `fit`. */
export interface FitOptions<Grid = undefined> {
  readonly unknowns: readonly Unknown[];
  /** `"huber"` and the smoothed `"absolute"` resist outliers. Default `"squares"`. */
  readonly loss?: LossName;
  /**
   * Besides the guess, searches can start from the best of many points all over the bounds
   * (`"global"`), or of those that a particle `"swarm"` or an ant `"colony"` visits. Default `"guess"`.
   */
  readonly start?: Start;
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
  /** Keeps the work as it is done, and supplies what it already holds. Grids must survive JSON. */
  readonly checkpoint?: Checkpoint;
  readonly onProgress?: (progress: FitProgress<Grid> & Effort) => void;
  readonly signal?: AbortSignal;
}

/** The options of `fitAsync`. */
export interface FitAsyncOptions<Grid = undefined> extends FitOptions<Grid>, Backends<Grid> {
  /** How many samples or refits share a batch. It does not change the result. Default 32. */
  readonly width?: number;
}

/** The readings that the searches of one batch may hold between them, for each unknown. */
const MOST_IN_FLIGHT = 2 ** 22;

/**
 * Estimates the unknowns from the data, and says how far to trust them. Given a family of grids in
 * place of a model, it also chooses the grid.
 */
export function fit<Grid = undefined>(
  model: Model | Discretization<Grid>,
  readings: readonly Readings[],
  options: FitOptions<Grid>,
): Fit<Grid> {
  return drive(fitting(model, readings, options), options.signal);
}

/** The same fit with its solves made elsewhere. An exact back end gives the same result, bit for bit. */
export function fitAsync<Grid = undefined>(
  model: Model | Discretization<Grid>,
  readings: readonly Readings[],
  options: FitAsyncOptions<Grid>,
): Promise<Fit<Grid>> {
  const steps = fitting(model, readings, options, options.roughBackend !== undefined);
  return driveAsync(steps, options, options.signal);
}

function* fitting<Grid>(
  model: Model | Discretization<Grid>,
  readings: readonly Readings[],
  options: FitAsyncOptions<Grid>,
  hasRough = false,
): Steps<Fit<Grid>> {
  const { unknowns, loss = "squares", start = "guess", intervals = "linear" } = options;
  const { samples = 200, seed = 0, maxIterations = 200, onProgress, signal } = options;
  requireOneOf("loss", loss, Object.keys(LOSSES));
  requireOneOf("start", start, STARTS);
  requireOneOf("intervals", intervals, ["linear", "profile", "bootstrap"]);
  if (!Number.isInteger(samples) || samples < 40) {
    throw new RangeError(`samples must be a whole number of 40 or more, but is ${samples}.`);
  }
  const names = unknowns.map(({ name }) => name);
  const held = Object.entries(options.simpler ?? {}).map(([name, value]) => {
    requireOneOf("A name in simpler", name, names);
    return [names.indexOf(name), value] as const;
  });

  const data = new Data(readings);
  const { checkpoint, width: wanted = 32 } = options;
  const width = Math.min(wanted, Math.ceil(MOST_IN_FLIGHT / data.values.length));
  const counts = { solves: 0, roughSolves: 0 };
  const family = familyOf(model, { counts, width, hasRough, checkpoint, signal });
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
    // A grid may leave an error of a tenth of a standard error, which no closer search would mend.
    closeness: family.axes.length > 0 ? 0.02 : undefined,
    signal,
    onProgress:
      onProgress &&
      ((x, prediction, grid) =>
        onProgress({
          estimates: bare(x),
          rms: data.rms(prediction),
          grid: grid as Grid,
          ...counts,
        })),
  };
  const random = new Random(seed);
  const found = yield* search(family, task, {
    start,
    random,
    held: held.length ? new Map(held) : undefined,
  });

  const { minimum, grid, settled } = found;
  const known = { rms: data.rms(minimum.prediction), grid, prediction: minimum.prediction };
  const onEstimates = (estimates: Estimate[]): void =>
    onProgress?.({ ...known, ...counts, estimates });
  const assessed =
    minimum.jacobian.length < names.length || !Number.isFinite(minimum.value)
      ? { estimates: bare(minimum.x), correlations: [], otherMinima: [], warnings: [] }
      : yield* assess(family.solver(grid), found, {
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
  return {
    status,
    message,
    ...known,
    ...counts,
    ...assessed,
    residuals: data.summaries(minimum.prediction),
  };
}
