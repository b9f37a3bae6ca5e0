import { addScaled, dot } from "@frac/linalg";
import { norm } from "../problem.ts";
import { transposeTimes } from "../spectrum/operators.ts";
import { type Box, clip } from "./maps.ts";
import { type Misfit, residualOf } from "./misfit.ts";
import type { NormalEquations } from "./normal-equations.ts";
import { relative, type Solution, type Stopping } from "./stopping.ts";

export interface BoundedProblem {
  readonly misfit: Misfit;
  readonly equations: NormalEquations;
  /** The weight of LᵀL in the equations. */
  readonly weight: number;
  /** The norm of the equations' matrix. */
  readonly size: number;
  readonly box: Box;
}

/**
 * Minimises ½‖Ax − b‖² + ½ weight‖Lx‖² within bounds, by Newton steps on the free unknowns that bend
 * along the bounds. As in Lawson and Hanson's method, unknowns are freed only after a whole step, at
 * the least point of a face, so no face comes twice. The optimality is the projected gradient's norm.
 */
export function solveBounded(
  problem: BoundedProblem,
  start: Float64Array,
  stopping: Stopping,
): Solution {
  const { misfit, equations, weight, size, box } = problem;
  const right = transposeTimes(misfit.operator, misfit.data);
  const unknowns = [...start.keys()];
  let x = start;
  for (let iterations = 0, whole = true; ; iterations++) {
    const downhill = equations.apply(x, weight).map((value, j) => right[j] - value);
    const projected = downhill.map((slope, j) =>
      (slope > 0 ? x[j] < box.upper[j] : x[j] > box.lower[j]) ? slope : 0,
    );
    // The second term is what rounding leaves when the penalty is stiff.
    const optimality = relative(norm(projected), norm(right) + 1e-3 * size * norm(x));
    const residualNorm = (): number => norm(residualOf(misfit, x));
    const status = stopping.judge(iterations, optimality, residualNorm);
    if (status) return { x, status, optimality, residualNorm: residualNorm() };

    let free = unknowns.filter((j) => isInside(box, x, j) || (whole && projected[j] !== 0));
    let direction: Float64Array;
    // An unknown that was just freed, but would step out of bounds, is held again.
    for (;;) {
      direction = equations.on(free, weight, 1e-4)(downhill);
      const count = free.length;
      free = free.filter((j) => isInside(box, x, j) || direction[j] * downhill[j] > 0);
      if (free.length === count) break;
    }
    ({ x, whole } = bentStep(problem, x, direction, downhill));
  }
}

export function isInside({ lower, upper }: Box, x: Float64Array, j: number): boolean {
  return lower[j] < x[j] && x[j] < upper[j];
}

/** Halves the step until it gains enough, but goes at least to the first bound, which always gains. */
function bentStep(
  { equations, weight, box }: BoundedProblem,
  x: Float64Array,
  direction: Float64Array,
  downhill: Float64Array,
): { x: Float64Array; whole: boolean } {
  const wall = direction.map((move, j) => (move > 0 ? box.upper[j] : box.lower[j]));
  const room = direction.map((move, j) => (move === 0 ? Infinity : (wall[j] - x[j]) / move));
  const first = room.reduce((least, length) => Math.min(least, length));
  const at = (length: number): Float64Array =>
    x.map((value, j) =>
      room[j] <= length ? wall[j] : clip(value + length * direction[j], box.lower[j], box.upper[j]),
    );
  if (first >= 1) return { x: at(1), whole: true };
  for (let length = 1; length > Math.max(first, 1e-12); length /= 2) {
    const move = at(length);
    addScaled(move, -1, x);
    const gain = dot(downhill, move);
    if (gain > 0 && dot(move, equations.apply(move, weight)) < 1.9 * gain)
      return { x: at(length), whole: false };
  }
  return { x: at(first), whole: false };
}
