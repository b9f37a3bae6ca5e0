import type { Binding } from "../model/binding.ts";
import type { Grid } from "../model/grid.ts";
import { type Place, type Points, pointsOf } from "../model/points.ts";
import { Simulation } from "../model/simulation.ts";
import { bindingOf, valuesOf } from "../model/unknowns.ts";
import type { FitResult, GridReport, SolveResult } from "../result.ts";
import type { Study } from "../study.ts";
import type { Content } from "./markup.ts";

/** The shares of the run at which the whole solution is shown. */
export const SNAPSHOTS = [0, 0.05, 0.25, 0.5, 0.75, 1];

/** Where and when a run that lasts until `end` is read. */
export type Sampling = (binding: Binding, end: number) => { places: Place[]; times: number[] };

/** The solution all over the domain. */
export interface Field {
  readonly places: readonly Place[];
  /** Absent for a steady problem. */
  readonly t?: readonly number[];
  /** One profile after another. */
  readonly u: Float64Array;
}

/** Where the solution was measured or asked for: single points, and logs. */
export interface Places extends Points {
  readonly name: string;
  /** Sensors that stay in one place from one time to another. */
  readonly logs: readonly { readonly place: Place; readonly from: number; readonly to: number }[];
}

export type Figures = (field: Field, places: Places) => Content;

export function gridOf({ cells, steps = 0, earlyRuns = false }: GridReport): Grid {
  return { cells, steps, earlyRuns };
}

/** Runs the model once more, with a result's parameters and on its grid. */
export function fieldOf(study: Study, result: FitResult | SolveResult, sampling: Sampling): Field {
  const { steady } = study.problem;
  const { end = 0 } = result.grid;
  const binding = bindingOf(study, valuesOf(study, result));
  const { places, times } = sampling(binding, end);
  const t = end > 0 ? times : [0];
  const points = pointsOf(t.flatMap((time) => places.map((place) => ({ ...place, t: time }))));
  const u = new Simulation(study, points, end || 1, {}).run(binding, gridOf(result.grid));
  return { places, t: steady ? undefined : t, u };
}
