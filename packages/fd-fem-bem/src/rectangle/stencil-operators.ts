import { SingularMatrixError, type Vector, type Workspace } from "@frac/linalg";
import {
  type Couplings,
  FivePointSolver,
  LineSolver,
  transposeCouplings,
} from "@frac/linalg/internal";
import type { DiffusivityDerivative, Direction, Operators } from "../space.ts";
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
  derivativesAt: (time: number) => readonly DiffusivityDerivative[],
): Operators {
  const mass = workspace.vector(volumes);
  for (const node of fixed) mass.values[node] = 0;
  const [left, right, bottom, top] = edges.map((edge) => edge.fixed);
  const held = [[left, right] as const, [bottom, top] as const] as const;
  const solver = new FivePointSolver(workspace, { shape, held });
  const shifted = new Float64Array(size);
  let stencil: Stencil;
  let now = 0;

  const applyMass = (x: Vector, out: Vector): void => out.setProduct(mass, x);
  const mirrors = new WeakMap<Couplings, Couplings>();
  const couplingsAlong = (axis: number, transposed: boolean): Couplings => {
    const own = stencil.couplings[axis];
    if (!transposed) return own;
    const mirror = mirrors.get(own) ?? transposeCouplings(own, strides[axis]);
    mirrors.set(own, mirror);
    return mirror;
  };
  const productWith =
    (axes: readonly number[], transposed: boolean) =>
    (scale: number, x: Vector, out: Vector): void => {
      const [u, sum] = [x.values, out.values];
      for (const axis of axes) {
        addAlong(
          stencil.diagonals[axis],
          couplingsAlong(axis, transposed),
          strides[axis],
          scale,
          u,
          sum,
        );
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
    const diagonal = new Float64Array(size);
    let transposed: LineSolver | undefined;
    let transposedIsCurrent = false;
    return {
      addStiffness: productWith([axis], false),
      addStiffnessTransposed: productWith([axis], true),
      factor(shift: number | ArrayLike<number>): void {
        diagonal.set(diagonalOf([axis], shift));
        lines.factor(diagonal, stencil.couplings[axis]);
        transposedIsCurrent = false;
      },
      diffusivity: () => derivativesAt(now)[axis],
      solve: (vector) => lines.solve(vector),
      solveTransposed(vector: Vector): void {
        transposed ??= new LineSolver(workspace, shape, axis);
        if (!transposedIsCurrent) transposed.factor(diagonal, couplingsAlong(axis, true));
        transposedIsCurrent = true;
        transposed.solve(vector);
      },
    };
  };
  return {
    setTime(time: number): boolean {
      const before = stencil;
      stencil = stencilAt(time);
      now = time;
      return stencil !== before;
    },
    applyMass,
    applyMassTransposed: applyMass,
    addStiffness: productWith([0, 1], false),
    addStiffnessTransposed: productWith([0, 1], true),
    factor(shift: number | ArrayLike<number>): void {
      // Round-off can hide this from the elimination.
      if (shift === 0 && stencil.floating) throw new SingularMatrixError();
      solver.factor({ diagonal: diagonalOf([0, 1], shift), couplings: stencil.couplings });
    },
    solve: (vector) => solver.solve(vector),
    solveTransposed: (vector) => solver.solveTransposed(vector),
    diffusivity(): DiffusivityDerivative {
      const parts = derivativesAt(now);
      return {
        addChange(...given): void {
          for (const part of parts) part.addChange(...given);
        },
        addGradient(...given): void {
          for (const part of parts) part.addGradient(...given);
        },
      };
    },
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
