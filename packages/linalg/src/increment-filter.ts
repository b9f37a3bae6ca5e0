import { requireLength } from "./direct/banded.ts";
import type { Vector } from "./workspace/vector.ts";
import type { Workspace } from "./workspace/workspace.ts";

/** Weights w_j: `head` lists the first ones, then w_(head.length + m) = Σ_q amplitude_q ratio_q^m. */
export interface RecursiveWeights {
  readonly head: ArrayLike<number>;
  readonly ratios: ArrayLike<number>;
  readonly amplitudes: ArrayLike<number>;
}

/**
 * The running convolution y_n = Σ_j w_j (u_(n−j) − u_(n−j−1)) of a sequence of vectors, at a cost
 * and a size that do not grow with n. Results are good down to about 1e-200 in size.
 */
export class IncrementFilter {
  /** w_0, the weight of the newest vector. */
  readonly lead: number;
  private readonly size: number;
  private readonly window: number;
  private readonly taps: Vector;
  private readonly tails: Vector;
  private readonly state: Vector;
  private slot = 0;

  /** `initial` is u_0; the sequence is taken to be constant before it. */
  constructor(workspace: Workspace, weights: RecursiveWeights, initial: Vector) {
    const { head, ratios, amplitudes } = weights;
    if (head.length < 2) {
      throw new RangeError(`head must have at least 2 entries, but has ${head.length}.`);
    }
    requireLength("amplitudes", amplitudes, ratios.length);
    const window = head.length - 1;
    this.lead = head[0];
    this.size = initial.length;
    this.window = window;
    // Twice over and backwards, so that an offset turns the taps to meet the ring of increments.
    this.taps = workspace.vector(
      Array.from({ length: 2 * window }, (_, k) => head[1 + ((2 * window - k) % window)]),
    );
    this.tails = workspace.vector(
      Array.from({ length: 2 * ratios.length }, (_, k) => (k % 2 ? amplitudes : ratios)[k >> 1]),
    );

    const stride = 8 * (1 + window + ratios.length);
    this.state = workspace.vector(Math.ceil(this.size / 8) * stride);
    const state = this.state.values;
    const start = initial.values;
    for (let i = 0; i < this.size; i++) state[(i >> 3) * stride + (i & 7)] = start[i];
  }

  /** All that the filter remembers, for `restore` in this filter or in one made like it. */
  save(): Float64Array {
    const saved = new Float64Array(this.state.length + 1).fill(this.slot, this.state.length);
    saved.set(this.state.values);
    return saved;
  }

  restore(saved: Float64Array): void {
    requireLength("saved", saved, this.state.length + 1);
    this.state.values.set(saved.subarray(0, -1));
    this.slot = saved[this.state.length];
  }

  /** Takes in u_n, from n = 0 on, and writes the `past` for which y_(n+1) = lead · u_(n+1) − past. */
  advance(newest: Vector, past: Vector): void {
    const { state, window, slot, tails } = this;
    state.requireFit(newest, this.size);
    state.requireFit(past, this.size);
    state.heap.kernels.advanceFilter(
      newest.address,
      past.address,
      this.size,
      state.address,
      this.lead,
      this.taps.address + 8 * (window - slot),
      window,
      slot,
      tails.address,
      tails.length / 2,
    );
    this.slot = (slot + 1) % window;
  }
}
