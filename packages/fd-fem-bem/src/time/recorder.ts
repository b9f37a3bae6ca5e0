import { lagrangeWeights } from "../curve/lagrange.ts";
import type { SparseVector } from "../space.ts";

export function read({ indices, weights }: SparseVector, state: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < indices.length; k++) sum += weights[k] * state[indices[k]];
  // The kernels keep values off the subnormal range by a tiny floor, which is not a result.
  return Math.abs(sum) < 1e-200 ? 0 : sum;
}

/** A reading gets this weight times what the probe reads after that step. */
export interface ReadingTerm {
  readonly reading: number;
  readonly step: number;
  readonly weight: number;
  readonly probe: SparseVector;
}

/**
 * Collects readings while a run goes by, each a cubic in time through the four nearest steps, so
 * that no past state has to be kept.
 */
export class Recorder {
  /** The readings, in the order of `times`. */
  readonly values: Float64Array;
  private readonly probes: readonly SparseVector[];
  private readonly places: number[];
  private readonly weights: Float64Array;
  /** For each reading, in the order in which they fall due: its index and its first step. */
  private readonly order: Uint32Array;
  private readonly firstSteps: Float64Array;
  private done = 0;

  /** One probe for each reading, and its time counted in steps. */
  constructor(probes: readonly SparseVector[], times: Float64Array, steps: number) {
    const count = times.length;
    const width = Math.min(4, steps + 1);
    this.probes = probes;
    this.places = Array.from({ length: width }, (_, k) => k);
    this.values = new Float64Array(count);
    this.weights = new Float64Array(4 * count);
    this.order = new Uint32Array(count);
    this.firstSteps = new Float64Array(count);

    // Step and index share one number, because sorting numbers needs no slow comparator.
    const keys = this.firstSteps;
    let isSorted = true;
    for (let i = 0; i < count; i++) {
      keys[i] = Math.max(0, Math.min(Math.ceil(times[i]) - 2, steps + 1 - width)) * count + i;
      if (i > 0 && keys[i] < keys[i - 1]) isSorted = false;
    }
    if (!isSorted) keys.sort();
    for (let k = 0; k < count; k++) {
      const first = Math.floor(keys[k] / count);
      this.order[k] = keys[k] - first * count;
      this.firstSteps[k] = first;
      this.weigh(k, times[this.order[k]] - first);
    }
  }

  private weigh(k: number, at: number): void {
    const { weights, places } = this;
    if (places.length < 4) {
      lagrangeWeights(places, at, weights.subarray(4 * k));
      return;
    }
    // The cubic's weights are written out, since a fit needs them for every reading of every solve.
    const early = at * (at - 1);
    const late = (at - 2) * (at - 3);
    weights[4 * k] = ((1 - at) * late) / 6;
    weights[4 * k + 1] = (at * late) / 2;
    weights[4 * k + 2] = (early * (3 - at)) / 2;
    weights[4 * k + 3] = (early * (at - 2)) / 6;
  }

  /** What `record` would add from the first step on, for a run that is made elsewhere. */
  terms(): ReadingTerm[] {
    const terms: ReadingTerm[] = [];
    for (const [k, reading] of this.order.entries()) {
      for (const j of this.places) {
        const [step, weight] = [this.firstSteps[k] + j, this.weights[4 * k + j]];
        const probe = this.probes[reading];
        if (step > 0 && weight !== 0) terms.push({ reading, step, weight, probe });
      }
    }
    return terms;
  }

  record(step: number, state: Float64Array): void {
    const { order, firstSteps } = this;
    while (this.done < order.length && firstSteps[this.done] + this.places.length <= step) {
      this.done++;
    }
    for (let k = this.done; k < order.length && firstSteps[k] <= step; k++) {
      const weight = this.weights[4 * k + step - firstSteps[k]];
      this.values[order[k]] += weight * read(this.probes[order[k]], state);
    }
  }
}
