import type { Observations } from "../data/observations.ts";
import type { Grid } from "../model/grid.ts";
import { Instruments } from "../model/instruments.ts";
import { observedModel } from "../model/observed-model.ts";
import { evenly, type Points, placeAt } from "../model/points.ts";
import { bindingOf, valuesOf } from "../model/unknowns.ts";
import type { FitResult } from "../result.ts";
import type { Study } from "../study.ts";
import { gridOf } from "./field.ts";

/** More curves than this cannot be told apart in one plot. */
const MOST_CURVES = 6;
const TRACE_POINTS = 240;

/** One sensor's log, or one profile. */
export interface DataCurve {
  /** What stays the same along it: a log's place, or a profile's time. */
  readonly at: Readonly<Record<string, number>>;
  /** Its first row, and the one after its last. */
  readonly rows: readonly [number, number];
}

export interface Prediction {
  /** For each reading. */
  readonly values: Float64Array;
  /** For each featured curve, at the set's `between`. None if the set is scattered. */
  readonly traces: readonly Float64Array[];
}

/** One [[observe]] beside what the models make of it. */
export interface FittedSet {
  readonly data: Observations;
  /** Whether its profiles are places with no line between them, so that a model is drawn as points. */
  readonly isScattered: boolean;
  readonly curveCount: number;
  /** The curves that get a line and a colour of their own. */
  readonly featured: readonly DataCurve[];
  /** Places along the curves, so that a model is drawn smooth between sparse readings. */
  readonly between: Float64Array;
  /** Whether the readings are spread over decades along the curves. */
  readonly spansDecades: boolean;
  readonly fitted?: Prediction;
  readonly classical?: Prediction;
}

export function unfittedSets({ observations }: Study, isConvex: boolean): FittedSet[] {
  return observations.map((data) => {
    const { along, values, t } = data;
    const isScattered = !isConvex && along !== "t";
    // Profiles are sorted by time first, so all places of one time lie together.
    const starts = isScattered ? data.starts.filter((row) => t[row] !== t[row - 1]) : data.starts;
    const count = Math.min(starts.length, MOST_CURVES);
    const featured = evenly(0, starts.length - 1, count).map((place): DataCurve => {
      const k = Math.round(place);
      const { [along]: _, ...held } = { ...placeAt(data, starts[k]), t: t[starts[k]] };
      const at = isScattered ? { t: t[starts[k]] } : held;
      return { at, rows: [starts[k], starts[k + 1] ?? values.length] };
    });
    const from = data.positions.reduce((a, b) => Math.min(a, b));
    const to = data.positions.reduce((a, b) => Math.max(a, b));
    const early = data.positions.reduce((sum, at) => sum + Number(at < to / 10), 0);
    const spansDecades = from > 0 && to > 300 * from && early > values.length / 2;
    const places = spansDecades
      ? evenly(Math.log(from), Math.log(to), TRACE_POINTS).map(Math.exp)
      : evenly(from, to, TRACE_POINTS);
    const between = Float64Array.from(places, (at) => Math.min(Math.max(at, from), to));
    return { data, isScattered, curveCount: starts.length, featured, between, spansDecades };
  });
}

/** Runs the fitted model, and the classical one if there is one, on the result's grid. */
export function fittedSets(study: Study, result: FitResult, isConvex: boolean): FittedSet[] {
  const sets = unfittedSets(study, isConvex);
  const predict = predictorOf(study, sets, gridOf(result.grid));
  const fitted = predict(valuesOf(study, result));
  const rival = result.comparison?.classical;
  const classical =
    rival && rival.rms !== null
      ? predict(Float64Array.from(study.problem.unknowns, ({ name }) => rival.parameters[name]))
      : [];
  return sets.map((set, k) => ({ ...set, fitted: fitted[k], classical: classical[k] }));
}

/** What the model makes of each set, for any values of the unknowns. */
export function predictorOf(
  study: Study,
  sets: readonly FittedSet[],
  grid: Grid,
): (parameters: Float64Array) => Prediction[] {
  const { family, end, instruments: observed } = observedModel(study, {});
  const traced = sets.flatMap((set) =>
    tracePoints(set).map((points) => ({ ...points, entry: set.data.entry })),
  );
  const instruments = new Instruments(study, traced, end || 1, {});

  return (parameters) => {
    const binding = bindingOf(study, parameters);
    // Only the instruments take numbers alone, with each unknown function at its guess.
    const hasFunctions = parameters.length > study.problem.unknowns.length;
    const values = hasFunctions
      ? family.model(grid).predict(parameters)
      : observed.read(binding, grid);
    const nextValues = cutter(Float64Array.from(values));
    const nextTrace = cutter(instruments.read(binding, grid));
    return sets.map((set) => ({
      values: nextValues(set.data.values.length),
      traces: tracePoints(set).map(({ t }) => nextTrace(t.length)),
    }));
  };
}

/** Reading less prediction, or the logarithm of their ratio on the log scale. */
export function residualsOf({ values, entry }: Observations, model: Prediction): Float64Array {
  return values.map((value, k) =>
    entry.scale === "log" ? Math.log(value / model.values[k]) : value - model.values[k],
  );
}

function tracePoints({ data, isScattered, featured, between }: FittedSet): Points[] {
  if (isScattered) return [];
  return featured.map(({ at }) => {
    const held = Object.entries(at).map(([key, value]) => [key, between.map(() => value)]);
    return Object.fromEntries([...held, [data.along, between]]);
  });
}

/** Hands out a vector piece by piece. */
function cutter(all: Float64Array): (length: number) => Float64Array {
  let end = 0;
  return (length) => {
    end += length;
    return all.subarray(end - length, end);
  };
}
