import { clamp, isHeld } from "../box.ts";
import type { Status } from "../contract.ts";
import { dot } from "../dense/vector.ts";
import type { Point, Search, Steps } from "../search.ts";

/** Gradients for one descent, given or by differences, and the test of when they are small enough. */
export class Slopes {
  readonly inner: (a: Float64Array, b: Float64Array) => number;
  /** Differences start at first order, and go to second order near the end. */
  private central = false;
  private first = 0;
  private readonly typical: Float64Array;
  private readonly precision: number;

  constructor(
    private readonly search: Search,
    start: Float64Array,
  ) {
    const { inner, gradient, precision = Number.EPSILON } = search.settings;
    const { lower, upper } = search.box;
    if (inner && !gradient) throw new TypeError("inner needs a gradient in that inner product.");
    this.inner = inner ?? dot;
    this.precision = precision;
    this.typical = start.map((value, i) => Math.min(Math.abs(value) || 1, upper[i] - lower[i]));
  }

  /** Undefined where it is not finite. */
  *at(point: Point): Steps<Float64Array | undefined> {
    const gradient = this.search.settings.gradient
      ? yield point.x.slice()
      : yield* this.differences(point);
    return gradient.every(Number.isFinite) ? gradient : undefined;
  }

  /** With zeros for the variables that a bound holds. */
  free(x: Float64Array, gradient: Float64Array): Float64Array {
    return gradient.map((slope, i) => (isHeld(this.search.box, i, x[i], slope) ? 0 : slope));
  }

  /** Converged, if the free gradient is small beside its first size and beside 1. */
  verdict(x: Float64Array, free: Float64Array, tolerance = 1e-8): Status | undefined {
    const size = this.size(x, free);
    this.first ||= size;
    if (size < 1e-4 * Math.min(this.first, 1)) this.central = true;
    const limit = (this.search.settings.tolerance ?? tolerance) * Math.min(this.first, 1);
    return size <= limit ? "converged" : undefined;
  }

  /** Makes the differences more exact. False if they cannot be. */
  sharpen(): boolean {
    const could = !this.central && !this.search.settings.gradient;
    this.central = true;
    return could;
  }

  /** When no step helps: a minimum only if the gradient is down at the level of the values' noise. */
  verdictAtStall({ x, value }: Point, free: Float64Array): Status {
    const noise = 100 * Math.sqrt(this.precision);
    const scale = Math.max(Math.abs(value), Math.min(this.first, 1e3 * (1 + Math.abs(value))));
    return this.size(x, free) <= noise * scale && Math.abs(value) < 1e150 ? "converged" : "stalled";
  }

  /** A large variable's slope counts in proportion, since it can move that much further. */
  private size(x: Float64Array, free: Float64Array): number {
    const { inner } = this.search.settings;
    if (inner) return Math.sqrt(inner(free, free));
    return free.reduce(
      (most, slope, i) => Math.max(most, Math.abs(slope) * Math.max(Math.abs(x[i]), 1)),
      0,
    );
  }

  private *differences({ x, value }: Point): Steps<Float64Array> {
    const { box } = this.search;
    const unit = this.precision ** (this.central ? 1 / 3 : 1 / 2);
    const trials: { i: number; offset: number; x: Float64Array }[] = [];
    for (const [i, at] of x.entries()) {
      const step = unit * Math.max(Math.abs(at), this.typical[i] / (this.central ? 10 : 1));
      const [below, above] = [at - box.lower[i], box.upper[i] - at];
      const first = above >= Math.min(step, below) ? Math.min(step, above) : -Math.min(step, below);
      const second = Math.min(below, above) < step ? first / 2 : -first;
      for (const offset of this.central ? [first, second] : [first]) {
        const moved = x.slice();
        moved[i] = clamp(box, i, at + offset);
        if (moved[i] !== at) trials.push({ i, offset: moved[i] - at, x: moved });
      }
    }
    const values = trials.length ? yield* this.search.values(trials.map((trial) => trial.x)) : [];
    const gradient = new Float64Array(x.length);
    const offsets = new Float64Array(x.length);
    for (const [k, { i, offset }] of trials.entries()) {
      const slope = (values[k] - value) / offset;
      if (!Number.isFinite(slope)) continue;
      // Two slopes are extrapolated to an offset of 0.
      gradient[i] += (slope - gradient[i]) * (offsets[i] ? offsets[i] / (offsets[i] - offset) : 1);
      offsets[i] = offset;
    }
    const blind = trials.some(({ i }) => offsets[i] === 0);
    return blind && this.sharpen() ? yield* this.differences({ x, value }) : gradient;
  }
}
