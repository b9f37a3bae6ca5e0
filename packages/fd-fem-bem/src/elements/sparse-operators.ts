import {
  SingularMatrixError,
  SparseCholesky,
  SparseMatrix,
  solveGmres,
  type Vector,
  type Workspace,
} from "@frac/linalg";
import type { DiffusivityDerivative, Operators } from "../space.ts";
import type { Assembly } from "./assembly.ts";

/**
 * With the prescribed nodes last, M σ + K is [A B; 0 I]. Only the symmetric A is factored, and B
 * acts before a solve, or after a transposed one.
 */
export class SparseOperators implements Operators {
  private readonly mass: SparseMatrix;
  private readonly stiffness: SparseMatrix;
  /** The matrix that is factored. Afterwards, what that lacks of M σ + K: see `correct`. */
  private readonly work: SparseMatrix;
  private readonly scratch: Vector[];
  private readonly solver: SparseCholesky;
  /** The entries of B. */
  private readonly couplings: { entry: number; row: number; column: number; value: number }[] = [];
  private time: number | undefined;
  private floating = false;
  private isUneven = false;

  constructor(
    workspace: Workspace,
    private readonly assembly: Assembly,
    private readonly derivativeAt: (time: number) => DiffusivityDerivative,
  ) {
    const { pattern, fixed } = assembly;
    const { starts, indices } = pattern;
    [this.mass, this.stiffness, this.work] = [0, 1, 2].map(
      () => new SparseMatrix(workspace, pattern),
    );
    this.mass.entries.values.set(assembly.mass);
    this.scratch = [0, 1].map(() => workspace.vector(pattern.rows));
    this.solver = new SparseCholesky(workspace, pattern);
    for (let row = 0; row < pattern.rows; row++) {
      for (let entry = starts[row]; !fixed[row] && entry < starts[row + 1]; entry++) {
        const column = indices[entry];
        if (fixed[column]) this.couplings.push({ entry, row, column, value: 0 });
      }
    }
  }

  setTime(time: number): boolean {
    if (this.time === time || (this.time !== undefined && !this.assembly.changes)) return false;
    this.floating = this.assembly.stiffnessAt(time, this.stiffness.entries.values).floating;
    this.time = time;
    return true;
  }

  applyMass(x: Vector, out: Vector): void {
    out.values.fill(0);
    this.mass.addProduct(1, x, out);
  }

  addStiffness(scale: number, x: Vector, out: Vector): void {
    this.stiffness.addProduct(scale, x, out);
  }

  applyMassTransposed(x: Vector, out: Vector): void {
    out.values.fill(0);
    this.mass.addTransposedProduct(1, x, out);
  }

  addStiffnessTransposed(scale: number, x: Vector, out: Vector): void {
    this.stiffness.addTransposedProduct(scale, x, out);
  }

  diffusivity(): DiffusivityDerivative {
    return this.derivativeAt(this.time ?? 0);
  }

  factor(shift: number | ArrayLike<number>): void {
    // Round-off can hide this from the elimination on a large mesh.
    if (shift === 0 && this.floating) throw new SingularMatrixError();
    const { mass, pattern, fixed } = this.assembly;
    const { rows, starts, indices } = pattern;
    const entries = this.work.entries.values;
    entries.set(this.stiffness.entries.values);
    if (typeof shift === "number") this.work.entries.addScaled(shift, this.mass.entries);
    else if (shift.length !== rows) {
      throw new RangeError(`shift must have ${rows} entries, but has ${shift.length}.`);
    } else {
      for (let i = 0; i < rows; i++) {
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          const j = indices[k];
          entries[k] += mass[k] * (fixed[j] ? shift[j] : Math.min(shift[i], shift[j]));
        }
      }
    }
    for (const coupling of this.couplings) {
      coupling.value = entries[coupling.entry];
      entries[coupling.entry] = 0;
    }
    this.solver.factor(this.work);

    this.isUneven = false;
    for (let i = 0; typeof shift !== "number" && i < rows; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = indices[k];
        entries[k] = fixed[j] ? 0 : mass[k] * Math.max(shift[j] - shift[i], 0);
        if (entries[k] !== 0) this.isUneven = true;
      }
    }
  }

  solve(vector: Vector): void {
    const x = vector.values;
    for (const { row, column, value } of this.couplings) x[row] -= value * x[column];
    if (this.isUneven) this.correct(vector, false);
    this.solver.solve(vector);
  }

  solveTransposed(vector: Vector): void {
    this.solver.solve(vector);
    if (this.isUneven) this.correct(vector, true);
    const x = vector.values;
    for (const { row, column, value } of this.couplings) x[column] -= value * x[row];
  }

  /**
   * A consistent M times a σ that varies is not symmetric, so P was factored, with M_ij min(σ_i, σ_j)
   * in its place. With D the difference, A = (I + D P⁻¹) P. This solves with the first factor, or its
   * transpose, whose size does not grow with the jumps of σ as that of I + P⁻¹ D does.
   */
  private correct(vector: Vector, transposed: boolean): void {
    if (!vector.values.every(Number.isFinite)) return;
    const { work, solver } = this;
    const [input, image] = this.scratch;
    const remainder = (x: Float64Array): Float64Array => {
      input.values.set(x);
      image.values.fill(0);
      if (transposed) {
        work.addTransposedProduct(1, input, image);
        solver.solve(image);
      } else {
        solver.solve(input);
        work.addProduct(1, input, image);
      }
      return image.values;
    };
    const apply = (x: Float64Array, out: Float64Array): void => {
      const rest = remainder(x);
      for (let i = 0; i < x.length; i++) out[i] = x[i] + rest[i];
    };
    // The unknown is the change, so that prescribed values, in other units, stay out of the norm.
    const { x, status } = solveGmres(
      { rows: vector.length, columns: vector.length, apply },
      remainder(vector.values).slice(),
      { tolerance: 1e-13, maxIterations: 500 },
    );
    if (status !== "converged") {
      throw new RangeError(
        `The solve with a weight that varies ended as "${status}"; smooth it, or lump the mass.`,
      );
    }
    input.values.set(x);
    vector.addScaled(-1, input);
  }
}
