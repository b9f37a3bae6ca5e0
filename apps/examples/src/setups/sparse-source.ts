// ∂^α u = Δu + f(x) up to t = 1, from rest and with u = 0 on the boundary, as in the examples of
// Ruan, Yang and Lu (2016).
import {
  caputoLaw,
  type ElementField,
  evolve,
  linearElements,
  rectangleMesh,
  type Space,
  segmentMesh,
} from "@frac/fd-fem-bem";

export interface SourceProblem {
  readonly space: Space<ElementField>;
  readonly order: number;
  readonly steps: number;
  /** The true source, at the nodes. */
  readonly source: Float64Array;
  readonly centre: readonly number[];
}

/** u at the nodes at t = 1, by the L1 scheme, for the true source or another. */
export function finalState(
  problem: SourceProblem,
  source: ElementField = problem.source,
): Float64Array {
  const { space, order, steps } = problem;
  return evolve(space, { law: caputoLaw(order, { scheme: "l1" }), source, end: 1, steps }).state;
}

/** u(1) over f at the centre or another point, where f is an eigenfunction. */
export function gain(
  problem: SourceProblem,
  mode: Float64Array,
  point: readonly number[] = problem.centre,
): number {
  const { space } = problem;
  return space.evaluate(finalState(problem, mode), point) / space.evaluate(mode, point);
}

function hat(x: number): number {
  return Math.max(0, 5 - 100 * Math.abs(x - 0.5));
}

/** Example 4.1. */
export function hatOnRod(cells: number = 100, steps: number = 100): SourceProblem {
  const mesh = segmentMesh({ x: [0, 1], cells });
  const space = linearElements({ mesh, boundary: { value: 0 } });
  return { space, order: 0.7, steps, source: space.project(hat), centre: [0.5] };
}

/** Example 4.4. The default has the paper's 1024 triangles. */
export function bumpOnSquare(cells: number = 16, steps: number = 80): SourceProblem {
  const mesh = rectangleMesh({ x: [0, 1], y: [0, 1], cells, cut: "crossed" });
  const space = linearElements({ mesh, boundary: { value: 0 } });
  const source = space.project((x, y) => {
    const squared = (x - 0.5) ** 2 + (y - 0.5) ** 2;
    return Math.max(0, 1 - 100 * squared) * Math.exp(-squared / 2);
  });
  return { space, order: 0.6, steps, source, centre: [0.5, 0.5] };
}
