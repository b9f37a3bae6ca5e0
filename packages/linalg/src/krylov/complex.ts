import { addScaled, dot, orthogonalize } from "../dense/arithmetic.ts";
import { type GmresOptions, requireRestart } from "./gmres.ts";
import { type KrylovResult, type SquareOperator, solveByCycles } from "./system.ts";

function timesI(vector: Float64Array): Float64Array {
  return vector.map((_, k) => (k % 2 === 0 ? -vector[k + 1] : vector[k - 1]));
}

/**
 * Solves A x = rhs for a complex A, with vectors laid out as re, im, re, im. The iterates are those of
 * complex GMRES, found by conjugate residuals (Eisenstat, Elman and Schultz, 1983). Each product gives
 * two real directions, p and i p, where `solveGmres` would see one.
 */
export function solveComplex(
  operator: SquareOperator,
  rhs: ArrayLike<number>,
  options: GmresOptions = {},
): KrylovResult {
  const { restart = 100 } = options;
  requireRestart(restart);
  if (operator.rows % 2 === 1) {
    throw new RangeError(`A complex operator has an even size, but this has ${operator.rows}.`);
  }
  return solveByCycles(operator, rhs, options, (x, residual, run) => {
    const directions: Float64Array[] = [];
    const images: Float64Array[] = [];
    let [seed, norm] = [residual, Math.sqrt(dot(residual, residual))];
    for (let k = 0; k < Math.min(restart, x.length / 2); k++) {
      const [direction, image] = [new Float64Array(x.length), new Float64Array(x.length)];
      run.precondition(seed, direction);
      operator.apply(direction, image);
      const column = orthogonalize(image, images);
      const beyond = column[images.length];
      if (!Number.isFinite(beyond)) return "not-finite";
      if (beyond <= 4 * Number.EPSILON * Math.sqrt(dot(column, column))) break;
      for (const [j, earlier] of directions.entries()) addScaled(direction, -column[j], earlier);
      const [p, q] = [direction, image].map((vector) => vector.map((value) => value / beyond));
      directions.push(p, timesI(p));
      images.push(q, timesI(q));
      for (const j of [2 * k, 2 * k + 1]) {
        const share = dot(images[j], residual);
        addScaled(x, share, directions[j]);
        addScaled(residual, -share, images[j]);
      }
      const before = norm;
      norm = Math.sqrt(dot(residual, residual));
      if (run.step(norm)) break;
      // A residual that hardly moved would give the same direction again (Jiránek and Rozložník, 2010).
      seed = norm < 0.9 * before ? residual : q;
    }
    return undefined;
  });
}
