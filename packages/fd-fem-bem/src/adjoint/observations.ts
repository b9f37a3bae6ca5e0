import { type Curve, curveAt } from "../curve/curve.ts";
import { lagrangeWeights } from "../curve/lagrange.ts";
import type { Space, SparseVector } from "../space.ts";
import { read } from "../time/recorder.ts";
import { needed } from "./controlled.ts";

/**
 * Readings at some places, all of them for each time in turn. One place and many times is a sensor's
 * log, and many places and one time a profile.
 */
export interface Observation {
  /** Points of the domain, or all nodes. */
  readonly points: readonly ArrayLike<number>[] | "nodes";
  /** Default: the end. */
  readonly times?: ArrayLike<number>;
  /** In place of times: ∫ weight(t) u dt over the run, by the trapezoidal rule on the steps. */
  readonly weight?: Curve;
  /** In place of u: the flux into the domain at points of the boundary, where the diffusivity is this. */
  readonly flux?: number;
}

/** At one step: `weight` times each probe's reading goes to the rows from `row` on. */
interface Share {
  readonly probes: readonly SparseVector[];
  readonly row: number;
  readonly weight: number;
}

/** Observations as a linear map from the states of a run, with its transpose. */
export class Observer {
  rows = 0;
  private readonly shares = new Map<number, Share[]>();

  constructor(
    space: Space<unknown>,
    observations: readonly Observation[],
    end: number,
    steps: number,
  ) {
    const width = Math.min(4, steps + 1);
    const [places, weights] = [Array.from({ length: width }, (_, k) => k), new Float64Array(width)];
    for (const { points, times = [end], weight, flux } of observations) {
      const probes: SparseVector[] =
        points === "nodes"
          ? Array.from({ length: space.size }, (_, i) => ({ indices: [i], weights: [1] }))
          : points.map((point) =>
              flux === undefined
                ? space.probe(point, end)
                : needed(space.normalDerivative, "normal derivative").call(space, point),
            );
      const add = (step: number, share: number): void => {
        if (share === 0) return;
        const listed = this.shares.get(step) ?? [];
        listed.push({ probes, row: this.rows, weight: share * (flux ?? 1) });
        this.shares.set(step, listed);
      };
      for (let step = 0; weight !== undefined && step <= steps; step++) {
        add(step, (curveAt(weight, end * (step / steps)) * end) / steps / (step % steps ? 1 : 2));
      }
      if (weight !== undefined) this.rows += probes.length;
      for (const time of weight === undefined ? Array.from(times) : []) {
        if (!(time >= 0 && time <= end))
          throw new RangeError(`times must be from 0 to ${end}, but one is ${time}.`);
        const place = (time / end) * steps;
        const first = Math.max(0, Math.min(Math.ceil(place) - 2, steps + 1 - width));
        lagrangeWeights(places, place - first, weights);
        for (const k of places) add(first + k, weights[k]);
        this.rows += probes.length;
      }
    }
  }

  observe(step: number, state: Float64Array, readings: Float64Array): void {
    for (const { probes, row, weight } of this.shares.get(step) ?? []) {
      for (let p = 0; p < probes.length; p++) readings[row + p] += weight * read(probes[p], state);
    }
  }

  /** The last step that any reading with a weight other than 0 looks at. */
  lastStepOf(weights: ArrayLike<number>): number {
    let last = 0;
    for (const [step, shares] of this.shares) {
      for (const { probes, row } of step > last ? shares : []) {
        for (let p = 0; p < probes.length; p++) if (weights[row + p] !== 0) last = step;
      }
    }
    return last;
  }

  spread(step: number, readings: ArrayLike<number>, state: Float64Array): void {
    for (const { probes, row, weight } of this.shares.get(step) ?? []) {
      for (let p = 0; p < probes.length; p++) {
        if (readings[row + p] === 0) continue;
        const { indices, weights } = probes[p];
        for (let k = 0; k < indices.length; k++)
          state[indices[k]] += weight * weights[k] * readings[row + p];
      }
    }
  }
}
