import { withWorkspace } from "@frac/linalg";
import { unknownsAt } from "@frac/linalg/internal";
import { graphOf, type VertexGraph } from "../graph/vertex-graph.ts";
import { exponentWhere, type SelfSimilarSet } from "../set/set.ts";
import { harmonicStructure } from "./harmonic-structure.ts";
import { vertexMasses } from "./masses.ts";
import { networkSolver } from "./network.ts";

/** Extends values at the corners, or at the vertices of any coarser level, harmonically to a graph. */
export function harmonicExtension(graph: VertexGraph, values: ArrayLike<number>): Float64Array {
  const { set, level } = graph;
  const { gluing, extension } = harmonicStructure(set);
  const { boundary, interior } = gluing;
  const sizes = Array.from({ length: level + 1 }, (_, k) => unknownsAt(gluing, k));
  if (!sizes.includes(values.length)) {
    throw new RangeError(
      `values must have one of ${sizes.join(", ")} entries, but has ${values.length}.`,
    );
  }
  const places = Array.from(gluing.places);
  const rules = Array.from({ length: interior }, (_, j) => {
    const at = places.indexOf(boundary + j);
    return extension[Math.floor(at / boundary)].subarray((at % boundary) * boundary);
  });
  const extended = new Float64Array(graph.vertexCount);
  extended.set(values);
  for (let k = sizes.indexOf(values.length); k < level; k++) {
    const { cells } = graphOf(set, k);
    for (let first = 0, vertex = sizes[k]; first < cells.length; first += boundary) {
      for (let j = 0; j < interior; j++, vertex++) {
        for (let a = 0; a < boundary; a++)
          extended[vertex] += rules[j][a] * extended[cells[first + a]];
      }
    }
  }
  return extended;
}

/** The resistance between two vertices, which is the same at every level that has them both. */
export function effectiveResistance(graph: VertexGraph, from: number, to: number): number {
  for (const vertex of [from, to]) {
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < graph.vertexCount)) {
      throw new RangeError(
        `A vertex must be from 0 to ${graph.vertexCount - 1}, but is ${vertex}.`,
      );
    }
  }
  return withWorkspace((workspace) => {
    const solver = networkSolver(workspace, graph, { fixed: [0] });
    const potential = workspace.vector(graph.vertexCount);
    potential.values[from] += 1;
    potential.values[to] -= 1;
    potential.values[0] = 0;
    solver.solve(potential);
    return potential.values[from] - potential.values[to];
  });
}

/**
 * The spectral dimension solves Σ (mass_i / renormalisation_i)^(d/2) = 1: Kigami and Lapidus, "Weyl's
 * problem for the spectral distribution of Laplacians on p.c.f. self-similar fractals" (1993).
 */
export function dimensionsOf(set: SelfSimilarSet): {
  hausdorff: number;
  walk: number;
  spectral: number;
} {
  const { renormalization } = harmonicStructure(set);
  const spectral = exponentWhere((d) =>
    set.weights.reduce((sum, mass, i) => sum + (mass / renormalization[i]) ** (d / 2), 0),
  );
  return { hausdorff: set.dimension, walk: (2 * set.dimension) / spectral, spectral };
}

/**
 * Measures the renormalisation constant instead of deriving it: the ratio, at each inner vertex, of
 * the solutions of −Δu = 1 on two levels' plain graphs. Contreras and Galvis, "Finite difference and
 * finite element methods for partial differential equations on fractals".
 */
export function estimateRenormalization(
  set: SelfSimilarSet,
  level: number,
): { min: number; mean: number; max: number } {
  if (!(level >= 1)) throw new RangeError(`level must be 1 or more, but is ${level}.`);
  const corners = set.corners.length;
  const [coarse, fine] = [level, level + 1].map((each) =>
    withWorkspace((workspace) => {
      const graph = graphOf(set, each);
      const solver = networkSolver(workspace, graph, {
        fixed: [...set.corners.keys()],
        plain: true,
      });
      const u = workspace.vector(
        vertexMasses(
          graph,
          set.corners.map(() => 1 / corners),
        ).fill(0, 0, corners),
      );
      solver.solve(u);
      return u.values.slice(corners);
    }),
  );
  const ratios = coarse.map((value, i) => fine[i] / value).sort();
  return {
    min: ratios[0],
    mean: ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length,
    max: ratios[ratios.length - 1],
  };
}
