import { lagrangeWeights } from "../curve/lagrange.ts";
import { stableDiffusivity } from "../interval/transport.ts";
import type { DiffusivityDerivative, SparseVector } from "../space.ts";
import { edgeIntegrals } from "./cell-rule.ts";
import type { Edge } from "./edge.ts";
import type { Grid, PlaneField } from "./grid.ts";

/** Of the part of K along one axis, as `couplingsOf` makes it from a nodal diffusivity. */
export function derivativeAlong(
  grid: Grid,
  axis: number,
  nodal: Float64Array,
  velocity: PlaneField,
  fixed: readonly number[],
): DiffusivityDerivative {
  const [{ width, cells }, stride] = [grid.meshes[axis], grid.strides[axis]];
  const flows = edgeIntegrals(grid, velocity, Number)[axis];
  // The slope of each edge's conductance with the diffusivity at its first node and at its second.
  const [first, second] = [0, 1].map((end) =>
    grid.tabulate((i, j) => {
      if ((axis ? j : i) === cells) return 0;
      const node = i + j * grid.shape[0];
      const [own, other] = [nodal[node + end * stride], nodal[node + (1 - end) * stride]];
      const face = grid.meshes[1 - axis].volumes[axis ? i : j];
      const share = own === other ? 0.5 : other / (own + other);
      const spread = 2 * own * share * face;
      const stable = stableDiffusivity(spread, flows[node], width);
      return (2 * share ** 2 * face * (stable > 0 ? (spread / stable) ** 7 : 1)) / width;
    }),
  );
  const free = new Float64Array(grid.size).fill(1);
  for (const node of fixed) free[node] = 0;
  return {
    addChange(scale, change, u, out): void {
      for (let a = 0, b = stride; b < u.length; a++, b++) {
        const flux = scale * (first[a] * change[a] + second[a] * change[b]) * (u[a] - u[b]);
        out[a] += free[a] * flux;
        out[b] -= free[b] * flux;
      }
    },
    addGradient(scale, weights, u, gradient): void {
      for (let a = 0, b = stride; b < u.length; a++, b++) {
        const work = scale * (free[a] * weights[a] - free[b] * weights[b]) * (u[a] - u[b]);
        gradient[a] += first[a] * work;
        gradient[b] += second[a] * work;
      }
    },
  };
}

/** A one-sided difference of second order across the side, and a cubic along it. */
export function normalDerivative(
  grid: Grid,
  edges: readonly Edge[],
  point: ArrayLike<number>,
): SparseVector {
  const sides = edges.filter(({ axis, level }) => point[axis] === level);
  if (sides.length !== 1) {
    const fault = sides.length ? "is a corner, which has no normal" : "is not on the boundary";
    throw new RangeError(`The point [${Array.from(point)}] ${fault}.`);
  }
  const [{ axis, nodes }] = sides;
  const { width, cells } = grid.meshes[axis];
  const inward = nodes[0] === 0 ? grid.strides[axis] : -grid.strides[axis];
  const across = cells > 1 ? [1.5, -2, 0.5] : [1, -1];
  const [cell, share] = grid.locate(1 - axis, point[1 - axis]);
  const along = new Float64Array(Math.min(4, nodes.length));
  const start = Math.max(0, Math.min(cell - 1, nodes.length - along.length));
  const places = Array.from(along, (_, k) => start + k);
  lagrangeWeights(places, cell + share, along);
  return {
    indices: places.flatMap((place) => across.map((_, depth) => nodes[place] + depth * inward)),
    weights: places.flatMap((_, k) => across.map((weight) => (along[k] * weight) / width)),
  };
}
