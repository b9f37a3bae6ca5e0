import { SingularMatrixError } from "@frac/linalg";
import { isConstant, type Term, type ToeplitzSum } from "./toeplitz-sum.ts";

export interface Preconditioner {
  /** out ≈ A⁻¹ residual. */
  readonly apply: (residual: Float64Array, out: Float64Array) => void;
  /** A bound on the size of A. */
  readonly norm: number;
}

/** Rows are grouped by size, at levels about this factor apart, and at no more than this many. */
const [LEVEL_RATIO, MOST_LEVELS] = [4, 6];

/**
 * Inverts the circulant with the central diagonals of the matrix, whose coefficients are frozen at
 * their means. Where they vary much, a few such inverses are blended, each for rows of about one size.
 * In two dimensions the lines are joined end to end, so that one transform serves as well.
 */
export function preconditionerOf(matrix: ToeplitzSum): Preconditioner {
  const { size, periodic } = matrix.lattice;
  const sizes = new Float64Array(size);
  for (const term of matrix.terms) {
    let total = 0;
    for (let k = 0; k < term.diagonals.length; k++) total += Math.abs(term.diagonals[k]);
    for (let i = 0; i < size; i++) sizes[i] += total * Math.abs(weightAt(term, i));
  }
  let [least, norm] = [Infinity, 0];
  for (let i = 0; i < size; i++) {
    least = Math.min(least, sizes[i]);
    norm = Math.max(norm, sizes[i]);
  }
  if (!(least > 0 && norm < Infinity)) throw new SingularMatrixError();

  const span = Math.log(norm / least);
  const last = Math.min(MOST_LEVELS - 1, Math.round(span / Math.log(LEVEL_RATIO)));
  const levels = Array.from({ length: last + 1 }, (_, level) =>
    sizes.map((own) =>
      last === 0 ? 1 : Math.max(0, 1 - Math.abs((last * Math.log(own / least)) / span - level)),
    ),
  )
    .filter((shares) => shares.some((share) => share > 0))
    .map((shares) => {
      const scales = shares.map((share, i) => share / sizes[i]);
      return { scales, inverse: frozenInverse(matrix, scales), spectrum: periodic.newSpectrum() };
    });

  const work = new Float64Array(size);
  const byRows = (residual: Float64Array, out: Float64Array): void => {
    const pairs = levels.map(({ scales, inverse, spectrum }) => {
      for (let i = 0; i < size; i++) work[i] = scales[i] * residual[i];
      return [inverse, periodic.spectrumOf(work, spectrum)] as const;
    });
    periodic.multiply(out, ...pairs);
  };
  const byColumns = (residual: Float64Array, out: Float64Array): void => {
    const spectrum = periodic.spectrumOf(residual, levels[0].spectrum);
    out.fill(0);
    for (const { scales, inverse } of levels) {
      periodic.multiply(work, [inverse, spectrum]);
      for (let i = 0; i < size; i++) out[i] += scales[i] * work[i];
    }
  };
  // In a transposed matrix it is the columns that differ in size.
  const isTransposed = matrix.terms.every((term) => isConstant(term) || term.columns);
  return { apply: isTransposed ? byColumns : byRows, norm };
}

function weightAt({ rows, columns }: Term, i: number): number {
  return (typeof rows === "number" ? rows : rows[i]) * (columns ? columns[i] : 1);
}

/** The spectrum of the inverse of the mean row, once rows are scaled and brought to unit size. */
function frozenInverse({ lattice, terms }: ToeplitzSum, scales: Float64Array): Float64Array {
  const { size, counts, periodic } = lattice;
  const column = new Float64Array(periodic.length);
  let total = 0;
  for (const term of terms) {
    let [sum, absolute] = [0, 0];
    for (let i = 0; i < size; i++) {
      sum += scales[i] * weightAt(term, i);
      absolute += scales[i] * Math.abs(weightAt(term, i));
    }
    for (let k = 0; k < term.diagonals.length; k++) total += absolute * Math.abs(term.diagonals[k]);
    const diagonals = term.diagonals.map((value) => sum * value);
    periodic.wrap(column, diagonals, counts[term.axis] >> 1, lattice.stride(term.axis));
  }
  const inverse = periodic.spectrumOf(column);
  // A constant costs a periodic operator almost nothing, where walls cost it about this.
  const lowest = Math.hypot(inverse[2], inverse[3]) / 4;
  if (Math.abs(inverse[0]) < lowest) inverse[0] = lowest;
  for (let k = 0; k < inverse.length; k += 2) {
    const scale = total / (inverse[k] ** 2 + inverse[k + 1] ** 2 || total ** 2);
    inverse[k] *= scale;
    inverse[k + 1] *= -scale;
  }
  return inverse;
}
