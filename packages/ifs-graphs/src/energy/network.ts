import type { Vector, Workspace } from "@frac/linalg";
import { type CellMatrix, CellTreeSolver } from "@frac/linalg/internal";
import type { VertexGraph } from "../graph/vertex-graph.ts";
import { cellProducts } from "../set/set.ts";
import { harmonicStructure } from "./harmonic-structure.ts";

export interface NetworkOptions {
  /** The corners that are held at a value. */
  readonly fixed: readonly number[];
  /** The multiple of the lumped mass that is added to the energy. */
  readonly shift?: number;
  /** Whether every edge has conductance 1, in place of the renormalised energy. */
  readonly plain?: boolean;
}

/** A solver for a graph's renormalised energy. */
export function networkSolver(
  workspace: Workspace,
  { set, level }: VertexGraph,
  { fixed, shift = 0, plain }: NetworkOptions,
): CellTreeSolver {
  const { gluing, energy, renormalization, cornerMasses } = harmonicStructure(set);
  const perCell = (factors: Float64Array): number | Vector =>
    factors.every((factor) => factor === factors[0])
      ? factors[0] ** level
      : workspace.vector(cellProducts(factors, level));
  const size = cornerMasses.length;
  const mass = energy.map((_, k) => (k % (size + 1) ? 0 : shift * cornerMasses[k % size]));
  const terms: CellMatrix["terms"] = [
    plain
      ? { table: energy.map((_, k) => (k % (size + 1) ? -1 : size - 1)), weights: 1 }
      : { table: energy, weights: perCell(renormalization) },
    { table: mass, weights: perCell(set.weights) },
  ];
  const solver = new CellTreeSolver(workspace, { pattern: gluing, level });
  solver.factor({ terms, fixed });
  return solver;
}
