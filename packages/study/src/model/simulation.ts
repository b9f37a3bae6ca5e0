import {
  type Boundary,
  type Curve,
  caputoLaw,
  evolve,
  interval,
  type Space,
  solveSteady,
} from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import { brief, InputError } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import type { Study } from "../study.ts";
import { Binding } from "./binding.ts";
import { type Grid, RUN_RATIO } from "./grid.ts";
import { type Points, type Run, runsOf } from "./sample.ts";

export interface Activity {
  readonly grid: Grid;
  /** The solves begun so far. */
  readonly solves: number;
  /** How much of the current one is done. */
  readonly fraction: number;
}

export interface Monitor {
  readonly onProgress?: (activity: Activity) => void;
  readonly signal?: AbortSignal;
}

/** Far below any error of the grid, and a third cheaper than the solver's default. */
const MEMORY_TOLERANCE = 1e-8;

export function bindingOf({ problem, series }: Study, parameters: ArrayLike<number>): Binding {
  return new Binding(new Map(problem.unknowns.map(({ name }, k) => [name, parameters[k]])), series);
}

export function extentOf({ problem }: Study, binding: Binding): [number, number] {
  const [from, to] = problem.x.map((formula) => binding.number(formula));
  if (from < to) return [from, to];
  const fault = `[${brief(from)}, ${brief(to)}] is not an interval`;
  throw new InputError(problem.x[0].place, fault, "put the smaller end first");
}

/** Runs a study's equation forwards, and reads u at fixed points. */
export class Simulation {
  solves = 0;
  private readonly plans = new Map<boolean, Run[]>();

  constructor(
    private readonly study: Study,
    private readonly points: Points,
    private readonly end: number,
    private readonly monitor: Monitor,
  ) {}

  run(binding: Binding, grid: Grid): Float64Array {
    const { earlyRuns } = grid;
    const plan =
      this.plans.get(earlyRuns) ?? runsOf(this.points, this.end, earlyRuns ? RUN_RATIO : Infinity);
    this.plans.set(earlyRuns, plan);
    this.solves++;
    const values = new Float64Array(this.points.x.length);
    for (const [r, run] of plan.entries()) {
      const report = (done: number): void =>
        this.monitor.onProgress?.({
          grid,
          solves: this.solves,
          fraction: (r + done) / plan.length,
        });
      report(0);
      const readings = this.readings(binding, grid, run, report);
      for (const [s, { rows }] of run.sensors.entries()) {
        for (let k = 0; k < rows.length; k++) values[rows[k]] = readings[s][k];
      }
    }
    return values;
  }

  private readings(
    binding: Binding,
    { cells, steps }: Grid,
    { end, sensors }: Run,
    report: (done: number) => void,
  ): ArrayLike<number>[] {
    const { problem } = this.study;
    const [from, to] = extentOf(this.study, binding);
    const along: Range = { variable: "x", from, to, pieces: Math.max(cells, 256) };
    const time: Range = { variable: "t", from: 0, to: end, pieces: Math.max(steps, 1024) };
    const space = this.space(binding, cells, along, time);
    const source = binding.source(problem.source, along, time);
    if (problem.steady) {
      const points = sensors.map(({ point }) => point);
      const { readings } = this.blaming(["boundary"], () => solveSteady(space, { source, points }));
      return sensors.map(({ rows }, s) => rows.map(() => readings[s]));
    }

    const terms = problem.terms.map((term) => {
      const weight = binding.curve(term.weight, along);
      const order = binding.number(term.order);
      return { order, weight: typeof weight === "number" ? weight : space.project(weight) };
    });
    if (terms.every(({ weight }) => weight === 0)) {
      const cure = "make one above 0, or set steady = true under [time]";
      throw new InputError(problem.terms[0].weight.place, "every weight is 0", cure);
    }
    const law = caputoLaw(terms, { tolerance: MEMORY_TOLERANCE });
    const initial = binding.curve(problem.initial, along, { t: 0 });
    const stride = Math.ceil(2e5 / cells);
    const onProgress = ({ step }: { step: number }): void => {
      if (step % stride === 0) report(step / steps);
    };
    const { signal } = this.monitor;
    const options = { law, initial, source, end, steps, sensors, onProgress, signal };
    return this.blaming(["equation"], () => evolve(space, options)).readings;
  }

  private space(binding: Binding, cells: number, along: Range, time: Range): Space<Curve> {
    const { problem } = this.study;
    const velocity = binding.field(problem.velocity, along, time);
    const sideAt = (name: "left" | "right", x: number, inward: number): Boundary => {
      const { inflow } = problem[name];
      const entering = inflow && binding.tree(problem.velocity, { x });
      if (inflow && typeof entering === "number" && !(entering * inward > 0)) {
        const fault = `no flow enters on the ${name}, where the velocity is ${brief(entering)}`;
        throw new InputError(inflow.place, fault, "correct the velocity, or use value or flux");
      }
      const signals = Object.entries(problem[name]).map(([key, formula]) => [
        key,
        binding.curve(formula, time, { x }),
      ]);
      return Object.fromEntries(signals);
    };
    return interval({
      x: [along.from, along.to],
      cells,
      diffusivity: binding.field(problem.diffusivity, along, time),
      velocity,
      reaction: binding.field(problem.reaction, along, time),
      left: sideAt("left", along.from, 1),
      right: sideAt("right", along.to, -1),
    });
  }

  /** Gives a solver's refusal a place in the problem file. */
  private blaming<Result>(path: string[], solve: () => Result): Result {
    try {
      return solve();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const sentence = error.message[0].toLowerCase() + error.message.slice(1).replace(/\.$/, "");
      const [fault, cure = "check the sizes and signs of the coefficients"] = sentence.split("; ");
      throw new InputError(placeOf(this.study.problem.file, ...path), fault, cure);
    }
  }
}
