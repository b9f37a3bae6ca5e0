import { type DiffusivityDerivative, nodalDiffusivity } from "../space.ts";
import type { FractalMesh } from "./mesh.ts";

/** A stiffness in which each cell adds Σ_k D_k tables[k], where D_k are its own nodal diffusivities. */
export interface CellEnergies {
  /** Symmetric, and listed by rows. */
  readonly tables: readonly ArrayLike<number>[];
  /** Each cell's own unknowns are the global ones `cells`, times any `scales`. */
  readonly cells: Int32Array;
  readonly scales?: Float64Array;
}

/** For a space that also takes vertex values, which are not its nodes. */
export function requireNodal(diffusivity: unknown, size: number): void {
  const { length } = nodalDiffusivity(diffusivity);
  if (length === size) return;
  throw new RangeError(
    `To be varied, the diffusivity must have ${size} values, but has ${length}.`,
  );
}

/** For a diffusivity that is the mean of each cell's corners. */
export function meanEnergies({ graph, set }: FractalMesh, energy: ArrayLike<number>): CellEnergies {
  const table = Float64Array.from(energy, (entry) => entry / set.corners.length);
  return { tables: set.corners.map(() => table), cells: graph.cells };
}

/** The rows listed in `fixed` do not depend on the diffusivity. */
export function cellDiffusivity(
  mesh: FractalMesh,
  { tables, cells, scales }: CellEnergies,
  fixed: readonly number[],
): DiffusivityDerivative {
  const factors = mesh.perCell(mesh.structure.renormalization);
  const width = tables.length;
  const own = new Float64Array(width);

  /** Visits each entry of ∂(K u)/∂D that a cell adds. */
  function eachEntry(
    u: Float64Array,
    visit: (row: number, node: number, entry: number) => void,
  ): void {
    for (let cell = 0, at = 0; at < cells.length; cell++, at += width) {
      const factor = typeof factors === "number" ? factors : factors[cell];
      for (let b = 0; b < width; b++) own[b] = u[cells[at + b]] * (scales ? scales[at + b] : 1);
      for (let a = 0; a < width; a++) {
        const row = cells[at + a];
        if (row < width && fixed.includes(row)) continue;
        for (let k = 0; k < width; k++) {
          let sum = 0;
          for (let b = 0; b < width; b++) sum += tables[k][a * width + b] * own[b];
          visit(row, cells[at + k], factor * sum * (scales ? scales[at + a] * scales[at + k] : 1));
        }
      }
    }
  }
  return {
    addChange: (scale, change, u, out) =>
      eachEntry(u, (row, node, entry) => {
        out[row] += scale * entry * change[node];
      }),
    addGradient: (scale, weights, u, gradient) =>
      eachEntry(u, (row, node, entry) => {
        gradient[node] += scale * entry * weights[row];
      }),
  };
}
