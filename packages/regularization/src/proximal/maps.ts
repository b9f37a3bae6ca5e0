import { checkedVector, requireCount } from "../problem.ts";

/** Stands for a convex function g: it overwrites v with the u that minimises step·g(u) + ½‖u − v‖². */
export type ProximalMap = (v: Float64Array, step: number) => void;

/** One number for all entries, or one for each. */
export type PerEntry = number | ArrayLike<number>;

/** The least and greatest values of the unknowns. Default: no bound. */
export interface ValueBounds {
  readonly min?: PerEntry;
  readonly max?: PerEntry;
}

/** Σ weight·|u|, whose map is the soft threshold. */
export function proximalAbsolute(weight: PerEntry = 1): ProximalMap {
  const weightsFor = onceForLength((length) => checkedWeight(weight, length));
  return (v: Float64Array, step: number): void => {
    const weights = weightsFor(v.length);
    for (let i = 0; i < v.length; i++) v[i] = softThreshold(v[i], step * weights[i]);
  };
}

/** ½ Σ weight·u². */
export function proximalSquare(weight: PerEntry = 1): ProximalMap {
  const weightsFor = onceForLength((length) => checkedWeight(weight, length));
  return (v: Float64Array, step: number): void => {
    const weights = weightsFor(v.length);
    for (let i = 0; i < v.length; i++) v[i] /= 1 + step * weights[i];
  };
}

/** Σ weight·‖group‖₂, over consecutive groups of `size` entries. */
export function proximalGroups(size: number, weight: PerEntry = 1): ProximalMap {
  requireCount("size", size);
  const weightsFor = onceForLength((length) => {
    if (length % size) throw new RangeError(`${length} entries do not make groups of ${size}.`);
    return checkedWeight(weight, length / size);
  });
  return (v: Float64Array, step: number): void => {
    const weights = weightsFor(v.length);
    for (let group = 0, at = 0; at < v.length; group++, at += size) {
      let square = 0;
      for (let i = at; i < at + size; i++) square += v[i] * v[i];
      const kept = square > 0 ? Math.max(0, 1 - (step * weights[group]) / Math.sqrt(square)) : 0;
      for (let i = at; i < at + size; i++) v[i] *= kept;
    }
  };
}

/** 0 within the bounds, and infinite outside. */
export function proximalBounds(bounds: ValueBounds): ProximalMap {
  const boundsFor = onceForLength((length) => checkedBounds(bounds, length));
  return (v: Float64Array): void => {
    const { lower, upper } = boundsFor(v.length);
    for (let i = 0; i < v.length; i++) v[i] = clip(v[i], lower[i], upper[i]);
  };
}

export function softThreshold(value: number, threshold: number): number {
  return value - clip(value, -threshold, threshold);
}

export function clip(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function checkedBounds(
  { min = -Infinity, max = Infinity }: ValueBounds,
  length: number,
): Box {
  const [low, high] = [spread("min", min, length), spread("max", max, length)];
  const bad = low.findIndex((v, i) => !(v <= high[i] && v < Infinity && high[i] > -Infinity));
  if (bad >= 0) {
    throw new RangeError(
      `No number lies from min ${low[bad]} to max ${high[bad]}, in entry ${bad}.`,
    );
  }
  return { lower: low, upper: high };
}

export function nearestToZero({ lower, upper }: Box): Float64Array {
  return lower.map((least, j) => clip(0, least, upper[j]));
}

export function requireMap(name: string, map: ProximalMap): void {
  if (typeof map !== "function") {
    throw new TypeError(
      `${name} must be a proximal map, such as proximalAbsolute(1), but is ${map}.`,
    );
  }
}

function spread(name: string, value: PerEntry, length: number): Float64Array {
  if (typeof value === "number") return new Float64Array(length).fill(value);
  if (value?.length !== length) {
    throw new RangeError(
      `${name} must be one number or ${length}, but has ${value?.length} entries.`,
    );
  }
  return Float64Array.from(value);
}

function checkedWeight(weight: PerEntry, length: number): Float64Array {
  const weights = checkedVector("weight", spread("weight", weight, length), length);
  const negative = weights.find((value) => value < 0);
  if (negative) throw new RangeError(`weight must not be negative, but is ${negative}.`);
  return weights;
}

/** A map learns the length of its vectors only when it is first used. */
function onceForLength<Value>(make: (length: number) => Value): (length: number) => Value {
  let kept: { length: number; value: Value } | undefined;
  return (length: number): Value => {
    if (kept?.length !== length) kept = { length, value: make(length) };
    return kept.value;
  };
}
