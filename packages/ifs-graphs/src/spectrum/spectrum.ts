import { type EigenOptions, type Eigenpairs, nearestEigenpairs, withWorkspace } from "@frac/linalg";
import { vertexMasses } from "../energy/masses.ts";
import { networkSolver } from "../energy/network.ts";
import type { VertexGraph } from "../graph/vertex-graph.ts";

/** The options of `spectrumOf`. */
export interface SpectrumOptions extends EigenOptions {
  /** Default `"dirichlet"`. */
  readonly boundary?: "dirichlet" | "neumann";
}

/** The lowest eigenvalues of −Δ on a post-critically finite set, with their functions at the vertices. */
export function spectrumOf(graph: VertexGraph, options: SpectrumOptions): Eigenpairs {
  const fixed = options.boundary === "neumann" ? [] : [...graph.set.corners.keys()];
  const masses = vertexMasses(graph).fill(0, 0, fixed.length);
  return withWorkspace((workspace) => {
    const solver = networkSolver(workspace, graph, { fixed, shift: 1 });
    const vector = workspace.vector(graph.vertexCount);
    const solve = (b: Float64Array): Float64Array => {
      vector.values.set(b);
      solver.solve(vector);
      return vector.values.slice();
    };
    const mass = (x: Float64Array): Float64Array => x.map((value, i) => masses[i] * value);
    return nearestEigenpairs({ size: graph.vertexCount, mass, solve, shift: -1 }, options);
  });
}
