import type { Vector } from "../workspace/vector.ts";
import { type Workspace, withWorkspace } from "../workspace/workspace.ts";
import { BandedSolver, requireLength } from "./banded.ts";
import { requirePivot, SingularMatrixError } from "./singular.ts";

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
  private readonly bands: Vector;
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
    this.bands = workspace.vector(6 * this.pairs);
    this.factors = workspace.vector(6 * this.pairs + 4);
    // An odd size gains a row of the identity, which lies in the vector's padding.
    this.bands.values[4 * this.pairs - 1] = 1;
  }

  /** `factor` for each solver, two at a time. The factors are the same to the last bit. */
  static factorMany(
    solvers: readonly TridiagonalSolver[],
    matrices: readonly TridiagonalMatrix[],
  ): void {
    requireLength("matrices", matrices, solvers.length);
    for (let k = 0; k < solvers.length; k++) solvers[k].take(matrices[k]);
    for (let k = 0; k < solvers.length; k++) {
      const solver = solvers[k];
      solver.eliminate(
        k + 1 < solvers.length && solver.matches(solvers[k + 1]) ? solvers[++k] : solver,
      );
    }
    for (const solver of solvers) solver.finish();
  }

  /** `solve` for each solver, two at a time. The solutions are the same to the last bit. */
  static solveMany(solvers: readonly TridiagonalSolver[], vectors: readonly Vector[]): void {
    requireLength("vectors", vectors, solvers.length);
    for (let k = 0; k < solvers.length; k++) {
      const first = solvers[k];
      const second = k + 1 < solvers.length && vectors[k] !== vectors[k + 1] && solvers[k + 1];
      if (!second || !first.matches(second) || first.pivoting || second.pivoting) {
        first.solve(vectors[k]);
        continue;
      }
      const vector = vectors[k];
      const other = vectors[++k];
      first.factors.requireFit(vector, first.size);
      second.factors.requireFit(other, second.size);
      vector.heap.kernels.sweepTridiagonals(
        vector.address,
        first.factors.address,
        first.join,
        other.address,
        second.factors.address,
        second.join,
        first.pairs,
      );
    }
  }

  factor(matrix: TridiagonalMatrix): void {
    this.take(matrix);
    this.eliminate(this);
    this.finish();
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

  private matches(other: TridiagonalSolver): boolean {
    return other.pairs === this.pairs && other.factors.heap === this.factors.heap;
  }

  private take({ lower, diagonal, upper }: TridiagonalMatrix): void {
    const { size, pairs } = this;
    requireLength("diagonal", diagonal, size);
    requireLength("lower", lower, size - 1);
    requireLength("upper", upper, size - 1);
    const bands = this.bands.values;
    bands.set(lower, 1);
    bands.set(diagonal, 2 * pairs);
    bands.set(upper, 4 * pairs);
  }

  private eliminate(other: TridiagonalSolver): void {
    const { bands, factors, pairs } = this;
    bands.heap.kernels.factorTridiagonals(
      bands.address,
      factors.address,
      other.bands.address,
      other.factors.address,
      pairs,
    );
  }

  /** Reads the kernel's verdicts, and turns to pivoting if the sweeps would not be stable. */
  private finish(): void {
    const { size, pairs } = this;
    const factors = this.factors.values;
    const last = 6 * pairs;
    this.pivoting = false;
    if (!(factors[last + 2] && factors[last + 3])) {
      // Copied: the allocation below can move the workspace.
      const bands = this.bands.values.slice();
      const lower = bands.subarray(1, size);
      const diagonal = bands.subarray(2 * pairs, 2 * pairs + size);
      const upper = bands.subarray(4 * pairs, 4 * pairs + size - 1);
      this.pivoting = !hasDominantColumns({ lower, diagonal, upper });
      if (this.pivoting) {
        this.banded ??= new BandedSolver(this.workspace, { size, below: 1, above: 1 });
        this.banded.factor({ lower: [lower], diagonal, upper: [upper] });
        return;
      }
    }
    if (!(factors[last] && factors[last + 1])) throw new SingularMatrixError();
    if (size < 2 * pairs) factors[1] = 0;
    const meeting = 1 - factors[last - 2] * factors[last - 1];
    requirePivot(meeting);
    this.join = 1 / meeting;
  }
}

function hasDominantColumns({ lower, diagonal, upper }: TridiagonalMatrix): boolean {
  const last = diagonal.length - 1;
  for (let i = 0; i <= last; i++) {
    const others = (i > 0 ? Math.abs(upper[i - 1]) : 0) + (i < last ? Math.abs(lower[i]) : 0);
    // Columns that sum to zero may miss by round-off.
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
