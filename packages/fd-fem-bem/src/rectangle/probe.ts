import { Mesh } from "../interval/mesh.ts";
import { interpolation } from "../interval/probe.ts";
import { transportOf } from "../interval/transport.ts";
import type { SparseVector } from "../space.ts";
import type { Grid, PlaneField } from "./grid.ts";

/** The product of the interval's interpolation along the two lines through a point. */
export function planeInterpolation(
  grid: Grid,
  diffusivity: PlaneField,
  velocity: readonly PlaneField[],
  point: ArrayLike<number>,
): SparseVector {
  const [across, up] = grid.meshes.map(({ nodes, cells }, axis) => {
    const count = Math.min(3, cells);
    const first = Math.max(0, Math.min(grid.locate(axis, point[axis])[0] - 1, cells - count));
    const near = new Mesh([nodes[first], nodes[first + count]], count);
    const [spread, flow] = [diffusivity, velocity[axis]].map((field) =>
      grid.section(field, axis, point[1 - axis]),
    );
    const at = Math.max(nodes[first], Math.min(point[axis], nodes[first + count]));
    return { first, ...interpolation(near, transportOf(near, spread, flow), spread, at) };
  });
  const [indices, weights]: number[][] = [[], []];
  for (let j = 0; j < up.weights.length; j++) {
    for (let i = 0; i < across.weights.length; i++) {
      indices.push(across.first + i + (up.first + j) * grid.shape[0]);
      weights.push(across.weights[i] * up.weights[j]);
    }
  }
  return { indices, weights };
}
