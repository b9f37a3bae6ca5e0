import type { Bounds } from "./contract.ts";

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function boxOf(bounds: Bounds | undefined, size: number): Box {
  if (size < 1) throw new RangeError("There must be at least one variable.");
  if (bounds && bounds.length !== size) {
    throw new RangeError(`bounds must have ${size} entries, but has ${bounds.length}.`);
  }
  const lower = new Float64Array(size).fill(-Infinity);
  const upper = new Float64Array(size).fill(Infinity);
  for (const [i, [min, max]] of (bounds ?? []).entries()) {
    if (!(min <= max && min < Infinity && max > -Infinity)) {
      throw new RangeError(
        `bounds[${i}] must be [min, max] in that order, but is [${min}, ${max}].`,
      );
    }
    lower[i] = min;
    upper[i] = max;
  }
  return { lower, upper };
}

/** A copy of the start, checked against the box. */
export function startIn({ lower, upper }: Box, start: ArrayLike<number>): Float64Array {
  return Float64Array.from(start, (value, i) => {
    if (!(Number.isFinite(value) && value >= lower[i] && value <= upper[i])) {
      const range = `[${lower[i]}, ${upper[i]}]`;
      throw new RangeError(`start[${i}] must be finite and in ${range}, but is ${value}.`);
    }
    return value;
  });
}

export function clamp({ lower, upper }: Box, i: number, value: number): number {
  return Math.min(Math.max(value, lower[i]), upper[i]);
}

/** Whether a variable sits on a bound that its slope presses it against. */
export function isHeld({ lower, upper }: Box, i: number, value: number, slope: number): boolean {
  return (value <= lower[i] && slope >= 0) || (value >= upper[i] && slope <= 0);
}

export function project(box: Box, x: ArrayLike<number>): Float64Array {
  const inside = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) inside[i] = clamp(box, i, x[i]);
  return inside;
}

/** The widths of a box that a method needs to be finite. */
export function widthsOf({ lower, upper }: Box, method: string): Float64Array {
  return upper.map((max, i) => {
    if (max - lower[i] < Infinity) return max - lower[i];
    throw new RangeError(
      `${method} needs finite bounds, but bounds[${i}] is [${lower[i]}, ${max}].`,
    );
  });
}
