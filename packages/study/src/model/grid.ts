import type { Axis, Discretization, Model } from "@frac/inverse";
import { namesIn } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { placeOf } from "../problem/explain.ts";
import type { Problem } from "../problem/problem.ts";

export interface Grid {
  readonly cells: number;
  /** 0 for a steady problem, and for the contour method. */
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
const START_STEPS = 59;
/** A solve by the contour method costs about as much as this many steps. */
const CONTOUR_STEPS = 512;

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

export function takesSteps({ steady, scheme }: Problem): boolean {
  return !steady && scheme !== "contour";
}

/** The grids open to a problem: what its file fixes stays, and the rest doubles. */
export function gridsOf(
  problem: Problem,
  model: (grid: Grid) => Model,
  { budget, hasEarlyTimes, preferEarlyRuns, judgeFixed }: GridOptions,
): Discretization<Grid> {
  const mayRunEarly = hasEarlyTimes && takesSteps(problem) && problem.steps === undefined;
  const { resolution } = problem.domain;
  const { cost = 1, order } = resolution;
  const start = {
    cells: resolution.start,
    steps: takesSteps(problem) ? (problem.steps ?? START_STEPS) : 0,
    earlyRuns: mayRunEarly && preferEarlyRuns,
  };
  requireSize(problem, start);

  const axisOf = (key: "cells" | "steps", isFixed: boolean, ratio: number): Axis<Grid> => {
    if (!isFixed) return { finer: (grid) => ({ ...grid, [key]: ratio * grid[key] }) };
    return judgeFixed && start[key] > 1
      ? { coarser: (grid) => ({ ...grid, [key]: Math.ceil(grid[key] / ratio) }) }
      : {};
  };
  const axes: Axis<Grid>[] = [{ ...axisOf("cells", resolution.isFixed, resolution.ratio), order }];
  if (takesSteps(problem)) axes.push(axisOf("steps", problem.steps !== undefined, 2));
  if (mayRunEarly)
    axes.push({ finer: (grid) => (grid.earlyRuns ? undefined : { ...grid, earlyRuns: true }) });

  // A coefficient that changes in time is integrated and factored anew at every step.
  const changing = [
    problem.diffusivity,
    problem.velocity,
    problem.velocityY,
    problem.reaction,
  ].some(({ tree }) => namesIn(tree).has("t"));
  const first = resolution.unknowns(start.cells);
  const work = (steps: number): number => (problem.scheme === "contour" ? CONTOUR_STEPS : steps);
  const most = Math.max(budget / Math.max(cost, changing ? 8 : 1), 64 * first * work(start.steps));
  const affordable = ({ cells, steps }: Grid): boolean =>
    resolution.unknowns(cells) <= Math.max(2 ** 20 / Math.min(cost, 32), first) &&
    resolution.unknowns(cells) * work(steps) <= Math.min(most, LIMITS.cellsTimesSteps) &&
    steps <= Math.max(2 ** 21, start.steps);
  return { start, axes, model, affordable };
}

function requireSize(problem: Problem, { cells, steps }: Grid): void {
  const { key, unknowns, storage } = problem.domain.resolution;
  const place = placeOf(problem.file, "domain", key);
  const size = unknowns(cells);
  // A bound on the memory term's rows, for each term that may need its own, and the solver's.
  const memories =
    1 +
    Number(problem.memory.length > 0) +
    problem.terms.filter(({ weight }) =>
      problem.domain.axes.some((axis) => namesIn(weight.tree).has(axis)),
    ).length;
  const fractional = [...problem.terms, ...problem.memory].some(({ order }) => order.tree !== 1);
  const rows = problem.steady ? 0 : memories * (fractional ? 24 + 3 * Math.log1p(steps) : 3);
  const bytes = 8 * size * (storage + rows);
  if (!(bytes <= LIMITS.workspaceBytes)) {
    const fault = `this grid needs about ${(bytes / 2 ** 30).toPrecision(2)} GiB, over the limit of 1.9`;
    throw new InputError(place, fault, `lower ${key}, or leave it out`);
  }
  if (size * steps > LIMITS.cellsTimesSteps) {
    const fault = `${size} unknowns times ${steps} steps is over the limit of 1e11`;
    throw new InputError(place, fault, `lower ${key} or steps, or leave both out`);
  }
}
