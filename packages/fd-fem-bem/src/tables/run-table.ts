import { withWorkspace } from "@frac/linalg";
import { type EvolveOptions, initialValues, requireRun } from "../evolve-options.ts";
import { readingsOf, recorderOf } from "../readings.ts";
import type { Line, Operators, Space } from "../space.ts";
import { caputoLaw } from "../time/caputo-law.ts";
import { forcingOf } from "../time/forcing.ts";
import { Machine } from "../time/machine.ts";
import type { ReadingTerm } from "../time/recorder.ts";
import type { LawForm, TimeLaw } from "../time/time-law.ts";
import { type LawTable, lawTable } from "./law-table.ts";
import { type LoadTable, loadTable, type StepLoads } from "./load-table.ts";

type Stiffness = ReturnType<Line["stiffnessAt"]>;

/** How a run's readings are summed. */
export interface ReadingTable<Readings> {
  readonly count: number;
  readonly terms: readonly ReadingTerm[];
  /** Turns the terms' sums into the readings of a run that took that many steps. */
  finish(sums: ArrayLike<number>, reached: number): Readings[];
}

/** All that `evolve` knows of a run on a line, as plain arrays, for stepping it elsewhere. */
export interface RunTable extends LawTable, Omit<LoadTable, "over"> {
  /** u, its increment and its imbalance, as they are before the first step. */
  readonly initial: Float64Array;
  readonly increment: Float64Array;
  readonly imbalance: Float64Array;
  /** K in the first step. */
  readonly stiffness: Stiffness;
  readonly stiffnessChanges: boolean;
  readonly readings: ReadingTable<Float64Array>;
  /** Visits `count` steps, numbered from 0. Only these are computed, so a long run can be streamed. */
  eachStep(
    first: number,
    count: number,
    visit: (step: number, data: StepLoads & { readonly stiffness: Stiffness }) => void,
  ): void;
}

/**
 * The run that `evolve` would make, or the reason why it has no table. It throws as `evolve` does.
 * `tolerance` is the finest that the memory terms are to have, whatever the law asks for.
 */
export function tabulateRun<Field>(
  space: Space<Field>,
  options: EvolveOptions<Field> & { readonly tolerance?: number },
): RunTable | string {
  const { law = caputoLaw(1), end, steps, tolerance = 1e-10 } = options;
  const { line } = space;
  const { form } = law;
  if (!line) return "its space is not an interval or a range of radii with ordinary diffusion";
  if (!form || (form.kind === "theta" && form.theta < 0.5)) {
    return "its law is not caputoLaw, retardedLaw, sunWuLaw, or a θ law with θ of ½ or more";
  }
  requireRun(options, law);
  const step = end / steps;
  const given = initialValues("initial", space, options.initial);
  const readings = readingTable(space, options, given);
  const rate = initialValues("initialRate", space, options.initialRate);
  const { over, ...sources } = loadTable(space, options.source);
  const means = form.kind === "caputo" && form.scheme === "bdf2";
  const start = startOf(space, options, law, form, given);
  return {
    ...lawTable(form, line.masses, { step, steps, tolerance }),
    ...sources,
    ...start,
    increment: rate.map((value) => step * value),
    stiffness: line.stiffnessAt(end * (1 / steps)),
    stiffnessChanges: line.stiffnessChanges,
    readings,
    eachStep(first, count, visit): void {
      const times = Array.from({ length: count + 1 }, (_, k) => end * ((first + k) / steps));
      over(times, means, (k, { boundary, signals, source }) =>
        visit(first + k, { boundary, signals, source, stiffness: line.stiffnessAt(times[k + 1]) }),
      );
    },
  };
}

/** Starts the law, which checks its terms, and takes the imbalance at t = 0 if the law reads it. */
function startOf<Field>(
  space: Space<Field>,
  { end, steps, source }: EvolveOptions<Field>,
  law: TimeLaw,
  form: LawForm,
  given: Float64Array,
): Pick<RunTable, "initial" | "imbalance"> {
  return withWorkspace((workspace) => {
    const readsStart = form.kind === "sun-wu" || (form.kind === "theta" && form.theta < 1);
    const operators = (): Operators => space.operators(workspace);
    const setup = { workspace, size: space.size, end, steps, takesRate: law.takesRate, operators };
    const machine = new Machine(setup, forcingOf(workspace, space, readsStart ? source : []));
    law.start(machine);
    if (!readsStart) return { initial: given, imbalance: new Float64Array(space.size) };

    const [state, residual] = [workspace.vector(given), machine.vector()];
    const isHeld = (i: number): boolean => space.line?.masses[i] === 0;
    machine.addAt(residual, 0);
    if (form.kind === "theta") {
      state.values.set(given.map((value, i) => (isHeld(i) ? residual.values[i] : value)));
    }
    machine.addStiffness(residual, -1, state, 0);
    const imbalance = residual.values.map((value, i) => (isHeld(i) ? 0 : -value));
    return { initial: state.values.slice(), imbalance };
  });
}

function readingTable<Field>(
  space: Space<Field>,
  options: EvolveOptions<Field>,
  given: Float64Array,
): ReadingTable<Float64Array> {
  const { end, steps, sensors = [] } = options;
  const probes = sensors.map((sensor) => space.probe(sensor.point, end));
  const recorder = recorderOf(sensors, probes, end, steps);
  recorder.record(0, given);
  return {
    count: recorder.values.length,
    terms: recorder.terms(),
    finish(sums, step): Float64Array[] {
      const values = recorder.values.map((value, k) => value + sums[k]);
      return readingsOf(space, options, probes, values, step);
    },
  };
}
