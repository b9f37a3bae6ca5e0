// The model of Hrizi, BenSalah and Hassine (2022): ∂u/∂t + (−Δ)^s u = 0, with u = 0 outside.
import {
  evolve,
  fractionalLaplacian,
  implicitEuler,
  type LineField,
  type Space,
} from "@frac/fd-fem-bem";

export function elements(s: number, x: [number, number], cells: number): Space<LineField> {
  return fractionalLaplacian({ x, cells, order: 2 * s, scheme: "elements" });
}

/** The map that the paper inverts: from the first density to the last, on (0, 1) in 100 cells. */
export function finalDensity(s: number, initial: LineField, end = 1): Float64Array {
  return evolve(elements(s, [0, 1], 100), { law: implicitEuler(), initial, end, steps: 100 }).state;
}

/** The second of its four first densities. */
export function ripple(x: number): number {
  return 1 + Math.cos(Math.PI * x) * Math.sin(2 * Math.PI * x);
}
