import { type Changing, fieldAt, isChanging } from "../space.ts";
import type { Term } from "./algebra/toeplitz-sum.ts";
import type { Line } from "./line.ts";

/** A coefficient on a lattice: one number, or one for each node. */
export type Nodal = number | Float64Array;

export function requireNodal(name: string, values: Float64Array, size: number): Float64Array {
  if (values.length !== size) {
    throw new RangeError(`${name} must have ${size} entries, but has ${values.length}.`);
  }
  return values;
}

/** Throws unless every value is finite, and no less than `least`. */
export function requireValues(name: string, values: Nodal, least = -Infinity): Nodal {
  for (const value of typeof values === "number" ? [values] : values) {
    if (Number.isFinite(value) && value >= least) continue;
    const rule = least === -Infinity ? "finite" : `${least} or more`;
    throw new RangeError(`${name} must be ${rule}, but is ${value}.`);
  }
  return values;
}

export function mapNodal(values: Nodal, transform: (value: number) => number): Nodal {
  return typeof values === "number" ? transform(values) : values.map(transform);
}

/** Gathers the terms of several coefficients, anew only for those that change in time. */
export function termsInTime<Field>(
  ...parts: (readonly [Field | Changing<Field>, (field: Field) => Term[]])[]
): (time: number) => readonly Term[] {
  const fixed = parts.flatMap(([field, termsOf]) => (isChanging(field) ? [] : termsOf(field)));
  const changing = parts.filter(([field]) => isChanging(field));
  let last: { time: number; terms: Term[] } | undefined;
  return (time) => {
    if (changing.length === 0) return fixed;
    if (last?.time !== time) {
      const terms = changing.flatMap(([field, termsOf]) => termsOf(fieldAt(field, time)));
      last = { time, terms: [...fixed, ...terms] };
    }
    return last.terms;
  };
}

/**
 * −∂(coefficient · flux), from the diagonals that give the flux on the face before each node, and the
 * coefficient on the faces before and after. The diagonals are in units of 1/width.
 */
export function divergence(axis: number, flux: Float64Array, before: Nodal, after: Nodal): Term[] {
  return [
    { axis, diagonals: flux.subarray(1, -1), rows: before },
    { axis, diagonals: flux.subarray(2), rows: mapNodal(after, (value) => -value) },
  ];
}

/**
 * velocity · ∂u by central differences, with the fourth difference that biases them upwind. Below
 * order 2 nothing else damps the sawtooth that an outflow wall starts.
 */
export function advection({ width }: Line, velocity: Nodal): Term[] {
  requireValues("velocity", velocity);
  const scaled = (weights: number[]): Float64Array => Float64Array.from(weights, (w) => w / width);
  const speed = mapNodal(velocity, (value) => Math.abs(value) / 12);
  return [
    { axis: 0, diagonals: scaled([0.5, 0, -0.5]), rows: velocity },
    { axis: 0, diagonals: scaled([1, -4, 6, -4, 1]), rows: speed },
  ];
}
