import { type Box, clamp } from "../box.ts";
import type { Svd } from "../dense/svd.ts";
import { addScaled, dot, norm, quotient, scaledNorm } from "../dense/vector.ts";
import { type LinearModel, scaledSvd } from "./linear-model.ts";

export interface Step {
  readonly x: Float64Array;
  /** In the scaled variables. */
  readonly length: number;
  /** The fall in the sum of squares that the linear model promises. */
  readonly promised: number;
  /**
   * The step bent along a curved valley, given Jᵀe for the part e of the new residuals that the
   * linear model missed. Undefined if the bend is too sharp to believe. This is the geodesic
   * acceleration of Transtrum and Sethna, "Improvements to the Levenberg-Marquardt algorithm for
   * nonlinear least-squares minimization" (2012), with the trial itself as the second difference.
   */
  bent(missed: readonly number[]): Float64Array | undefined;
}

/**
 * The best step of the linear model within a scaled radius and a box. A variable that would leave
 * the box stops on its face, and the others are solved for again. `factors` is the `scaledSvd` of
 * the movable variables, which serves every radius.
 */
export function trustStep(
  model: LinearModel,
  from: Float64Array,
  movable: readonly number[],
  factors: Svd,
  box: Box,
  scales: Float64Array,
  radius: number,
): Step {
  const x = from.slice();
  const change = new Float64Array(model.target.length);
  let last: Damped | undefined;
  let lastFree = movable;
  for (let free = movable, left = radius; free.length > 0 && left > 0; ) {
    const target = model.target.slice();
    addScaled(target, 1, change);
    last = dampedStep(free === movable ? factors : scaledSvd(model, free, scales), target, left);
    lastFree = free;
    const scaled = last.step;
    const wanted = free.map((k, i) => from[k] + scaled[i] / scales[k]);
    const reach = free.map((k, i) => {
      const allowed = clamp(box, k, wanted[i]);
      return allowed === wanted[i] ? Infinity : (allowed - from[k]) / (wanted[i] - from[k]);
    });
    const nearest = Math.min(...reach);
    for (let i = 0; i < free.length; i++) {
      if (reach[i] !== nearest) continue;
      const k = free[i];
      x[k] = clamp(box, k, wanted[i]);
      addScaled(change, x[k] - from[k], model.columns[k]);
      left = Math.sqrt(Math.max(left ** 2 - (scales[k] * (x[k] - from[k])) ** 2, 0));
    }
    free = free.filter((_, i) => reach[i] !== nearest);
  }
  const length = scaledNorm(quotient(x, from, 1), scales);
  const bent = (missed: readonly number[]): Float64Array | undefined => {
    const bend = last?.solve(lastFree.map((k) => missed[k] / scales[k]));
    if (!bend || !(norm(bend) < 0.5 * length)) return undefined;
    const moved = x.slice();
    for (const [i, k] of lastFree.entries()) moved[k] = clamp(box, k, x[k] + bend[i] / scales[k]);
    return moved;
  };
  return { x, length, bent, promised: -2 * dot(model.target, change) - dot(change, change) };
}

interface Damped {
  readonly step: Float64Array;
  /** −(JᵀJ + damping)⁻¹ gradient, in the scaled variables. */
  solve(gradient: readonly number[]): Float64Array;
}

/**
 * The Levenberg-Marquardt step whose length is the radius, or the Gauss-Newton step if that is
 * shorter. Newton's method on 1/length finds the damping: Moré, "The Levenberg-Marquardt algorithm:
 * implementation and theory" (1978).
 */
function dampedStep({ values, right, images }: Svd, target: Float64Array, radius: number): Damped {
  const slopes = images.map((image) => dot(image, target));
  // No damping below this can bring every single direction inside the radius.
  let damping = Math.max(0, ...values.map((value, k) => Math.abs(slopes[k]) / radius - value ** 2));
  let along: number[] = [];
  for (let round = 0; round < 30; round++) {
    along = values.map((value, k) => (value > 0 ? -slopes[k] / (value ** 2 + damping) : 0));
    const length = norm(along);
    if (!(length > 1.01 * radius)) break;
    const rate = along.reduce((sum, a, k) => sum + (a && a ** 2 / (values[k] ** 2 + damping)), 0);
    damping += (length / radius - 1) * (length ** 2 / rate);
  }
  const combine = (share: (k: number) => number): Float64Array => {
    const sum = new Float64Array(right.length);
    for (let k = 0; k < right.length; k++) addScaled(sum, share(k), right[k]);
    return sum;
  };
  return {
    step: combine((k) => along[k]),
    solve: (gradient) => combine((k) => -dot(right[k], gradient) / (values[k] ** 2 + damping) || 0),
  };
}
