import type { Discretization, Model } from "@frac/inverse";
import type { Study } from "../study.ts";
import { type Begin, solveInLanes } from "./batches.ts";
import { exactModel, hasExactModel } from "./exact-model.ts";
import { type Grid, gridsOf, RUN_RATIO } from "./grid.ts";
import { Instruments } from "./instruments.ts";
import { joinPoints, requireInTime } from "./points.ts";
import type { Monitor } from "./simulation.ts";
import { bindingOf, fittedEnd, guessedBinding } from "./unknowns.ts";

/** Cells × steps, about half a second for each of a fit's solves. */
const BUDGET = 2 ** 26;

export interface ObservedModel {
  readonly family: Discretization<Grid>;
  readonly instruments: Instruments;
  readonly end: number;
  readonly begin: Begin;
}

/** What the study's instruments would show, as a function of its unknowns, on any grid. */
export function observedModel(study: Study, monitor: Monitor): ObservedModel {
  const { problem, observations } = study;
  const atGuess = guessedBinding(study);
  const end = fittedEnd(study);
  for (const set of observations) {
    problem.domain.requireInside(set, atGuess);
    requireInTime(set, end);
  }

  const points = joinPoints(observations);
  const instruments = new Instruments(study, observations, end || 1, monitor);
  // A logger's even readings are served best by even steps.
  const early = end / Math.max(RUN_RATIO, 2 * points.t.length);
  const hasEarlyTimes = points.t.some((t) => t > 0 && t <= early);
  const isExact = !hasEarlyTimes && hasExactModel(study, end);
  const begin: Begin = ({ grid, x }) => instruments.begin(bindingOf(study, x), grid);
  const model = (grid: Grid): Model =>
    isExact
      ? exactModel(study, grid, end || 1, () => {
          instruments.solves++;
          monitor.onProgress?.({ grid, solves: instruments.solves, fraction: 0 });
        })
      : {
          predict: (values) => instruments.read(bindingOf(study, values), grid),
          predictMany: (points) =>
            solveInLanes(
              begin,
              points.map((x) => ({ grid, x })),
            ),
        };
  const options = { budget: BUDGET, hasEarlyTimes, preferEarlyRuns: false, judgeFixed: true };
  return { family: gridsOf(problem, model, options), instruments, end, begin };
}
