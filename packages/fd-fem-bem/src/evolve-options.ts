import type { Space } from "./space.ts";
import type { Source } from "./time/forcing.ts";
import type { TimeLaw } from "./time/time-law.ts";

/** A point at which u is read, and the times at which it is. */
export interface Sensor {
  readonly point: ArrayLike<number>;
  /** From 0 to the end, in any order. They need not fall on steps. */
  readonly times: ArrayLike<number>;
}

/** The options of `evolve` and `evolveMany`. */
export interface EvolveOptions<Field> {
  /** Default: the first derivative, by BDF2. */
  readonly law?: TimeLaw;
  /** A field, or its values at the nodes. Default 0. */
  readonly initial?: Field | Float64Array;
  /** ∂u/∂t at t = 0, likewise, for a law of an order above 1. Default 0. */
  readonly initialRate?: Field | Float64Array;
  readonly source?: Source<Field>;
  readonly end: number;
  readonly steps: number;
  readonly sensors?: readonly Sensor[];
  /** Called after each step. `state` is a live view: copy what is to be kept. */
  readonly onProgress?: (progress: { step: number; time: number; state: Float64Array }) => void;
  readonly signal?: AbortSignal;
}

export function requireRun<Field>(
  { end, steps, initialRate }: EvolveOptions<Field>,
  law: TimeLaw,
): void {
  if (!(end > 0 && end < Infinity)) throw new RangeError(`end must be above 0, but is ${end}.`);
  if (!Number.isInteger(steps) || steps < 1) {
    throw new RangeError(`steps must be a positive whole number, but is ${steps}.`);
  }
  if (initialRate && !law.takesRate) {
    throw new RangeError("initialRate needs a law of an order above 1, such as waveLaw().");
  }
}

export function initialValues<Field>(
  name: string,
  space: Space<Field>,
  initial?: Field | Float64Array,
): Float64Array {
  if (initial === undefined) return new Float64Array(space.size);
  if (!(initial instanceof Float64Array)) return space.project(initial);
  if (initial.length !== space.size) {
    throw new RangeError(`${name} must have ${space.size} entries, but has ${initial.length}.`);
  }
  return initial;
}
