import {
  SingularMatrixError,
  type TridiagonalMatrix,
  TridiagonalSolver,
  type Vector,
  type Workspace,
} from "@frac/linalg";
import type { Operators } from "../space.ts";

export interface Stiffness extends TridiagonalMatrix {
  /** Whether every row sums to zero, so that K alone leaves a constant free. */
  readonly floating: boolean;
}

/** A lumped mass and a tridiagonal stiffness. `stiffnessAt` returns the same object if unchanged. */
export function tridiagonalOperators(
  workspace: Workspace,
  masses: Float64Array,
  stiffnessAt: (time: number) => Stiffness,
): Operators {
  const size = masses.length;
  const mass = workspace.vector(masses);
  const forward = new TridiagonalSolver(workspace, size);
  const transposed = new TridiagonalSolver(workspace, size);
  const shifted = new Float64Array(size);
  let stiffness: Stiffness;
  let transposedIsCurrent = false;
  return {
    setTime(time: number): boolean {
      const before = stiffness;
      stiffness = stiffnessAt(time);
      return stiffness !== before;
    },
    applyMass: (x: Vector, out: Vector): void => out.setProduct(mass, x),
    applyMassTransposed: (x: Vector, out: Vector): void => out.setProduct(mass, x),
    addStiffness: (scale, x, out) => addProduct(scale, stiffness, x.values, out.values),
    addStiffnessTransposed(scale: number, x: Vector, out: Vector): void {
      const { lower, diagonal, upper } = stiffness;
      addProduct(scale, { lower: upper, diagonal, upper: lower }, x.values, out.values);
    },
    factor(shift: number | ArrayLike<number>): void {
      // Round-off can hide this from the elimination on a long grid.
      if (shift === 0 && stiffness.floating) throw new SingularMatrixError();
      const { lower, diagonal, upper } = stiffness;
      for (let i = 0; i < size; i++) {
        shifted[i] = diagonal[i] + masses[i] * (typeof shift === "number" ? shift : shift[i]);
      }
      forward.factor({ lower, diagonal: shifted, upper });
      transposedIsCurrent = false;
    },
    solve: (vector: Vector): void => forward.solve(vector),
    tridiagonal: forward,
    solveTransposed(vector: Vector): void {
      if (!transposedIsCurrent) {
        transposed.factor({ lower: stiffness.upper, diagonal: shifted, upper: stiffness.lower });
        transposedIsCurrent = true;
      }
      transposed.solve(vector);
    },
  };
}

function addProduct(
  scale: number,
  { lower, diagonal, upper }: TridiagonalMatrix,
  u: Float64Array,
  sum: Float64Array,
): void {
  for (let i = 0; i < u.length; i++) sum[i] += scale * diagonal[i] * u[i];
  for (let i = 0; i < u.length - 1; i++) {
    sum[i] += scale * upper[i] * u[i + 1];
    sum[i + 1] += scale * lower[i] * u[i];
  }
}
