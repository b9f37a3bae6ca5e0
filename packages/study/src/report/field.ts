import type { Grid } from "../model/grid.ts";
import { evenly } from "../model/points.ts";
import { bindingOf, Simulation } from "../model/simulation.ts";
import type { FitResult, GridReport, SolveResult } from "../result.ts";
import type { Study } from "../study.ts";

const PLACES = 101;
const TIMES = 401;

/** The solution at even places and times. */
export interface Field {
  readonly x: readonly number[];
  /** Absent for a steady problem. */
  readonly t?: readonly number[];
  /** One profile after another. */
  readonly u: Float64Array;
}

export function gridOf({ cells, steps = 0, earlyRuns = false }: GridReport): Grid {
  return { cells, steps, earlyRuns };
}

/** The unknowns' values that a result stands for, in the order of the problem. */
export function estimatesOf({ problem }: Study, result: FitResult | SolveResult): Float64Array {
  return Float64Array.from(problem.unknowns, ({ name, guess }) =>
    "parameters" in result ? result.parameters[name].value : guess,
  );
}

/** Runs the model once more, with a result's parameters and on its grid. */
export function fieldOf(study: Study, result: FitResult | SolveResult): Field {
  const { steady } = study.problem;
  const { end = 0 } = result.grid;
  const binding = bindingOf(study, estimatesOf(study, result));
  const t = end > 0 ? evenly(0, end, TIMES) : [0];
  const x = study.problem.domain.spread(binding, end > 0 ? PLACES : TIMES).map((place) => place.x);
  const points = {
    x: Float64Array.from(t.flatMap(() => x)),
    t: Float64Array.from(t.flatMap((time) => x.map(() => time))),
  };
  const u = new Simulation(study, points, end || 1, {}).run(binding, gridOf(result.grid));
  return { x, t: steady ? undefined : t, u };
}
