import type { Discretisation, Model } from "@frac/inverse";
import { compile, VARIABLES } from "../expression/tree.ts";
import type { Study } from "../study.ts";
import type { Binding } from "./binding.ts";
import { type Grid, gridsOf, RUN_RATIO } from "./grid.ts";
import { joinPoints, requireInTime } from "./points.ts";
import { type Monitor, Simulation } from "./simulation.ts";
import { bindingOf, fittedEnd, guessedBinding } from "./unknowns.ts";

/** Cells × steps, about half a second for each of a fit's solves. */
const BUDGET = 2 ** 26;

export interface ObservedModel {
  readonly family: Discretisation<Grid>;
  readonly simulation: Simulation;
  readonly end: number;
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
  const simulation = new Simulation(study, points, end || 1, monitor);
  const model = (grid: Grid): Model => ({
    predict(parameters: Float64Array): Float64Array {
      const binding = bindingOf(study, parameters);
      return shown(study, binding, simulation.run(binding, grid));
    },
  });
  // A logger's even readings are served best by even steps.
  const early = end / Math.max(RUN_RATIO, 2 * points.t.length);
  const hasEarlyTimes = points.t.some((t) => t > 0 && t <= early);
  const options = { budget: BUDGET, hasEarlyTimes, preferEarlyRuns: false, judgeFixed: true };
  return { family: gridsOf(problem, model, options), simulation, end };
}

/** Turns u into each instrument's reading, in place. */
function shown(study: Study, binding: Binding, u: Float64Array): Float64Array {
  const at = new Float64Array(VARIABLES.length);
  const [tSlot, uSlot] = (["t", "u"] as const).map((name) => VARIABLES.indexOf(name));
  let row = 0;
  for (const { entry, x, y, z, t } of study.observations) {
    const reads = compile(binding.tree(entry.reads), binding.series);
    for (let k = 0; k < x.length; k++, row++) {
      at[0] = x[k];
      at[1] = y ? y[k] : 0;
      at[2] = z ? z[k] : 0;
      at[tSlot] = t[k];
      at[uSlot] = u[row];
      u[row] = reads(at);
    }
  }
  return u;
}
