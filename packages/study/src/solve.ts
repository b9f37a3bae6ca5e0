import { type Model, settle } from "@frac/inverse";
import { InputError } from "./input-error.ts";
import { type Grid, gridsOf, RUN_RATIO } from "./model/grid.ts";
import {
  axesOf,
  joinPoints,
  lastTime,
  type Place,
  placeFrom,
  pointsOf,
  requireCoordinates,
  requireInTime,
} from "./model/points.ts";
import { type Monitor, Simulation } from "./model/simulation.ts";
import { bindingOf } from "./model/unknowns.ts";
import { placeOf } from "./problem/explain.ts";
import { gridReport, orNull, provenanceOf, type SolveResult } from "./result.ts";
import type { Study } from "./study.ts";

/** The options of `solveStudy`. */
export interface SolveStudyOptions extends Monitor {
  /** Without t, the end; without a place, some all over the domain. Default: one with neither. */
  readonly at?: readonly (Partial<Place> & { readonly t?: number })[];
}

/** The relative error allowed on each axis of the grid. */
const TOLERANCE = 5e-5;
/** Cells × steps, about two seconds for a fractional order. */
const BUDGET = 2 ** 28;
/** On grids smaller than this, even a tiny value is worth refining for. */
const CHEAP = 2 ** 20;
const GAUGES = 19;

/** Runs the model forwards. Fitted parameters take their guesses. */
export function solveStudy(study: Study, options: SolveStudyOptions = {}): SolveResult {
  const { problem } = study;
  const at = options.at?.length ? options.at : [{}];
  const guess = problem.unknowns.map((unknown) => unknown.guess);
  const binding = bindingOf(study, guess);
  const { domain } = problem;
  const end = problem.end ? binding.number(problem.end) : defaultEnd(study, at);
  const asked = at.flatMap(({ t = end, ...place }) => {
    if (axesOf(place).length === 0)
      return domain.spread(binding, 11).map((each) => ({ ...each, t }));
    requireCoordinates(place, domain.axes, "--at");
    return { ...placeFrom(domain.axes.map((key) => place[key] as number)), t };
  });
  const points = { ...pointsOf(asked), placeOf: (): string => "--at" };
  domain.requireInside(points, binding);
  requireInTime(points, end);

  // The size of the whole solution tells a value that is small from one that is wrong.
  const times = [...new Set([...points.t, ...(problem.steady ? [] : [end / 8, end / 2, end])])];
  const places = domain.spread(binding, GAUGES);
  const gauges = pointsOf(times.flatMap((t) => places.map((place) => ({ ...place, t }))));
  const all = joinPoints([points, gauges]);
  const simulation = new Simulation(study, all, end || 1, options);
  const model = (grid: Grid): Model => ({ predict: () => simulation.run(binding, grid) });
  const family = gridsOf(problem, model, {
    budget: BUDGET,
    hasEarlyTimes: points.t.some((t) => t > 0 && t <= end / RUN_RATIO),
    preferEarlyRuns: true,
    judgeFixed: false,
  });
  const allowed = (u: Float64Array, { cells, steps }: Grid): Float64Array =>
    allowedErrors(
      u,
      all.t,
      asked.length,
      domain.resolution.unknowns(cells) * Math.max(steps, 64) < CHEAP,
    );
  const settled = settle(family, guess, { allowed, signal: options.signal });

  const values = asked.map(({ t, ...place }, k) => ({
    ...place,
    ...(problem.steady ? {} : { t }),
    u: orNull(settled.prediction[k]),
    gridShift: orNull(settled.errors?.[k]),
  }));
  const { status, message } =
    settled.status !== "aborted" && values.some(({ u }) => u === null)
      ? {
          status: "not-finite",
          message: "The solution overflowed; check the sign of the reaction.",
        }
      : settled;
  const names = [...problem.unknowns, ...problem.functions].map(({ name }) => name);
  const cure = problem.unknowns.length ? "; --set gives other values" : "";
  const guessed = `The guesses stand in for the unknowns (${names.join(", ")})${cure}.`;
  return {
    version: 1,
    title: problem.title,
    status,
    message,
    values,
    grid: gridReport(problem, settled.grid, end),
    run: provenanceOf(problem),
    warnings: [
      ...study.warnings,
      ...(names.length ? [{ code: "guess-used", message: guessed, parameters: names }] : []),
      ...(status === "converged" ? [] : [{ code: status, message, parameters: [] }]),
    ],
  };
}

function defaultEnd(study: Study, at: NonNullable<SolveStudyOptions["at"]>): number {
  const { problem } = study;
  const times = at.flatMap(({ t }) => (t === undefined ? [] : [t]));
  if (problem.steady) {
    if (times.length > 0)
      throw new InputError("--at", "a steady problem has no time", "leave t out");
    return 0;
  }
  const asked = { t: Float64Array.from(times) };
  // Fixed steps must be as long as in a fit of the same file.
  if (times.length === at.length && problem.steps === undefined) return lastTime([asked]);
  if (times.length === 0 && problem.observe.length === 0) {
    const cure = "add it, or ask for a time with --at";
    throw new InputError(
      placeOf(problem.file, "time", "end"),
      "nothing says how long to run",
      cure,
    );
  }
  return lastTime([asked, ...study.observations]);
}

/** Relative to each value, but not below a share of the solution's size at that time. */
function allowedErrors(
  u: Float64Array,
  t: Float64Array,
  asked: number,
  strict: boolean,
): Float64Array {
  const sizes = new Map<number, number>();
  for (const [k, value] of u.entries())
    sizes.set(t[k], Math.max(sizes.get(t[k]) ?? 0, Math.abs(value)));
  const largest = u.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return u.map((value, k) => {
    const size = sizes.get(t[k]) ?? 0;
    const floor = strict
      ? Math.max(1e-7 * size, 1e-20 * largest)
      : Math.max(1e-2 * size, 1e-8 * largest);
    return k < asked ? TOLERANCE * Math.max(Math.abs(value), floor) : Infinity;
  });
}
