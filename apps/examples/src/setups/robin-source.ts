// The problem of Srati, Oulmelk and Afraites (2023): −Δu + u = f, with ∂u/∂n + u = 0 on the boundary.
import { interval, rectangle, type Space } from "@frac/fd-fem-bem";
import { type DifferentiableModel, gridBasis, type UnknownFunction } from "@frac/inverse";
import { steadySourceModel } from "./steady-source.ts";

export const CITATION =
  'Srati, Oulmelk and Afraites, "Optimization Method for Estimating the Inverse Source Term in Elliptic Equation" (2023)';

const { PI, sin, cos, exp, abs } = Math;

function broken(x: number): number {
  if (x <= 0.8) return x <= 0.4 ? -2 * x : 2 * x - 0.8;
  if (x <= 1.6) return x <= 1.2 ? 0 : 2;
  return 2 * sin(10 * PI * (x - 0.8) * (x - 2));
}

/** By the paper's numbers. From 9 on they are on the square. */
export const SOURCES: Record<number, (x: number, y: number) => number> = {
  1: (x) => exp(-2 * x) * sin(4 * PI * x),
  2: (x) => (x * (x - 2)) ** 2,
  3: (x) => 10 * sin(PI * (x - 1)) + (x * (4 - x ** 3)) / 2,
  4: (x) => exp(-3) * sin(5 * PI * x) + (x * (4 - x ** 3)) / 2,
  5: broken,
  8: (x) => 0.1 * abs(x - 1) * exp(-5 * abs(x - 1)),
  9: (x, y) => sin(2 * PI * x) * sin(2 * PI * y),
  10: (x, y) => (1 - cos(2 * PI * x)) * (1 - cos(2 * PI * y)) + 0.6,
  11: (x, y) => exp(x + y) * x * (2 - x) * y * (2 - y) + 2.5,
};

export interface RobinProblem {
  readonly unknowns: UnknownFunction[];
  /** From f at the nodes to u there. */
  readonly model: DifferentiableModel;
  /** The trapezoidal weights. */
  readonly mass: Float64Array;
  readonly truth: Float64Array;
}

/** With 200 cells on the line, and 40 each way on the square. */
export function robinProblem(example: number): RobinProblem {
  const side = { exchange: 1, ambient: 0 };
  const line = { x: [0, 2] as const, reaction: 1, left: side, right: side };
  const space: Space<Float64Array | number> =
    example < 9
      ? interval({ ...line, cells: 200 })
      : rectangle({ ...line, y: [0, 2], cells: 40, bottom: side, top: side });
  const [x, y] = space.coordinates;
  // A basis runs with its last axis fastest. With y first, its coefficients are in the nodes' order.
  const axes = space.coordinates.toReversed();
  const basis = gridBasis(...axes.map((axis) => [...new Set(axis)]));
  return {
    unknowns: [{ name: "f", basis }],
    model: steadySourceModel(space, basis, "nodes", axes),
    mass: space.integrate(1),
    truth: x.map((at, i) => SOURCES[example](at, y?.[i])),
  };
}
