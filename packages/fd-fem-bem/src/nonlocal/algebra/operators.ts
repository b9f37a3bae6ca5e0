import type { Vector, Workspace } from "@frac/linalg";
import type { Direction, Operators } from "../../space.ts";
import { gather, Lattice } from "./lattice.ts";
import { type Solver, type SolverOptions, solverOf } from "./solvers.ts";
import { isConstant, type Term, ToeplitzSum } from "./toeplitz-sum.ts";

/** M and K of a nonlocal space, each divided by the volume of a cell. */
export interface Matrices extends SolverOptions {
  readonly counts: readonly number[];
  readonly volume: number;
  /** The diagonals of M. Default: it is lumped, as it must be in two dimensions. */
  readonly mass?: Float64Array;
  /** Returns the same list while nothing has changed. */
  stiffnessAt(time: number): readonly Term[];
}

export function nonlocalOperators(workspace: Workspace, matrices: Matrices): Operators {
  const { counts, volume, mass = Float64Array.of(1) } = matrices;
  const lattice = new Lattice(workspace, counts);
  const massMatrix = new ToeplitzSum(lattice, [{ axis: 0, diagonals: mass, rows: volume }]);
  const shiftTerm = (shift: number | ArrayLike<number>, axis: number): Term => {
    if (typeof shift === "number") return { axis, diagonals: mass, rows: shift };
    if (shift.length !== lattice.size) {
      throw new RangeError(`shift must have ${lattice.size} entries, but has ${shift.length}.`);
    }
    const nodal = Float64Array.from(shift);
    return mass.length === 1
      ? { axis, diagonals: mass, rows: nodal }
      : { axis, diagonals: mass, rows: 1, columns: nodal };
  };
  const replace = ({ values }: Vector, solve: Solver): void => {
    const x = solve(values);
    for (let i = 0; i < x.length; i++) values[i] = x[i] / volume;
  };

  let terms: readonly Term[];
  let stiffness: ToeplitzSum;
  let parts: ToeplitzSum[];
  let shifted: ToeplitzSum;
  let forward: Solver;
  let transposed: Solver | undefined;

  const directionOf = (axis: number): Direction => {
    const line = new Lattice(workspace, [counts[axis]]);
    let solve: Solver;
    return {
      addStiffness: (scale, x, out) => parts[axis].addProduct(scale * volume, x.values, out.values),
      factor(shift: number | ArrayLike<number>): void {
        const matrix = new ToeplitzSum(lattice, [...parts[axis].terms, shiftTerm(shift, axis)]);
        solve = lineByLine(matrix, axis, line, matrices);
      },
      solve: (vector) => replace(vector, solve),
    };
  };
  return {
    setTime(time: number): boolean {
      const now = matrices.stiffnessAt(time);
      if (now === terms) return false;
      terms = now;
      stiffness = new ToeplitzSum(lattice, terms);
      const along = (axis: number): Term[] => stiffness.terms.filter((term) => term.axis === axis);
      parts = counts.length > 1 ? [0, 1].map((axis) => new ToeplitzSum(lattice, along(axis))) : [];
      return true;
    },
    applyMass: (x, out) => massMatrix.addProduct(1, x.values, out.values.fill(0)),
    addStiffness: (scale, x, out) => stiffness.addProduct(scale * volume, x.values, out.values),
    factor(shift: number | ArrayLike<number>): void {
      shifted = new ToeplitzSum(lattice, [...stiffness.terms, shiftTerm(shift, 0)]);
      forward = solverOf(shifted, matrices);
      transposed = undefined;
    },
    solve: (vector) => replace(vector, forward),
    solveTransposed(vector: Vector): void {
      transposed ??= solverOf(shifted.transposed(), matrices);
      replace(vector, transposed);
    },
    ...(counts.length > 1 && { directions: () => [directionOf(0), directionOf(1)] as const }),
  };
}

/** For a matrix whose terms all lie along one axis. Neighbouring lines that agree share factors. */
function lineByLine(
  { lattice, terms }: ToeplitzSum,
  axis: number,
  line: Lattice,
  options: SolverOptions,
): Solver {
  const [starts, stride] = [lattice.starts(axis), lattice.stride(axis)];
  const cut = (values: Float64Array, start: number): Float64Array =>
    gather(values, start, stride, new Float64Array(line.size));
  const varying = terms.filter((term) => !isConstant(term)).map(({ rows }) => rows as Float64Array);
  const agree = (start: number, other: number): boolean =>
    varying.every((rows) => cut(rows, start).every((v, i) => v === rows[other + i * stride]));
  const solvers: Solver[] = [];
  for (const [k, start] of starts.entries()) {
    const own = terms.map(({ diagonals, rows }) => ({
      axis: 0,
      diagonals,
      rows: typeof rows === "number" ? rows : cut(rows, start),
    }));
    const isShared = k > 0 && agree(start, starts[k - 1]);
    solvers.push(isShared ? solvers[k - 1] : solverOf(new ToeplitzSum(line, own), options));
  }
  const given = new Float64Array(line.size);
  return (right) => {
    const x = new Float64Array(lattice.size);
    for (const [k, start] of starts.entries()) {
      const solved = solvers[k](gather(right, start, stride, given));
      for (let i = 0; i < solved.length; i++) x[start + i * stride] = solved[i];
    }
    return x;
  };
}
