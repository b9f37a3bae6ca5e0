import { requireLength } from "./direct/banded.ts";
import type { Vector } from "./workspace/vector.ts";
import type { Workspace } from "./workspace/workspace.ts";

/** Weights w_j: `head` lists the first ones, then w_(head.length + m) = Σ_q amplitude_q ratio_q^m. */
export interface RecursiveWeights {
  readonly head: ArrayLike<number>;
  readonly ratios: ArrayLike<number>;
  readonly amplitudes: ArrayLike<number>;
}

/** The steps for which the geometric sums are advanced at once, as in `advanceTails`. */
const BLOCK = 8;

/**
 * The running convolution y_n = Σ_j w_j (u_(n−j) − u_(n−j−1)) of a sequence of vectors, at a cost
 * and a size that do not grow with n. Results are good down to about 1e-200 in size.
 *
 * An increment reaches the geometric sums only when it leaves the head, so their next inputs are
 * known, and they are read and written once in a block of steps.
 */
export class IncrementFilter {
  /** w_0, the weight of the newest vector. */
  readonly lead: number;
  private readonly size: number;
  private readonly window: number;
  private readonly modes: number;
  private readonly taps: Vector;
  private readonly tails: Vector;
  /** The last input with the ring of increments, then the sums, then their totals in this block. */
  private readonly state: Vector;
  private readonly sumsAddress: number;
  private readonly aheadAddress: number;
  /** The bytes from one step's totals to the next's. */
  private readonly aheadStride: number;
  private taken = 0;

  /** `initial` is u_0; the sequence is taken to be constant before it. */
  constructor(workspace: Workspace, weights: RecursiveWeights, initial: Vector) {
    if (weights.head.length < 2) {
      throw new RangeError(`head must have at least 2 entries, but has ${weights.head.length}.`);
    }
    requireLength("amplitudes", weights.amplitudes, weights.ratios.length);
    const { head, ratios, amplitudes } = withLongHead(weights);
    const window = head.length - 1;
    const modes = ratios.length;
    this.lead = head[0];
    this.size = initial.length;
    this.window = window;
    this.modes = modes;
    this.taps = workspace.vector(2 * window);
    this.tails = workspace.vector(2 * modes);
    const padded = 8 * Math.ceil(this.size / 8);
    this.state = workspace.vector(padded * (1 + window + modes + (modes > 0 ? BLOCK : 1)));
    this.sumsAddress = this.state.address + 8 * padded * (1 + window);
    this.aheadAddress = this.sumsAddress + 8 * padded * modes;
    this.aheadStride = modes > 0 ? 8 * padded : 0;

    // Twice over and backwards, so that an offset turns the taps to meet the ring of increments.
    const taps = this.taps.values;
    for (let k = 0; k < 2 * window; k++) taps[k] = head[1 + ((2 * window - k) % window)];
    const tails = this.tails.values;
    for (let q = 0; q < ratios.length; q++) {
      tails[2 * q] = ratios[q];
      tails[2 * q + 1] = amplitudes[q];
    }
    const state = this.state.values;
    const start = initial.values;
    for (let i = 0; i < this.size; i++) state[(i & ~7) * (1 + window) + (i & 7)] = start[i];
  }

  /** All that the filter remembers, for `restore` in this filter or in one made like it. */
  save(): Float64Array {
    const saved = new Float64Array(this.state.length + 1).fill(this.taken, this.state.length);
    saved.set(this.state.values);
    return saved;
  }

  restore(saved: Float64Array): void {
    requireLength("saved", saved, this.state.length + 1);
    this.state.values.set(saved.subarray(0, -1));
    this.taken = Math.trunc(saved[this.state.length]);
  }

  /** Takes in u_n, from n = 0 on, and writes the `past` for which y_(n+1) = lead · u_(n+1) − past. */
  advance(newest: Vector, past: Vector): void {
    const { state, size, window, modes, taken } = this;
    state.requireFit(newest, size);
    state.requireFit(past, size);
    const { kernels } = state.heap;
    const slot = taken % window;
    const phase = taken % BLOCK;
    if (phase === 0 && modes > 0 && taken + BLOCK > window) {
      kernels.advanceTails(
        this.aheadAddress,
        size,
        state.address,
        window,
        slot,
        this.sumsAddress,
        this.tails.address,
        modes,
      );
    }
    kernels.advanceFilter(
      newest.address,
      past.address,
      size,
      state.address,
      this.lead,
      this.taps.address + 8 * (window - slot),
      window,
      Math.min(taken + 1, window),
      slot,
      this.aheadAddress + phase * this.aheadStride,
    );
    this.taken++;
  }
}

/** The same weights, with a head that outlasts a block if there are sums to feed. */
function withLongHead(weights: RecursiveWeights): RecursiveWeights {
  const { ratios } = weights;
  if (ratios.length === 0 || weights.head.length > BLOCK) return weights;
  const head = Array.from(weights.head);
  let amplitudes = Array.from(weights.amplitudes);
  while (head.length <= BLOCK) {
    head.push(amplitudes.reduce((sum, amplitude) => sum + amplitude));
    amplitudes = amplitudes.map((amplitude, q) => amplitude * ratios[q]);
  }
  return { head, ratios, amplitudes };
}
