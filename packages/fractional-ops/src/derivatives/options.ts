export interface OperatorOptions {
  /** Above 0 and at most 2. */
  readonly order: number;
}

/** Where the samples lie. */
export type Grid =
  | { readonly step: number; readonly times?: undefined }
  | { readonly times: ArrayLike<number>; readonly step?: undefined };

/** Where a function is taken, and the range that the operator sees. */
export interface Place {
  readonly at: number;
  /** Where a left operator starts. Default 0. */
  readonly from?: number;
  /** Where a right operator starts. */
  readonly to?: number;
}

/** The options of a derivative or integral that looks to one side. */
export interface SidedOptions extends OperatorOptions {
  /** `"left"`, the default, sees what lies before each point. `"right"` is its mirror image. */
  readonly side?: "left" | "right";
  /** The λ of e^(−λt) D (e^(λt) f), which fades the memory. Default 0. */
  readonly tempering?: number;
}

/** What the fractional derivatives and integrals share. */
export interface DerivativeOptions extends SidedOptions {
  /** f′ where the operator starts, for orders above 1. Default: estimated from f. */
  readonly initialRate?: number;
}

export interface Interpolation {
  /** Default `"cubic"`. `"linear"` never rings at a jump, but has no derivative above order 1. */
  readonly interpolation?: "cubic" | "linear";
}

export type RealFunction = (t: number) => number;
export type Kind = "caputo" | "riemann-liouville" | "integral";

export function requireOrder(order: number): void {
  if (!(order > 0 && order <= 2)) {
    throw new RangeError(`order must be above 0 and at most 2, but is ${order}.`);
  }
}

export function requireFinite(name: string, value: number | undefined): asserts value is number {
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite, but is ${value}.`);
}

export function requireSided(options: DerivativeOptions): void {
  const { order, side = "left", tempering = 0, initialRate = 0 } = options;
  requireOrder(order);
  requireFinite("initialRate", initialRate);
  if (side !== "left" && side !== "right") {
    throw new RangeError(`side must be "left" or "right", but is "${side}".`);
  }
  if (!(tempering >= 0 && tempering < Infinity)) {
    throw new RangeError(`tempering must be finite and not negative, but is ${tempering}.`);
  }
}

/** The operators share one shape, so an option that one of them lacks must not pass in silence. */
export function refuse(operator: string, options: object, names: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && names.includes(name)) {
      throw new RangeError(`${operator} takes no ${name}.`);
    }
  }
}

/** A checked copy of the samples. */
export function valuesOf(samples: ArrayLike<number>): Float64Array {
  if (!(samples.length >= 2)) {
    throw new RangeError(`samples must have at least 2 entries, but has ${samples.length}.`);
  }
  const values = new Float64Array(samples.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(samples[i])) requireFinite(`samples[${i}]`, samples[i]);
    values[i] = samples[i];
  }
  return values;
}

/** The lengths of the cells between `count` samples. */
export function widthsOf({ step, times }: Grid, count: number): Float64Array {
  if ((step === undefined) === (times === undefined)) {
    throw new RangeError("Samples need either step or times, and not both.");
  }
  if (times === undefined) {
    if (!(step > 0 && step < Infinity)) {
      throw new RangeError(`step must be positive and finite, but is ${step}.`);
    }
    return new Float64Array(count - 1).fill(step);
  }
  if (times.length !== count) {
    throw new RangeError(`times must have ${count} entries, but has ${times.length}.`);
  }
  return new Float64Array(count - 1).map((_, i) => {
    const width = times[i + 1] - times[i];
    if (width > 0 && width < Infinity) return width;
    throw new RangeError(
      `times must be finite and rise, but times[${i + 1}] is ${times[i + 1]} after ${times[i]}.`,
    );
  });
}
