import { type BoundaryElements, boundaryElements } from "@frac/fd-fem-bem";

/** u_t = u_xx + r(t) s(x) in an insulated slab that starts at 0, with one sensor. */
export interface ProductCase {
  readonly length: number;
  readonly end: number;
  readonly sensor: number;
  readonly r: (t: number) => number;
  readonly s: (x: number) => number;
  readonly u?: (x: number, t: number) => number;
}

export const RIPPLE: Required<ProductCase> = {
  ...{ length: 0.1, end: 1, sensor: 0.05 },
  r: (t) => (Math.exp(t) / 40) * (400 * Math.PI ** 2 * (t - t * t) + 1 - t - t * t),
  s: (x) => 40 * Math.cos(20 * Math.PI * x),
  u: (x, t) => Math.exp(t) * (t - t * t) * Math.cos(20 * Math.PI * x),
};

export const GROWTH: Required<ProductCase> = {
  ...{ length: Math.PI, end: 0.3, sensor: 0.75 },
  r: (t) => Math.exp(3 * t),
  s: (x) => 4 * Math.cos(x),
  u: (x, t) => (Math.exp(3 * t) - Math.exp(-t)) * Math.cos(x),
};

export const TENTS: ProductCase = {
  ...{ length: 0.1, end: 1, sensor: 0.05 },
  r: (t) => Math.min(t, 1 - t),
  s: (x) => Math.min(x, 0.1 - x),
};

export function slabOf({ length, end }: ProductCase, count: number): BoundaryElements {
  const insulated = { left: { flux: 0 }, right: { flux: 0 } };
  return boundaryElements({ x: [0, length], ...insulated, end, steps: count, cells: count });
}

/** u from the boundary elements themselves. */
export function solved(problem: ProductCase, count: number): (x: number, t: number) => number {
  return slabOf(problem, count).solve({ source: (x, t) => problem.r(t) * problem.s(x) }).at;
}

export function rmsError(
  values: ArrayLike<number>,
  at: Float64Array,
  exact: (at: number) => number,
): number {
  return Math.hypot(...at.map((place, k) => values[k] - exact(place))) / Math.sqrt(at.length);
}
