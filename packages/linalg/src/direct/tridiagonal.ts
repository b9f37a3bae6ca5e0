import type { Vector } from "../workspace/vector.ts";
import { type Workspace, withWorkspace } from "../workspace/workspace.ts";
import { BandedSolver, requireLength } from "./banded.ts";
import { requirePivot } from "./singular.ts";

/** lower[i] = A[i+1][i] and upper[i] = A[i][i+1]. Exchange the two for the transpose. */
export interface TridiagonalMatrix {
  readonly lower: ArrayLike<number>;
  readonly diagonal: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

/**
 * Thomas sweeps from both ends at once. They are stable when the rows or the columns are diagonally
 * dominant; any other matrix goes to the pivoting banded solver.
 */
export class TridiagonalSolver {
  private readonly workspace: Workspace;
  private readonly size: number;
  private readonly pairs: number;
  private readonly factors: Vector;
  private join = Number.NaN;
  private banded: BandedSolver | undefined;
  private pivoting = false;

  constructor(workspace: Workspace, size: number) {
    if (!Number.isInteger(size) || size < 1) {
      throw new RangeError(`size must be a positive whole number, but is ${size}.`);
    }
    this.workspace = workspace;
    this.size = size;
    this.pairs = Math.ceil(size / 2);
    this.factors = workspace.vector(6 * this.pairs);
  }

  factor({ lower, diagonal, upper }: TridiagonalMatrix): void {
    const { size, pairs } = this;
    requireLength("diagonal", diagonal, size);
    requireLength("lower", lower, size - 1);
    requireLength("upper", upper, size - 1);
    this.pivoting = !dominant(lower, diagonal, upper) && !dominant(upper, diagonal, lower);
    if (this.pivoting) {
      // Copied first: they may be views of the workspace, which the allocation can move.
      const [below, middle, above] = [lower, diagonal, upper].map((d) => Float64Array.from(d));
      this.banded ??= new BandedSolver(this.workspace, { size, below: 1, above: 1 });
      this.banded.factor({ lower: [below], diagonal: middle, upper: [above] });
      return;
    }

    const factors = this.factors.values;
    let coupling = 1;
    for (let lane = 0; lane < 2; lane++) {
      let carried = 0;
      for (let k = 0; k < pairs; k++) {
        const row = lane === 0 ? k : 2 * pairs - 1 - k;
        // An odd size gains a row of zeros, which lies in the vector's padding.
        if (row === size) continue;
        const left = row > 0 ? lower[row - 1] : 0;
        const right = row < size - 1 ? upper[row] : 0;
        const outer = lane === 0 ? left : right;
        const pivot = diagonal[row] - outer * carried;
        requirePivot(pivot / diagonal[row]);
        carried = (lane === 0 ? right : left) / pivot;
        factors[6 * k + lane] = 1 / pivot;
        factors[6 * k + lane + 2] = outer / pivot;
        factors[6 * k + lane + 4] = carried;
      }
      coupling *= carried;
    }
    requirePivot(1 - coupling);
    this.join = 1 / (1 - coupling);
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    if (this.pivoting) {
      this.banded?.solve(vector);
      return;
    }
    const { factors } = this;
    factors.requireFit(vector, this.size);
    factors.heap.kernels.sweepTridiagonal(vector.address, factors.address, this.pairs, this.join);
  }
}

function dominant(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
): boolean {
  const last = diagonal.length - 1;
  for (let i = 0; i <= last; i++) {
    const others = (i > 0 ? Math.abs(lower[i - 1]) : 0) + (i < last ? Math.abs(upper[i]) : 0);
    // Rows that sum to zero, as a Laplacian's do, may miss by round-off.
    if (!(Math.abs(diagonal[i]) >= others * (1 - 8 * Number.EPSILON))) return false;
  }
  return true;
}

/** Solves A x = rhs for a tridiagonal A. */
export function solveTridiagonal(matrix: TridiagonalMatrix, rhs: ArrayLike<number>): Float64Array {
  requireLength("rhs", rhs, matrix.diagonal.length);
  return withWorkspace((workspace) => {
    const solver = new TridiagonalSolver(workspace, rhs.length);
    const solution = workspace.vector(rhs);
    solver.factor(matrix);
    solver.solve(solution);
    return solution.values.slice();
  });
}
