import { requireLength } from "../direct/banded.ts";
import { diagonalize } from "./tridiagonal-eigen.ts";

export interface LineRule<Values = Float64Array> {
  readonly nodes: Values;
  readonly weights: Values;
}

/**
 * The Gauss rule of a discrete measure: `count` points with its first 2·count moments.
 * Points join the Jacobi matrix one at a time by rotations, which stays accurate where the
 * three-term recurrence does not: Gragg and Harrod, "The numerically stable reconstruction of
 * Jacobi matrices from spectral data" (1984).
 */
export function reducedGaussRule(measure: LineRule<ArrayLike<number>>, count: number): LineRule {
  const points = measure.nodes.length;
  requireLength("weights", measure.weights, points);
  if (!Number.isInteger(count) || count < 1 || count > points) {
    throw new RangeError(`count must be a whole number from 1 to ${points}, but is ${count}.`);
  }
  const diagonal = new Float64Array(count);
  // Entry 0 borders the matrix: it is the square root of the total mass.
  const beside = new Float64Array(count + 1);
  for (let i = 0; i < points; i++) {
    if (!(measure.weights[i] >= 0)) {
      throw new RangeError(`weights[${i}] must be 0 or more, but is ${measure.weights[i]}.`);
    }
    let carried = measure.nodes[i];
    let kept = Math.sqrt(measure.weights[i]);
    let bulge = beside[0];
    let link = 0;
    for (let k = 0; k < count; k++) {
      const radius = Math.sqrt(kept * kept + bulge * bulge);
      const cos = radius > 0 ? kept / radius : 1;
      const sin = radius > 0 ? bulge / radius : 0;
      beside[k] = radius;
      const gap = diagonal[k] - carried;
      const moved = sin * (sin * gap + 2 * cos * link);
      const settled = carried + moved;
      carried = diagonal[k] - moved;
      diagonal[k] = settled;
      kept = cos * sin * gap + (cos * cos - sin * sin) * link;
      bulge = sin * beside[k + 1];
      link = cos * beside[k + 1];
    }
  }

  const firstComponents = new Float64Array(count);
  firstComponents[0] = beside[0];
  diagonalize(diagonal, beside.subarray(1), [firstComponents]);
  return { nodes: diagonal, weights: firstComponents.map((component) => component * component) };
}
