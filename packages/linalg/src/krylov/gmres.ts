import { addScaled, dot, orthogonalize } from "../dense/arithmetic.ts";
import {
  type KrylovOptions,
  type KrylovResult,
  type SquareOperator,
  solveByCycles,
} from "./system.ts";

/** The options of `solveGmres`. */
export interface GmresOptions extends KrylovOptions {
  /** How many vectors are kept before starting afresh. Default 100. */
  readonly restart?: number;
}

export function requireRestart(restart: number): void {
  if (!(Number.isInteger(restart) && restart > 0)) {
    throw new RangeError(`restart must be a whole number of at least 1, but is ${restart}.`);
  }
}

/**
 * Solves A x = rhs for any square A. The preconditioner acts from the right, so the residual that
 * falls is the true one. Saad and Schultz, "GMRES: a generalized minimal residual algorithm for
 * solving nonsymmetric linear systems" (1986).
 */
export function solveGmres(
  operator: SquareOperator,
  rhs: ArrayLike<number>,
  options: GmresOptions = {},
): KrylovResult {
  const { restart = 100 } = options;
  requireRestart(restart);
  return solveByCycles(operator, rhs, options, (x, residual, run) => {
    const projected = [Math.sqrt(dot(residual, residual))];
    const basis: Float64Array[] = [residual.map((value) => value / projected[0])];
    const triangle: Float64Array[] = [];
    const turns: [cos: number, sin: number][] = [];
    const work = new Float64Array(x.length);
    let stretch = 0;
    for (let k = 0; k < Math.min(restart, x.length); k++) {
      const next = new Float64Array(x.length);
      run.precondition(basis[k], work);
      operator.apply(work, next);
      const column = orthogonalize(next, basis);
      const beyond = column[k + 1];
      if (!Number.isFinite(beyond)) return "not-finite";
      stretch = Math.max(stretch, Math.sqrt(dot(column, column)));
      for (const [i, [cos, sin]] of turns.entries()) {
        const before = column[i];
        column[i] = cos * before + sin * column[i + 1];
        column[i + 1] = cos * column[i + 1] - sin * before;
      }
      const radius = Math.hypot(column[k], beyond);
      // On a singular matrix, this direction would add only round-off.
      if (radius <= 4 * Number.EPSILON * stretch) break;
      const [cos, sin] = [column[k] / radius, beyond / radius];
      turns.push([cos, sin]);
      column[k] = radius;
      triangle.push(column);
      projected.push(-sin * projected[k]);
      projected[k] *= cos;
      if (run.step(Math.abs(projected[k + 1]))) break;
      basis.push(next.map((value) => value / beyond));
    }

    residual.fill(0);
    for (let k = triangle.length - 1; k >= 0; k--) {
      const weight = projected[k] / triangle[k][k];
      for (let i = 0; i < k; i++) projected[i] -= weight * triangle[k][i];
      addScaled(residual, weight, basis[k]);
    }
    run.precondition(residual, work);
    addScaled(x, 1, work);
    return undefined;
  });
}
