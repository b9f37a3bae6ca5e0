import { withWorkspace } from "@frac/linalg";
import type { Evolution } from "../evolve.ts";
import { type EvolveOptions, initialValues, requireRun } from "../evolve-options.ts";
import { readingsOf, requireTime } from "../readings.ts";
import type { Space } from "../space.ts";
import { caputoLaw } from "../time/caputo-law.ts";
import { forcingOf } from "../time/forcing.ts";
import { read } from "../time/recorder.ts";
import { actionsOf } from "./actions.ts";
import { type Equation, groupsOf, requireConstant } from "./equation.ts";
import { krylovTransform } from "./krylov-transform.ts";
import { lineTransform } from "./line-transform.ts";
import { Spectrum } from "./spectrum.ts";
import { invert, type Reading, windowsOf } from "./window.ts";

/** The options of `evolveByContour`. */
export interface ContourOptions<Field> extends Omit<EvolveOptions<Field>, "steps" | "onProgress"> {
  /** For the error in time, relative to the largest |u| at the start or then. Default 1e-8. */
  readonly tolerance?: number;
  /** Called before each node of a contour, with the number done and the latest time it serves. */
  readonly onProgress?: (progress: { nodes: number; time: number }) => void;
}

/** What `evolveByContour` gives: an evolution with an estimate of its error. */
export interface ContourEvolution extends Omit<Evolution, "status"> {
  /** `"untrusted"` and `"aborted"` leave NaN for what was not computed. */
  readonly status: Evolution["status"] | "inaccurate" | "untrusted";
  /** The difference between two contours, on the scale of `tolerance`. The finer one is returned. */
  readonly error: number;
  /** The complex systems that were solved. */
  readonly nodes: number;
}

type Verdict = Pick<ContourEvolution, "status" | "message">;

/** Over a window's mean time: the real s, amid its nodes, whose factors serve them all. */
const CENTRE = 10;

/**
 * `evolve` without steps, where coefficients and data are constant in time: the Laplace transform is
 * inverted along a contour. The law gives the time terms, and its scheme is not used.
 */
export function evolveByContour<Field>(
  space: Space<Field>,
  options: ContourOptions<Field>,
): ContourEvolution {
  const { law = caputoLaw(1), source = [], end, sensors = [], tolerance = 1e-8 } = options;
  const run = { ...options, steps: 1, onProgress: undefined };
  requireRun(run, law);
  if (!(tolerance >= 1e-14 && tolerance < 1)) {
    throw new RangeError(`tolerance must be from 1e-14 to below 1, but is ${tolerance}.`);
  }
  const groups = groupsOf(law, space.size);
  const initial = initialValues("initial", space, options.initial);
  const rate = options.initialRate
    ? initialValues("initialRate", space, options.initialRate)
    : undefined;
  const probes = sensors.map(({ point }) => space.probe(point, end));
  const wanted = sensors
    .flatMap(({ times }, s) => Array.from(times, (time) => ({ time, probe: probes[s] })))
    .map((reading, index): Reading => ({ ...reading, index }));
  for (const { time } of wanted) requireTime(time, end);
  const values = Float64Array.from(wanted, ({ time, probe }) =>
    time > 0 ? Number.NaN : read(probe, initial),
  );
  let state: Float64Array = new Float64Array(space.size).fill(Number.NaN);
  let [error, nodes] = [0, 0];

  const stopped = withWorkspace((workspace): Verdict | undefined => {
    const operators = space.operators(workspace);
    requireConstant(space, operators, source, end);
    const load = workspace.vector(space.size);
    for (const part of Object.values(forcingOf(workspace, space, source))) part.addAt(0, load);
    const equation: Equation = { groups, load: load.values.slice(), initial, rate };
    const actions = actionsOf(workspace, operators, space.size);
    // Every kind of field may be a number.
    const spectrum = new Spectrum(actions, groups, space.project(1 as Field));
    const direct = space.line && lineTransform(space.line, equation);
    const later = wanted.filter(({ time }) => time > 0);
    let doubt: Verdict | undefined;
    for (const window of windowsOf(later, end)) {
      const [first, time] = window.span;
      const sector = spectrum.sector(time);
      if (typeof sector === "string") {
        const message = `No contour can be trusted at t = ${time}, as ${sector}; take time steps.`;
        doubt ??= { status: "untrusted", message };
        continue;
      }
      const centre = sector.vertex + CENTRE / Math.sqrt(first * time);
      const transform = direct ?? krylovTransform(actions, equation, centre);
      const interrupt = (): boolean => {
        options.onProgress?.({ nodes, time });
        if (options.signal?.aborted) return true;
        nodes++;
        return false;
      };
      const found = invert(window, { transform, sector, initial, tolerance, interrupt });
      if (!found) return { status: "aborted", message: "The run was stopped before its end." };
      if (time === end) state = found.states[0];
      for (const [k, { index }] of window.readings.entries()) values[index] = found.values[k];
      error = Math.max(error, found.error);
    }
    return doubt;
  });
  return {
    ...(stopped ?? verdictOf(state, error, tolerance)),
    state,
    readings: readingsOf(space, run, probes, values, 1),
    error: stopped ? Infinity : error,
    nodes,
  };
}

function verdictOf(state: Float64Array, error: number, tolerance: number): Verdict {
  if (!state.every(Number.isFinite)) {
    const message = "The solution overflowed or became NaN; check the coefficients and the data.";
    return { status: "not-finite", message };
  }
  if (error <= tolerance) return { status: "converged", message: "Two contours agree." };
  const fault =
    error < Infinity
      ? `Two contours differ by ${error.toPrecision(2)}`
      : "The solves along the contour did not converge";
  return { status: "inaccurate", message: `${fault}; raise the tolerance, or take time steps.` };
}
