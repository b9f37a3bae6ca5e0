import {
  type Couplings,
  FivePointSolver,
  LineSolver,
  SingularMatrixError,
  type Vector,
  type Workspace,
} from "@frac/linalg";
import type { Direction, Operators } from "../space.ts";
import type { Edge } from "./edge.ts";
import type { Grid } from "./grid.ts";
import type { Stencil } from "./stencil.ts";

/** A lumped mass and a five-point stiffness. `stencilAt` returns the same object if unchanged. */
export function stencilOperators(
  workspace: Workspace,
  { shape, strides, size, volumes }: Grid,
  edges: readonly Edge[],
  fixed: readonly number[],
  stencilAt: (time: number) => Stencil,
): Operators {
  const mass = workspace.vector(volumes);
  for (const node of fixed) mass.values[node] = 0;
  const [left, right, bottom, top] = edges.map((edge) => edge.fixed);
  const held = [[left, right] as const, [bottom, top] as const] as const;
  const solver = new FivePointSolver(workspace, { shape, held });
  const shifted = new Float64Array(size);
  let stencil: Stencil;

  const addParts = (axes: readonly number[], scale: number, x: Vector, out: Vector): void => {
    const [u, sum] = [x.values, out.values];
    for (const axis of axes) {
      addAlong(stencil.diagonals[axis], stencil.couplings[axis], strides[axis], scale, u, sum);
    }
    for (const node of fixed) sum[node] += scale * u[node];
  };
  const diagonalOf = (axes: readonly number[], shift: number | ArrayLike<number>): Float64Array => {
    for (let n = 0; n < size; n++) {
      shifted[n] = volumes[n] * (typeof shift === "number" ? shift : shift[n]);
    }
    for (const axis of axes) {
      const diagonal = stencil.diagonals[axis];
      for (let n = 0; n < size; n++) shifted[n] += diagonal[n];
    }
    for (const node of fixed) shifted[node] = 1;
    return shifted;
  };
  const directionOf = (axis: number): Direction => {
    const lines = new LineSolver(workspace, shape, axis);
    return {
      addStiffness: (scale, x, out) => addParts([axis], scale, x, out),
      factor: (shift) => lines.factor(diagonalOf([axis], shift), stencil.couplings[axis]),
      solve: (vector) => lines.solve(vector),
    };
  };
  return {
    setTime(time: number): boolean {
      const before = stencil;
      stencil = stencilAt(time);
      return stencil !== before;
    },
    applyMass: (x, out) => out.setProduct(mass, x),
    addStiffness: (scale, x, out) => addParts([0, 1], scale, x, out),
    factor(shift: number | ArrayLike<number>): void {
      // Round-off can hide this from the elimination.
      if (shift === 0 && stencil.floating) throw new SingularMatrixError();
      solver.factor({ diagonal: diagonalOf([0, 1], shift), couplings: stencil.couplings });
    },
    solve: (vector) => solver.solve(vector),
    solveTransposed: (vector) => solver.solveTransposed(vector),
    directions: () => [directionOf(0), directionOf(1)],
  };
}

function addAlong(
  diagonal: Float64Array,
  { before, after }: Couplings,
  stride: number,
  scale: number,
  u: Float64Array,
  sum: Float64Array,
): void {
  for (let n = 0; n < u.length; n++) {
    const behind = n >= stride ? before[n] * u[n - stride] : 0;
    const ahead = n + stride < u.length ? after[n] * u[n + stride] : 0;
    sum[n] += scale * (behind + diagonal[n] * u[n] + ahead);
  }
}
