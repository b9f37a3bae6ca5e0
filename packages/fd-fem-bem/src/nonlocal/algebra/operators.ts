import type { Vector, Workspace } from "@frac/linalg";
import type { DiffusivityDerivative, Direction, Operators } from "../../space.ts";
import { diffusivityDerivative, type VariedField } from "./diffusivity-derivative.ts";
import { gather, Lattice } from "./lattice.ts";
import { type Solver, type SolverOptions, solverOf } from "./solvers.ts";
import { type Term, ToeplitzSum } from "./toeplitz-sum.ts";

/** M and K of a nonlocal space, each divided by the volume of a cell. */
export interface Matrices extends SolverOptions {
  readonly counts: readonly number[];
  readonly volume: number;
  /** The diagonals of M, which is symmetric. Default: it is lumped, as it must be in two dimensions. */
  readonly mass?: Float64Array;
  /** Returns the same list while nothing has changed. */
  stiffnessAt(time: number): readonly Term[];
  /** The diffusivities that are given at the nodes. Throws if none is. */
  variedAt(time: number): readonly VariedField[];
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

  const applyMass = (x: Vector, out: Vector): void =>
    massMatrix.addProduct(1, x.values, out.values.fill(0));

  let terms: readonly Term[];
  let stiffness: ToeplitzSum;
  let parts: ToeplitzSum[];
  let lastChange = 0;

  /** K or one of its parts. Transposes are made when they are first asked for. */
  const partOf = (
    current: () => ToeplitzSum,
    axis: number | undefined,
    invert: (matrix: ToeplitzSum) => Solver,
  ): Required<Direction> => {
    let mirror: { of: ToeplitzSum; matrix: ToeplitzSum } | undefined;
    let derivative: { of: ToeplitzSum; value: DiffusivityDerivative } | undefined;
    let shifted: ToeplitzSum;
    let forward: Solver;
    let transposed: Solver | undefined;
    return {
      addStiffness: (scale, x, out) => current().addProduct(scale * volume, x.values, out.values),
      addStiffnessTransposed(scale: number, x: Vector, out: Vector): void {
        if (mirror?.of !== current()) mirror = { of: current(), matrix: current().transposed() };
        mirror.matrix.addProduct(scale * volume, x.values, out.values);
      },
      factor(shift: number | ArrayLike<number>): void {
        shifted = new ToeplitzSum(lattice, [...current().terms, shiftTerm(shift, axis ?? 0)]);
        forward = invert(shifted);
        transposed = undefined;
      },
      solve: (vector) => replace(vector, forward),
      solveTransposed(vector: Vector): void {
        transposed ??= invert(shifted.transposed());
        replace(vector, transposed);
      },
      diffusivity(): DiffusivityDerivative {
        if (derivative?.of !== current()) {
          const value = diffusivityDerivative(lattice, volume, matrices.variedAt(lastChange), axis);
          derivative = { of: current(), value };
        }
        return derivative.value;
      },
    };
  };
  const directionOf = (axis: number): Direction => {
    const line = new Lattice(workspace, [counts[axis]]);
    return partOf(
      () => parts[axis],
      axis,
      (matrix) => lineByLine(matrix, axis, line, matrices),
    );
  };
  return {
    setTime(time: number): boolean {
      const now = matrices.stiffnessAt(time);
      if (now === terms) return false;
      terms = now;
      lastChange = time;
      stiffness = new ToeplitzSum(lattice, terms);
      const along = (axis: number): Term[] => stiffness.terms.filter((term) => term.axis === axis);
      parts = counts.length > 1 ? [0, 1].map((axis) => new ToeplitzSum(lattice, along(axis))) : [];
      return true;
    },
    applyMass,
    applyMassTransposed: applyMass,
    ...partOf(
      () => stiffness,
      undefined,
      (matrix) => solverOf(matrix, matrices),
    ),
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
  const varying = terms
    .flatMap(({ rows, columns }) => [rows, columns])
    .filter((scales) => typeof scales === "object");
  const agree = (start: number, other: number): boolean =>
    varying.every((scales) => cut(scales, start).every((v, i) => v === scales[other + i * stride]));
  const solvers: Solver[] = [];
  for (const [k, start] of starts.entries()) {
    const own = terms.map(({ diagonals, rows, columns }) => ({
      axis: 0,
      diagonals,
      rows: typeof rows === "number" ? rows : cut(rows, start),
      columns: columns && cut(columns, start),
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
