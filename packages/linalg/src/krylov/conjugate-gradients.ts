import { addScaled, dot } from "../dense/arithmetic.ts";
import {
  type KrylovOptions,
  type KrylovResult,
  type SquareOperator,
  solveByCycles,
} from "./system.ts";

/** Loose enough for an operator that itself solves a system to a tolerance. */
const ASYMMETRY = 1e-4;

/** Solves A x = rhs for a symmetric positive definite A, by preconditioned conjugate gradients. */
export function solveConjugateGradients(
  operator: SquareOperator,
  rhs: ArrayLike<number>,
  options: KrylovOptions = {},
): KrylovResult {
  return solveByCycles(operator, rhs, options, (x, residual, run) => {
    const zeros = (): Float64Array => new Float64Array(x.length);
    let [direction, image, lastDirection, lastImage] = [zeros(), zeros(), zeros(), zeros()];
    let lastEnergy = Infinity;
    let stretch = 0;
    let lastLength = 0;
    for (;;) {
      run.precondition(residual, direction);
      const energy = dot(residual, direction);
      addScaled(direction, energy / lastEnergy, lastDirection);
      operator.apply(direction, image);
      const curvature = dot(direction, image);
      if (!Number.isFinite(curvature)) return "not-finite";

      const length = Math.sqrt(dot(direction, direction));
      stretch = Math.max(stretch, curvature / length ** 2);
      const skew = dot(direction, lastImage) - dot(lastDirection, image);
      if (Math.abs(skew) > ASYMMETRY * stretch * length * lastLength) return "not-symmetric";
      if (!(energy > 0 && curvature > 0)) return "not-positive-definite";

      addScaled(x, energy / curvature, direction);
      addScaled(residual, -energy / curvature, image);
      if (run.step(Math.sqrt(dot(residual, residual)))) return undefined;
      [direction, image, lastDirection, lastImage] = [lastDirection, lastImage, direction, image];
      lastEnergy = energy;
      lastLength = length;
    }
  });
}
