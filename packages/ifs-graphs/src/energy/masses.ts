import { unknownsAt } from "@frac/linalg/internal";
import type { VertexGraph } from "../graph/vertex-graph.ts";
import { harmonicStructure } from "./harmonic-structure.ts";

/**
 * The mass that each vertex stands for: a share of each cell that it is a corner of. By default the
 * shares are the integrals of the harmonic hat functions.
 */
export function vertexMasses(
  { set, level, vertexCount }: VertexGraph,
  shares?: ArrayLike<number>,
): Float64Array {
  const { gluing, cornerMasses } = harmonicStructure(set);
  const { boundary, interior, places } = gluing;
  const { weights } = set;
  const masses = new Float64Array(vertexCount);
  let outer = Float64Array.from(shares ?? cornerMasses);
  // A vertex's mass depends only on the cell that it is interior to, so no table of cells is needed.
  for (let k = level - 1; k >= 0; k--) {
    const local = new Float64Array(boundary + interior);
    for (let p = 0; p < places.length; p++)
      local[places[p]] += weights[Math.floor(p / boundary)] * outer[p % boundary];
    // The level's first cell, then copies of all so far for each further letter in front.
    const own = masses.subarray(unknownsAt(gluing, k), unknownsAt(gluing, k + 1));
    own.set(local.subarray(boundary).map((mass) => mass * weights[0] ** k));
    for (let filled = interior; filled < own.length; filled *= weights.length) {
      for (let i = 1; i < weights.length; i++) {
        const ratio = weights[i] / weights[0];
        if (ratio === 1) own.copyWithin(i * filled, 0, filled);
        else for (let at = 0; at < filled; at++) own[i * filled + at] = ratio * own[at];
      }
    }
    outer = local.subarray(0, boundary);
  }
  masses.set(outer);
  return masses;
}
