import { type Model, settle } from "@frac/inverse";
import type { Grid } from "../model/grid.ts";
import { observedModel } from "../model/observed-model.ts";
import { evenly } from "../model/points.ts";
import { fittedEnd, guessedBinding } from "../model/unknowns.ts";
import { drawingOf } from "../report/drawing.ts";
import {
  type FittedSet,
  fittedSets,
  type Prediction,
  predictorOf,
  unfittedSets,
} from "../report/fitted-sets.ts";
import { assignments } from "../report/text.ts";
import type { FitResult } from "../result.ts";
import { solveStudy } from "../solve.ts";
import type { Study } from "../study.ts";

/** Of the largest value: about a pixel. */
const TOLERANCE = 3e-3;
/** Unknowns × steps, some hundredths of a second. */
const BUDGET = 2 ** 19;
const MOST_POINTS = 400;
const PROFILE_POINTS = 81;

export type Plotted = readonly (readonly [position: number, value: number])[];

/** One sensor's log, or one profile. */
export interface Curve {
  readonly name: string;
  /** The variable that it runs along. */
  readonly along: string;
  readonly logAlong: boolean;
  readonly logValues: boolean;
  /** Whether the model has no line between its points. */
  readonly isScattered: boolean;
  readonly readings: Plotted;
  readonly model: Plotted;
  readonly classical: Plotted;
}

/** The model over the data, as plain numbers that are few enough to be drawn many times a second. */
export interface Sketch {
  readonly curves: readonly Curve[];
  /** Whether any reading is left out. */
  readonly isThinned: boolean;
  /** Whether the grid that could be afforded may leave a visible error. */
  readonly isRough: boolean;
}

/** The model at its guesses, on a grid that is just fine enough for the eye. */
export function sketchOf(study: Study): Sketch {
  const { observe, unknowns, domain } = study.problem;
  if (observe.length === 0) return profilesOf(study);
  const { family, instruments } = observedModel(study, {});
  const model = (grid: Grid): Model => ({
    predict: () => instruments.read(guessedBinding(study), grid),
  });
  const guess = Float64Array.from(unknowns, (unknown) => unknown.guess);
  const affordable = ({ cells, steps }: Grid): boolean =>
    domain.resolution.unknowns(cells) * Math.max(steps, 16) <= BUDGET;
  const allowed = (u: Float64Array): Float64Array => {
    const largest = u.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return u.map(() => TOLERANCE * largest);
  };
  const { grid, status } = settle({ ...family, model, affordable }, guess, { allowed });
  const sets = unfittedSets(study, drawingOf(domain).isConvex);
  const predictions = predictorOf(study, sets, grid)(guess);
  return sketchFrom(
    sets.map((set, k) => ({ ...set, fitted: predictions[k] })),
    status !== "converged",
  );
}

/** The model at a fit's estimates, finished or not, and its classical rival. */
export function sketchOfFit(study: Study, result: FitResult): Sketch {
  return sketchFrom(fittedSets(study, result, drawingOf(study.problem.domain).isConvex), false);
}

function sketchFrom(sets: readonly FittedSet[], isRough: boolean): Sketch {
  const curves = sets.flatMap(curvesOf);
  const shown = curves.reduce((sum, { readings }) => sum + readings.length, 0);
  const all = sets.reduce((sum, { data }) => sum + data.values.length, 0);
  return { curves, isThinned: shown < all, isRough };
}

function curvesOf(set: FittedSet): Curve[] {
  const { data, isScattered, between } = set;
  return set.featured.map(({ at, rows: [first, end] }, k) => {
    const rows = evenly(first, end - 1, Math.min(end - first, MOST_POINTS)).map(Math.round);
    const atRows = (values: Float64Array): Plotted =>
      rows.map((row) => [data.positions[row], values[row]]);
    const traced = (prediction?: Prediction): Plotted => {
      if (!prediction) return [];
      if (isScattered) return atRows(prediction.values);
      return Array.from(between, (position, j) => [position, prediction.traces[k][j]]);
    };
    const held = Object.entries(at).filter(([key]) => key !== "t" || data.entry.t !== undefined);
    const place = assignments(Object.fromEntries(held), 3);
    return {
      name: place ? `${data.entry.value} at ${place}` : data.entry.value,
      along: data.along,
      logAlong: set.spansDecades,
      logValues: data.entry.scale === "log",
      isScattered,
      readings: atRows(data.values),
      model: traced(set.fitted),
      classical: traced(set.classical),
    };
  });
}

/** With no data to follow, the solution against x at a few times. */
function profilesOf(study: Study): Sketch {
  const { domain, steady, end } = study.problem;
  const places = domain.spread(guessedBinding(study), PROFILE_POINTS);
  const times =
    steady || !end ? [undefined] : [0.1, 0.4, 1].map((share) => share * fittedEnd(study));
  const at = times.flatMap((t) => places.map((place) => ({ ...place, t })));
  const { values, status } = solveStudy(study, { at });
  const curves = times.map(
    (t, k): Curve => ({
      name: t === undefined ? "u" : `u at ${assignments({ t }, 3)}`,
      ...{ along: "x", logAlong: false, logValues: false, readings: [], classical: [] },
      isScattered: domain.axes.length > 1,
      model: places.map(({ x }, j) => [x, values[k * places.length + j].u ?? Number.NaN]),
    }),
  );
  return { curves, isThinned: false, isRough: status !== "converged" };
}
