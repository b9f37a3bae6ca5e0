import { evolve, solveSteady } from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import { blaming } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import type { Study } from "../study.ts";
import type { Binding } from "./binding.ts";
import { type Grid, RUN_RATIO } from "./grid.ts";
import { lawOf } from "./law.ts";
import type { Points } from "./points.ts";
import { type Run, runsOf } from "./runs.ts";
import { withSlopes } from "./slopes.ts";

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
    const time: Range = { variable: "t", from: 0, to: end, pieces: Math.max(steps, 1024) };
    const blame = <Result>(key: string, solve: () => Result): Result =>
      blaming(placeOf(problem.file, key), "check the sizes and signs of the coefficients", solve);
    const discrete = blame("domain", () =>
      problem.domain.discretise(binding, cells, time, problem),
    );
    const { source, fieldOf } = discrete;
    const space = withSlopes(discrete.space, sensors);
    if (problem.steady) {
      const points = sensors.map(({ point }) => point);
      const { readings } = blame("boundary", () => solveSteady(space, { source, points }));
      return sensors.map(({ rows }, s) => rows.map(() => readings[s]));
    }

    const law = lawOf(problem, binding, discrete);
    const initialRate = law.takesRate ? fieldOf(problem.initialRate) : undefined;
    const initial = fieldOf(problem.initial);
    const stride = Math.ceil(2e5 / space.size);
    const onProgress = ({ step }: { step: number }): void => {
      if (step % stride === 0) report(step / steps);
    };
    const { signal } = this.monitor;
    const options = { law, initial, initialRate, source, end, steps, sensors, onProgress, signal };
    return blame("equation", () => evolve(space, options)).readings;
  }
}
