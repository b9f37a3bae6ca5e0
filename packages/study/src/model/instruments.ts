import { breaksOf } from "../expression/breaks.ts";
import { compile, functionOf, VARIABLES } from "../expression/tree.ts";
import { brief } from "../input-error.ts";
import type { Formula } from "../problem/formula.ts";
import type { Observe } from "../problem/observe.ts";
import type { Study } from "../study.ts";
import { type Binding, requireValid } from "./binding.ts";
import type { Grid } from "./grid.ts";
import { axesOf, evenly, joinPoints, type Points } from "./points.ts";
import { type Monitor, type Pending, Simulation } from "./simulation.ts";

/** Where and when one [[observe]] is read. */
export interface Instrument extends Points {
  readonly entry: Observe;
}

/** The samples of the solution that an instrument needs: as many for each reading as it has weights. */
interface Samples {
  readonly points: Points;
  readonly weights: readonly number[];
}

const [T, U, FLUX] = (["t", "u", "flux"] as const).map((name) => VARIABLES.indexOf(name));

/** Runs a study's equation, and gives what its instruments would show. */
export class Instruments {
  solves = 0;
  private plan?: { steps: number; samples: Samples[]; simulation: Simulation };

  constructor(
    private readonly study: Study,
    private readonly sets: readonly Instrument[],
    private readonly end: number,
    private readonly monitor: Monitor,
  ) {}

  read(binding: Binding, grid: Grid): Float64Array {
    const { samples, simulation } = this.planFor(grid);
    this.solves++;
    return this.shown(binding, samples, simulation.run(binding, grid));
  }

  /** The same, with the runs left to the caller. */
  begin(binding: Binding, grid: Grid): Pending {
    const { samples, simulation } = this.planFor(grid);
    this.solves++;
    const { members, finish } = simulation.begin(binding, grid);
    return { members, finish: (sensed) => this.shown(binding, samples, finish(sensed)) };
  }

  private shown(binding: Binding, samples: Samples[], solution: Float64Array): Float64Array {
    const readings = new Float64Array(this.sets.reduce((sum, { t }) => sum + t.length, 0));
    const at = new Float64Array(VARIABLES.length);
    const diffusivity = compile(binding.tree(this.study.problem.diffusivity), binding.series);
    let [from, row] = [0, 0];
    for (const [s, { entry }] of this.sets.entries()) {
      const reads = compile(binding.tree(entry.reads), binding.series);
      const { weights } = samples[s];
      const { x, y, z, t } = samples[s].points;
      for (let k = 0; k < t.length; k++) {
        at[0] = x[k];
        at[1] = y ? y[k] : 0;
        at[2] = z ? z[k] : 0;
        at[T] = t[k];
        at[U] = solution[from + k];
        if (entry.readsFlux) at[FLUX] = diffusivity(at) * solution[from + t.length + k];
        readings[row + Math.floor(k / weights.length)] += weights[k % weights.length] * reads(at);
      }
      from += (entry.readsFlux ? 2 : 1) * t.length;
      row += t.length / weights.length;
    }
    return readings;
  }

  private planFor(grid: Grid): NonNullable<Instruments["plan"]> {
    const { study, sets, end, monitor } = this;
    // Only integrals over time are sampled differently on each grid.
    const steps = sets.some(({ entry }) => entry.weight) ? grid.steps : 0;
    if (this.plan?.steps === steps) return this.plan;
    const samples = sets.map((set) =>
      set.entry.weight
        ? this.overTime(set, set.entry.weight, steps)
        : { points: set, weights: [1] },
    );
    const parts = samples.flatMap(({ points }, s) => {
      const { readsFlux, reads } = sets[s].entry;
      return [{ points }, ...(readsFlux ? [{ points, slope: reads.place }] : [])];
    });
    const slopes = parts.flatMap(({ points, slope }) => Array.from(points.t, () => slope));
    const simulation = new Simulation(
      study,
      { ...joinPoints(parts.map(({ points }) => points)), slopes },
      end,
      { ...monitor, onProgress: (now) => monitor.onProgress?.({ ...now, solves: this.solves }) },
    );
    this.plan = { steps, samples, simulation };
    return this.plan;
  }

  /** Gauss's two points in each step, or in each part of it between the weight's jumps. */
  private overTime(set: Points, weight: Formula, steps: number): Samples {
    const { end, study } = this;
    const range = { variable: "t", from: 0, to: end, pieces: Math.max(steps, 1024) } as const;
    const edges = Float64Array.from([
      ...evenly(0, end, steps + 1),
      ...breaksOf(weight.tree, range, study.series),
    ]).sort();
    const f = functionOf(weight.tree, "t", study.series);
    const [times, weights]: number[][] = [[], []];
    for (let k = 1; k < edges.length; k++) {
      const half = (edges[k] - edges[k - 1]) / 2;
      for (const side of [-1, 1]) {
        const time = edges[k - 1] + half * (1 + side / Math.sqrt(3));
        times.push(time);
        weights.push(half * requireValid(weight, f(time), `t = ${brief(time)}`));
      }
    }
    const t = new Float64Array(set.t.length * times.length).map((_, k) => times[k % times.length]);
    const places = axesOf(set).map((key) => [
      key,
      t.map((_, k) => set[key]?.[Math.floor(k / times.length)] ?? 0),
    ]);
    return { points: { ...Object.fromEntries(places), t }, weights };
  }
}
