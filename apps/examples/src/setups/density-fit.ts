// The inverse problem of Hrizi, BenSalah and Hassine (2022), on the inner nodes of 100 cells.
import { implicitEuler } from "@frac/fd-fem-bem";
import { evolutionModel, gridBasis, type Model, type UnknownFunction } from "@frac/inverse";
import { elements, finalDensity, ripple } from "./killed-walk.ts";
import { remembered } from "./remembered.ts";

export const NODES = Float64Array.from({ length: 99 }, (_, i) => (i + 1) / 100);
export const RIPPLE = NODES.map(ripple);

/** The L² product of two sums of hat functions. */
export function inner(a: Float64Array, b: Float64Array): number {
  return (
    a.reduce((sum, value, i) => sum + value * ((b[i - 1] ?? 0) + 4 * b[i] + (b[i + 1] ?? 0)), 0) /
    600
  );
}

export function norm(v: Float64Array): number {
  return Math.sqrt(inner(v, v));
}

/** Relative, in L². */
export function rippleError(v: Float64Array): number {
  return norm(v.map((value, i) => value - RIPPLE[i])) / norm(RIPPLE);
}

export interface Functional {
  value(v: Float64Array): number;
  gradient(v: Float64Array): Float64Array;
  residual(v: Float64Array): Float64Array;
  /** The second derivative along a direction. */
  curvature(direction: Float64Array): number;
}

/** K(v) = ‖Sv − data‖² + γ‖v‖². S is self-adjoint in L², so its adjoint is one more forward run. */
export function functional(s: number, end: number, data: Float64Array, gamma: number): Functional {
  const residual = remembered((v) => finalDensity(s, v, end).map((u, i) => u - data[i]));
  return {
    residual,
    value: (v) => norm(residual(v)) ** 2 + gamma * inner(v, v),
    gradient: (v) => finalDensity(s, residual(v), end).map((z, i) => 2 * (z + gamma * v[i])),
    curvature: (d) => 2 * (norm(finalDensity(s, d, end)) ** 2 + gamma * inner(d, d)),
  };
}

/** The same map S, as `recover` takes it. */
export function densityModel(
  s: number,
  end: number,
): { model: Model; unknowns: UnknownFunction[] } {
  const unknowns = [{ name: "v", basis: gridBasis(NODES) }];
  const space = elements(s, [0, 1], 100);
  const model = evolutionModel(unknowns, (trial) => ({
    ...{ space, law: implicitEuler(), end, steps: 100 },
    controls: [{ target: "initial", profile: trial.sample("v", NODES) }],
    observations: [{ points: "nodes" }],
  }));
  return { model, unknowns };
}
