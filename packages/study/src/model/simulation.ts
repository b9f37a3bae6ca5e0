import {
  type EvolveOptions,
  evolve,
  evolveByContour,
  type Space,
  solveSteady,
} from "@frac/fd-fem-bem";
import type { Discrete } from "../domains/domain.ts";
import type { Range } from "../expression/breaks.ts";
import { blaming, InputError } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import type { Study } from "../study.ts";
import type { Binding } from "./binding.ts";
import { type Grid, RUN_RATIO } from "./grid.ts";
import { lawOf } from "./law.ts";
import type { Points } from "./points.ts";
import { type Run, runsOf } from "./runs.ts";
import { withSlopes } from "./slopes.ts";

/** How far a solve or a fit has come. */
export interface Activity {
  readonly grid: Grid;
  /** The solves begun so far. */
  readonly solves: number;
  /** How much of the current one is done. */
  readonly fraction: number;
}

/** How to watch a solve or a fit, and to stop it. */
export interface Monitor {
  readonly onProgress?: (activity: Activity) => void;
  readonly signal?: AbortSignal;
}

/** One run of the time stepper. */
export type Member = EvolveOptions<unknown> & { readonly space: Space<unknown> };
/** What a run's sensors read. */
export type Sensed = readonly ArrayLike<number>[];

/** A solve that is set up, so that its runs can be made together with others', or elsewhere. */
export interface Pending {
  readonly members: Member[];
  finish(sensed: readonly Sensed[]): Float64Array;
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
    const { members, finish } = this.begin(binding, grid);
    return finish(
      members.map((member) => this.blame("equation", () => evolve(member.space, member)).readings),
    );
  }

  /** A steady problem has no runs, and is solved at once. So is one by the contour method. */
  begin(binding: Binding, grid: Grid): Pending {
    const { earlyRuns } = grid;
    const plan =
      this.plans.get(earlyRuns) ?? runsOf(this.points, this.end, earlyRuns ? RUN_RATIO : Infinity);
    this.plans.set(earlyRuns, plan);
    const solves = ++this.solves;
    const report = (runs: number): void =>
      this.monitor.onProgress?.({ grid, solves, fraction: runs / plan.length });
    report(0);
    const finish = (sensed: readonly Sensed[]): Float64Array => {
      const values = new Float64Array(this.points.x.length);
      for (const [r, { sensors }] of plan.entries()) {
        for (const [s, { rows }] of sensors.entries()) {
          for (let k = 0; k < rows.length; k++) values[rows[k]] = sensed[r][s][k];
        }
      }
      return values;
    };
    if (this.study.problem.steady) {
      const values = finish(plan.map((run) => this.steady(binding, grid, run)));
      return { members: [], finish: () => values };
    }
    const members = plan.map((run, r) =>
      this.member(binding, grid, run, (done) => report(r + done)),
    );
    if (this.study.problem.scheme !== "contour") return { members, finish };
    const values = finish(members.map((member) => this.byContour(member)));
    return { members: [], finish: () => values };
  }

  private byContour({ space, onProgress: _, ...options }: Member): Sensed {
    const { status, message, readings } = this.blame("equation", () =>
      evolveByContour(space, options),
    );
    if (status !== "untrusted" && status !== "inaccurate") return readings;
    const fault = message[0].toLowerCase() + message.slice(1, message.indexOf(";"));
    throw new InputError(
      placeOf(this.study.problem.file, "time", "scheme"),
      fault,
      "leave scheme out",
    );
  }

  private steady(binding: Binding, grid: Grid, run: Run): Sensed {
    const { space, source } = this.discrete(binding, grid, run);
    const points = run.sensors.map(({ point }) => point);
    const { readings } = this.blame("boundary", () =>
      solveSteady(withSlopes(space, run.sensors), { source, points }),
    );
    return run.sensors.map(({ rows }, s) => rows.map(() => readings[s]));
  }

  private member(binding: Binding, grid: Grid, run: Run, report: (done: number) => void): Member {
    const { problem } = this.study;
    const [{ steps }, { end, sensors }, { signal }] = [grid, run, this.monitor];
    const discrete = this.discrete(binding, grid, run);
    const { source, fieldOf } = discrete;
    const space = withSlopes(discrete.space, sensors);
    const law = lawOf(problem, binding, discrete);
    const initialRate = law.takesRate ? fieldOf(problem.initialRate) : undefined;
    const initial = fieldOf(problem.initial);
    const stride = Math.ceil(2e5 / space.size);
    const onProgress = ({ step }: { step: number }): void => {
      if (step % stride === 0) report(step / steps);
    };
    return { space, law, initial, initialRate, source, end, steps, sensors, onProgress, signal };
  }

  private discrete(binding: Binding, { cells, steps }: Grid, { end }: Run): Discrete<unknown> {
    const { problem } = this.study;
    const time: Range = { variable: "t", from: 0, to: end, pieces: Math.max(steps, 1024) };
    return this.blame("domain", () => problem.domain.discretize(binding, cells, time, problem));
  }

  private blame<Result>(key: string, solve: () => Result): Result {
    const place = placeOf(this.study.problem.file, key);
    return blaming(place, "check the sizes and signs of the coefficients", solve);
  }
}
