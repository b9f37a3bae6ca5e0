import type { Axis, Discretisation, Model } from "@frac/inverse";
import { namesIn } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { placeOf } from "../problem/explain.ts";
import type { Problem } from "../problem/problem.ts";

export interface Grid {
  readonly cells: number;
  /** 0 for a steady problem. */
  readonly steps: number;
  /**
   * Whether times far below the end get shorter runs of their own, each of as many steps. Even
   * steps alone cannot serve times that span many decades.
   */
  readonly earlyRuns: boolean;
}

/** Each early run is this many times shorter than the one before. */
export const RUN_RATIO = 16;
/** A prime number of steps, which no round number of a forcing's periods can hide between. */
const START = { cells: 64, steps: 59 };

export interface GridOptions {
  /** The most cells × steps that automatic refinement may use. */
  readonly budget: number;
  /** Whether any time is early enough for a run of its own. */
  readonly hasEarlyTimes: boolean;
  /** Whether early runs are used from the start, and not only once they prove necessary. */
  readonly preferEarlyRuns: boolean;
  /** Whether to estimate the error of a count that the user chose. */
  readonly judgeFixed: boolean;
}

/** The grids open to a problem: what its file fixes stays, and the rest doubles. */
export function gridsOf(
  problem: Problem,
  model: (grid: Grid) => Model,
  { budget, hasEarlyTimes, preferEarlyRuns, judgeFixed }: GridOptions,
): Discretisation<Grid> {
  const mayRunEarly = hasEarlyTimes && problem.steps === undefined;
  const start = {
    cells: problem.cells ?? START.cells,
    steps: problem.steady ? 0 : (problem.steps ?? START.steps),
    earlyRuns: mayRunEarly && preferEarlyRuns,
  };
  requireSize(problem, start);

  const axisOf = (key: "cells" | "steps"): Axis<Grid> => {
    if (problem[key] === undefined) return { finer: (grid) => ({ ...grid, [key]: 2 * grid[key] }) };
    return judgeFixed && start[key] > 1
      ? { coarser: (grid) => ({ ...grid, [key]: Math.ceil(grid[key] / 2) }) }
      : {};
  };
  const axes = problem.steady ? [axisOf("cells")] : [axisOf("cells"), axisOf("steps")];
  if (mayRunEarly)
    axes.push({ finer: (grid) => (grid.earlyRuns ? undefined : { ...grid, earlyRuns: true }) });

  // A coefficient that changes in time is integrated and factored anew at every step.
  const changing = [problem.diffusivity, problem.velocity, problem.reaction].some(({ tree }) =>
    namesIn(tree).has("t"),
  );
  const most = Math.max(changing ? budget / 8 : budget, 64 * start.cells * start.steps);
  const affordable = ({ cells, steps }: Grid): boolean =>
    cells <= Math.max(2 ** 20, start.cells) &&
    cells * steps <= Math.min(most, LIMITS.cellsTimesSteps) &&
    steps <= Math.max(2 ** 21, start.steps);
  return { start, axes, model, affordable };
}

function requireSize(problem: Problem, { cells, steps }: Grid): void {
  const place = placeOf(problem.file, "domain", "cells");
  if (cells * steps > LIMITS.cellsTimesSteps) {
    const fault = `${cells} cells times ${steps} steps is over the limit of 1e11`;
    throw new InputError(place, fault, "lower cells or steps, or leave both out");
  }
  // A bound on the memory term's rows, for each term that may need its own, and the solver's.
  const memories = 1 + problem.terms.filter(({ weight }) => namesIn(weight.tree).has("x")).length;
  const fractional = !problem.steady && problem.terms.some(({ order }) => order.tree !== 1);
  const bytes = 8 * cells * (16 + memories * (fractional ? 24 + 3 * Math.log1p(steps) : 3));
  if (bytes > LIMITS.workspaceBytes) {
    const fault = `this grid needs about ${(bytes / 2 ** 30).toFixed(1)} GiB, over the limit of 1.9`;
    throw new InputError(place, fault, "lower cells, or leave it out");
  }
}
