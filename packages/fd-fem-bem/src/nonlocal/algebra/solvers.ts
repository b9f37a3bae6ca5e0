import { dot, Lu, solveGmres } from "@frac/linalg";
import { preconditionerOf } from "./preconditioner.ts";
import { symmetricSolverOf } from "./symmetric-solver.ts";
import { isConstant, type ToeplitzSum } from "./toeplitz-sum.ts";

export interface SolverOptions {
  /** Dense elimination, or FFT products in GMRES. Default: the first up to 128 unknowns. */
  readonly solver?: "direct" | "krylov";
}

/** Returns A⁻¹ right, and leaves its argument alone. */
export type Solver = (right: Float64Array) => Float64Array;

const USUALLY_DIRECT = 128;
const MOST_DIRECT = 4096;
const TOLERANCE = 1e-13;
const MOST_ITERATIONS = 1000;

export function solverOf(matrix: ToeplitzSum, { solver }: SolverOptions): Solver {
  const { size, counts } = matrix.lattice;
  if (solver !== undefined && solver !== "direct" && solver !== "krylov") {
    throw new RangeError(`solver must be "direct" or "krylov", but is "${solver}".`);
  }
  if (solver ? solver === "direct" : size <= USUALLY_DIRECT) {
    if (size > MOST_DIRECT) {
      throw new RangeError(`A direct solver takes ${MOST_DIRECT} unknowns at most, not ${size}.`);
    }
    const lu = new Lu({ rows: size, values: matrix.dense() });
    return (right) => lu.solve(right);
  }
  const symmetric = symmetricSolverOf(matrix, attainableAt);
  let made = symmetric ? undefined : krylovOf(matrix);
  const krylov = (): Krylov => {
    made ??= krylovOf(matrix);
    return made;
  };
  const iterate: Solver = (right) => symmetric?.(right) ?? krylov().iterate(right);
  if (counts.length > 1 || !matrix.terms.every(isConstant)) return iterate;

  // The inverse costs two solves, so it waits until the matrix is seen to be used again.
  let [solve, calls] = [iterate, 0];
  return (right) => {
    if (++calls === 2) {
      const inverse = toeplitzInverse(matrix, iterate);
      const trial = right.map((_, i) => 1 + Math.sin(i * i));
      if (krylov().isSolved(inverse(trial), trial)) solve = inverse;
    }
    return solve(right);
  };
}

/**
 * The relative residual to aim for, given ‖A‖ ‖x‖ / ‖right‖. Its cap keeps a singular matrix's huge x
 * from excusing itself.
 */
function attainableAt(growth: number): number {
  return Math.min(1e-6, TOLERANCE + 4 * Number.EPSILON * growth || 0);
}

interface Krylov {
  readonly iterate: Solver;
  /** Whether the residual is as small as round-off in a product lets it be seen to be. */
  isSolved(x: Float64Array, right: Float64Array): boolean;
}

function krylovOf(matrix: ToeplitzSum): Krylov {
  const { size } = matrix.lattice;
  const { apply: preconditioner, norm } = preconditionerOf(matrix);
  const apply = (x: Float64Array, out: Float64Array): void => matrix.addProduct(1, x, out.fill(0));
  const attainable = (x: Float64Array, right: Float64Array): number =>
    attainableAt((norm * lengthOf(x)) / lengthOf(right));
  const isSolved = (x: Float64Array, right: Float64Array): boolean => {
    const residual = right.slice();
    matrix.addProduct(-1, x, residual);
    return lengthOf(residual) <= 100 * attainable(x, right) * lengthOf(right);
  };
  const iterate: Solver = (right) => {
    // An overflow is for the run to report.
    if (!right.every(Number.isFinite)) return right.map(() => Number.NaN);
    const start = new Float64Array(size);
    preconditioner(right, start);
    if (!start.every(Number.isFinite)) start.fill(0);
    const result = solveGmres({ rows: size, columns: size, apply }, right, {
      start,
      preconditioner,
      tolerance: attainable(start, right),
      maxIterations: MOST_ITERATIONS,
    });
    if (result.status === "converged" || isSolved(result.x, right)) return result.x;
    const left = (result.residualNorm / lengthOf(right)).toPrecision(2);
    throw new RangeError(
      `The nonlocal solve did not converge (${result.status}, with a relative residual of ${left} after ${result.iterations} iterations); look for a negative reaction or a vanishing diffusivity, or take fewer cells.`,
    );
  };
  return { iterate, isSolved };
}

/** Without overflow or underflow in the squares. */
function lengthOf(values: Float64Array): number {
  const plain = Math.sqrt(dot(values, values));
  if (plain > 1e-140 && plain < Infinity) return plain;
  const unit = plain < 1 ? 1e-170 : 1e170;
  const scaled = values.map((value) => value / unit);
  return unit * Math.sqrt(dot(scaled, scaled));
}

/**
 * The formula of Gohberg and Semencul: with x and y the first and last columns of T⁻¹,
 * x₀ T⁻¹ = L(x) U(y reversed) − L(y shifted down) U(x reversed and shifted), where L and U are the
 * triangular Toeplitz matrices with that column or row. A solve is then six transforms.
 */
function toeplitzInverse({ lattice }: ToeplitzSum, solve: Solver): Solver {
  const { size } = lattice;
  const [circulants] = lattice.alongLines;
  const [first, last] = [0, size - 1].map((node) =>
    solve(new Float64Array(size).fill(1, node, node + 1)),
  );
  const shifted = (values: Float64Array): Float64Array =>
    values.slice().copyWithin(1, 0).fill(0, 0, 1);
  const lowers = [
    first.map((value) => value / first[0]),
    shifted(last).map((value) => -value / first[0]),
  ].map((column) => circulants.spectrumOf(column));
  const uppers = [last.toReversed(), shifted(first.toReversed())].map((row) =>
    circulants.spectrumOf(row).map((part, k) => (k % 2 ? -part : part)),
  );
  const [given, one, other] = [0, 1, 2].map(() => circulants.newSpectrum());
  return (right) => {
    const x = new Float64Array(size);
    circulants.spectrumOf(right, given);
    circulants.spectrumOf(circulants.multiply(x, [uppers[0], given]), one);
    circulants.spectrumOf(circulants.multiply(x, [uppers[1], given]), other);
    return circulants.multiply(x, [lowers[0], one], [lowers[1], other]);
  };
}
