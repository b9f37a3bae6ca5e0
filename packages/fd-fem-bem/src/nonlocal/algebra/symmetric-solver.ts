import { dot, type Vector } from "@frac/linalg";
import { isConstant, type ToeplitzSum } from "./toeplitz-sum.ts";

/** The circulant leaves about ten. Far more mean that GMRES should take over. */
const MOST_ITERATIONS = 50;

/** The relative residual to aim for, given ‖A‖ ‖x‖ / ‖right‖. */
type Target = (growth: number) => number;

/**
 * For one symmetric Toeplitz matrix, conjugate gradients preconditioned by the circulant of its central
 * diagonals. They run in the workspace's kernels, and so are fast from the first call. Undefined for
 * any other matrix, and a solve gives undefined if it misses its target.
 */
export function symmetricSolverOf(
  { lattice, terms }: ToeplitzSum,
  target: Target,
): ((right: Float64Array) => Float64Array | undefined) | undefined {
  if (lattice.counts.length > 1 || terms.length !== 1 || !isConstant(terms[0])) return undefined;
  const { diagonals } = terms[0];
  const norm = normIfSymmetric(diagonals);
  if (!isModerate(norm)) return undefined;
  const {
    size,
    periodic,
    alongLines: [padded],
  } = lattice;
  const symbol = padded.embed(diagonals);
  const inverse = periodic.spectrumOf(
    periodic.wrap(new Float64Array(periodic.length), diagonals, size >> 1),
  );
  // A constant costs a periodic operator almost nothing, where walls cost it about this.
  inverse[0] = Math.max(inverse[0], inverse[2] / 4);
  for (let k = 0; k < symbol.length; k += 2) symbol[k + 1] = symbol[k];
  for (let k = 0; k < inverse.length; k += 2) {
    if (!(inverse[k] > 0)) return undefined;
    inverse[k + 1] = inverse[k] = 1 / inverse[k];
  }
  const { x, residual, direction, image, gains, inverseGains } = lattice.scratch();
  const lengthOf = ({ values }: Vector): number => Math.sqrt(dot(values, values));

  return (right) => {
    residual.values.set(right);
    const given = lengthOf(residual);
    if (!isModerate(given)) return undefined;
    gains.values.set(symbol);
    inverseGains.values.set(inverse);
    x.values.fill(0);
    direction.values.fill(0);
    for (let iteration = 0, before = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      periodic.filter(inverseGains, residual, image);
      const energy = dot(residual.values, image.values);
      direction.setSum(1, image, energy / before, direction);
      before = energy;
      padded.filter(gains, direction, image);
      const step = energy / dot(direction.values, image.values);
      if (!(step > 0)) return undefined;
      x.addScaled(step, direction);
      residual.addScaled(-step, image);
      const allowed = given * target((norm * lengthOf(x)) / given);
      if (lengthOf(residual) > allowed / 4) continue;
      // The residual that is carried along can drift from the true one.
      padded.filter(gains, x, image);
      residual.values.set(right);
      residual.addScaled(-1, image);
      return lengthOf(residual) <= allowed ? x.values.slice() : undefined;
    }
    return undefined;
  };
}

/** Whether products of a few such sizes neither overflow nor vanish. */
function isModerate(size: number): boolean {
  return size > 1e-50 && size < 1e50;
}

/** The sum of the sizes, or NaN if the diagonals are not symmetric. */
function normIfSymmetric(diagonals: Float64Array): number {
  const middle = diagonals.length >> 1;
  let norm = Math.abs(diagonals[middle]);
  for (let k = 1; k <= middle; k++) {
    if (diagonals[middle + k] !== diagonals[middle - k]) return Number.NaN;
    norm += 2 * Math.abs(diagonals[middle + k]);
  }
  return norm;
}
