import { addScaled, dot } from "@frac/linalg";
import type { SparseVector } from "../space.ts";
import type { Geometry } from "./mesh.ts";

/** The powers of the distances along the normal and along the boundary, lowest first. */
const POWERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0, 2],
  [1, 1],
  [2, 0],
];
/** Where the boundary turns by more than 50° it has a corner, and by less it stands for a curve. */
const LEAST_COSINE = Math.cos((50 * Math.PI) / 180);

/**
 * The slope of the quadratic that fits u best on two rings of cells about the point, where one
 * cell's own slope is only first order. `nodes` are those whose hats are not 0 there.
 */
export function normalDerivative(
  geometry: Geometry,
  nodes: readonly number[],
  point: ArrayLike<number>,
): SparseVector {
  const [nx, ny] = normalAt(geometry, nodes, point);
  const indices = ringAbout(geometry, ringAbout(geometry, nodes));
  const [x, y] = geometry.coordinates;
  const offsets = indices.map((node) => [x[node] - point[0], y ? y[node] - point[1] : 0]);
  const weights = new Float64Array(indices.length);
  // Gram-Schmidt on the powers, carrying their slopes along, drops those that a thin mesh cannot tell.
  const basis: { values: Float64Array; slope: number }[] = [];
  for (const [across, along] of POWERS) {
    const values = Float64Array.from(
      offsets,
      ([dx, dy]) => (nx * dx + ny * dy) ** across * (nx * dy - ny * dx) ** along,
    );
    let slope = Number(across === 1 && along === 0);
    const before = Math.sqrt(dot(values, values));
    for (const known of basis) {
      const share = dot(known.values, values);
      addScaled(values, -share, known.values);
      slope -= share * known.slope;
    }
    const norm = Math.sqrt(dot(values, values));
    if (!(norm > 1e-6 * before)) continue;
    basis.push({ values: values.map((value) => value / norm), slope: slope / norm });
    addScaled(weights, slope / norm ** 2, values);
  }
  return { indices, weights };
}

/** Outward. At a node it is midway between those of the two edges. */
function normalAt(
  { facets, cells, coordinates: [x, y] }: Geometry,
  nodes: readonly number[],
  point: ArrayLike<number>,
): number[] {
  const normals = facets
    .filter((facet) => nodes.every((node) => facet.includes(node)))
    .map(([a, b]) =>
      y ? unit(y[b] - y[a], x[a] - x[b]) : [cells.indexOf(a) % 2 === 0 ? -1 : 1, 0],
    );
  const [first, second = first] = normals;
  if (!first || normals.length > 2 || first[0] * second[0] + first[1] * second[1] < LEAST_COSINE) {
    const fault = first ? "is a corner, which has no normal" : "is not on the boundary";
    throw new RangeError(`The point [${Array.from(point)}] ${fault}.`);
  }
  return unit(first[0] + second[0], first[1] + second[1]);
}

function unit(x: number, y: number): number[] {
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
}

/** The nodes of every cell that touches one of these. */
function ringAbout({ cells, dimension }: Geometry, nodes: readonly number[]): number[] {
  const [inner, ring] = [new Set(nodes), new Set<number>()];
  for (let at = 0; at < cells.length; at++) {
    if (!inner.has(cells[at])) continue;
    for (let a = 0; a <= dimension; a++) ring.add(cells[at - (at % (dimension + 1)) + a]);
  }
  return [...ring];
}
