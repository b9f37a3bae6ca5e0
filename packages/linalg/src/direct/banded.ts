import type { Vector } from "../workspace/vector.ts";
import { type Workspace, withWorkspace } from "../workspace/workspace.ts";
import { requirePivot, SingularMatrixError } from "./singular.ts";

/**
 * A square matrix by its diagonals, each listed from its top left entry. `lower[k]` and `upper[k]`
 * lie k + 1 places from the main diagonal, and so are k + 1 entries shorter.
 */
export interface BandedMatrix {
  readonly lower: readonly ArrayLike<number>[];
  readonly diagonal: ArrayLike<number>;
  readonly upper: readonly ArrayLike<number>[];
}

/** A banded matrix's size, and how many diagonals lie below and above the main one. */
export interface BandedShape {
  readonly size: number;
  /** How many diagonals lie below and above the main one. */
  readonly below: number;
  readonly above: number;
}

export function requireLength(name: string, values: ArrayLike<unknown>, length: number): void {
  if (values.length !== length) {
    throw new RangeError(`${name} must have ${length} entries, but has ${values.length}.`);
  }
}

/** LU factors with partial pivoting. Factor as often as needed: only the constructor allocates. */
export class BandedSolver {
  private readonly shape: BandedShape;
  private readonly band: Vector;
  private readonly pivots: Vector;
  private readonly rowScales: Vector;

  constructor(workspace: Workspace, shape: BandedShape) {
    this.shape = { ...shape };
    this.band = workspace.vector(shape.size * (2 * shape.below + shape.above + 1));
    this.pivots = workspace.vector(Math.ceil(shape.size / 2));
    this.rowScales = workspace.vector(shape.size);
  }

  factor(matrix: BandedMatrix): void {
    const { size, below, above } = this.shape;
    const width = 2 * below + above + 1;
    requireLength("lower", matrix.lower, below);
    requireLength("upper", matrix.upper, above);
    const band = this.band.values.fill(0);
    for (let offset = -below; offset <= above; offset++) {
      const side = offset < 0 ? "lower" : "upper";
      const distance = Math.abs(offset);
      const values = offset === 0 ? matrix.diagonal : matrix[side][distance - 1];
      const name = offset === 0 ? "diagonal" : `${side}[${distance - 1}]`;
      requireLength(name, values, Math.max(size - distance, 0));
      const first = Math.max(-offset, 0) * width + below + offset;
      for (let i = 0; i < values.length; i++) band[first + i * width] = values[i];
    }

    // With rows of equal size, a small pivot means a singular matrix and not a choice of units.
    const scales = this.rowScales.values;
    for (let row = 0; row < size; row++) {
      let largest = 0;
      const end = (row + 1) * width;
      for (let at = row * width; at < end; at++) largest = Math.max(largest, Math.abs(band[at]));
      if (!(largest > 0 && largest < Infinity)) throw new SingularMatrixError();
      scales[row] = 2 ** -Math.round(Math.log2(largest));
      for (let at = row * width; at < end; at++) band[at] *= scales[row];
    }
    const { kernels } = this.band.heap;
    requirePivot(kernels.factorBanded(this.band.address, this.pivots.address, size, below, above));
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    const { size, below, above } = this.shape;
    const { band, pivots } = this;
    vector.setProduct(vector, this.rowScales);
    band.heap.kernels.solveBanded(vector.address, band.address, pivots.address, size, below, above);
  }
}

/** Solves A x = rhs for a banded A. */
export function solveBanded(matrix: BandedMatrix, rhs: ArrayLike<number>): Float64Array {
  const size = matrix.diagonal.length;
  requireLength("rhs", rhs, size);
  return withWorkspace((workspace) => {
    const shape = { size, below: matrix.lower.length, above: matrix.upper.length };
    const solver = new BandedSolver(workspace, shape);
    const solution = workspace.vector(rhs);
    solver.factor(matrix);
    solver.solve(solution);
    return solution.values.slice();
  });
}
