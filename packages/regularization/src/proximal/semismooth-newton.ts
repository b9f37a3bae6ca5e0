import { addScaled, dot } from "@frac/linalg";
import { type MatrixLike, norm } from "../problem.ts";
import { diagonalOperator, transposeTimes } from "../spectrum/operators.ts";
import { type Box, clip, nearestToZero, softThreshold } from "./maps.ts";
import { largest, type Misfit, residualOf } from "./misfit.ts";
import { NormalEquations } from "./normal-equations.ts";
import type { Fit } from "./path.ts";
import type { Stopping } from "./stopping.ts";

/** A residual r, and the pull p = Aᵀr / mass that it has on the unknowns. */
interface DualPoint {
  readonly residual: Float64Array;
  readonly pull: Float64Array;
}

/**
 * Minimises ½‖Ax − b‖² + Σ mass (λ|x| + ½γx²) within bounds, by solving x = clip(soft(p, λ)/γ). Ruan,
 * Yang and Lu, "An inverse source problem with sparsity constraint for the time-fractional diffusion
 * equation" (2016). The step is Newton's on the dual problem, which is smooth and strongly convex,
 * so a line search there makes it converge from any start.
 */
export class SemismoothNewton {
  /** The λ from which on x stays at 0, or as near to it as the bounds allow. */
  readonly highest: number;
  readonly equations: NormalEquations;
  private readonly misfit: Misfit;
  private readonly box: Box;
  private readonly stopping: Stopping;
  private x: Float64Array;
  private dual: DualPoint;

  constructor(given: MatrixLike, misfit: Misfit, box: Box, stopping: Stopping) {
    this.misfit = misfit;
    this.box = box;
    this.stopping = stopping;
    this.equations = new NormalEquations(
      given,
      misfit,
      diagonalOperator(misfit.mass.map(Math.sqrt)),
      stopping.options.signal,
    );
    this.x = nearestToZero(box);
    this.dual = this.dualOf(this.x);
    this.highest = largest(this.dual.pull) || 1;
  }

  /** Goes back to the solution for the highest λ. */
  rewind(): void {
    this.x = nearestToZero(this.box);
    this.dual = this.dualOf(this.x);
  }

  /** The unknowns that are neither 0 nor on a bound. */
  freeIn(x: Float64Array): number[] {
    const { lower, upper } = this.box;
    return [...x.keys()].filter((j) => x[j] !== 0 && lower[j] < x[j] && x[j] < upper[j]);
  }

  solve(lambda: number, gamma: number): Fit {
    const { mass } = this.misfit;
    const { lower, upper } = this.box;
    for (let iterations = 1; ; iterations++) {
      const guess = this.dual.pull.map((pull, j) => this.response(pull, j, lambda, gamma));
      const free = this.freeIn(guess);
      // Solving for a correction to the last x also mends the errors of the last solve.
      const newton = guess.slice();
      for (const j of free) newton[j] = this.x[j];
      const slope = this.dualOf(newton).pull.map(
        (pull, j) => mass[j] * (pull - gamma * newton[j] - lambda * Math.sign(guess[j])),
      );
      addScaled(newton, 1, this.equations.on(free, gamma, 1e-5)(slope));

      const x = newton.map((value, j) =>
        clip(value * guess[j] > 0 ? value : 0, lower[j], upper[j]),
      );
      const reached = this.dualOf(newton);
      const dual = x.every((value, j) => value === newton[j]) ? reached : this.dualOf(x);
      // Below 1e-5 of the highest λ, rounding in the pull would outweigh the tolerance.
      const optimality =
        this.violation(x, dual.pull, lambda, gamma) / (lambda + 1e-5 * this.highest);
      const residualNorm = norm(dual.residual);
      const status = this.stopping.judge(iterations, optimality, () => residualNorm);
      this.x = newton;
      this.dual = status ? dual : this.searchTowards(reached, lambda, gamma);
      if (status) {
        return {
          x,
          lambda,
          status,
          optimality,
          residualNorm,
          penaltyNorm: dot(mass, x.map(Math.abs)),
        };
      }
    }
  }

  private response(pull: number, j: number, lambda: number, gamma: number): number {
    return clip(softThreshold(pull, lambda) / gamma, this.box.lower[j], this.box.upper[j]);
  }

  private dualOf(x: Float64Array): DualPoint {
    const { operator, mass } = this.misfit;
    const residual = residualOf(this.misfit, x);
    return {
      residual,
      pull: transposeTimes(operator, residual).map((value, j) => value / mass[j]),
    };
  }

  /** The steepest slope at which the objective falls as one unknown moves. */
  private violation(x: Float64Array, pull: Float64Array, lambda: number, gamma: number): number {
    return x.reduce((most, value, j) => {
      const net = pull[j] - gamma * value;
      const up = value < this.box.upper[j] ? net - (value < 0 ? -lambda : lambda) : 0;
      const down = value > this.box.lower[j] ? (value > 0 ? lambda : -lambda) - net : 0;
      return Math.max(most, up, down);
    }, 0);
  }

  /** The best point on the way to `goal`, by bisection on the dual's gradient r − b + A x(p). */
  private searchTowards(goal: DualPoint, lambda: number, gamma: number): DualPoint {
    const { mass, data } = this.misfit;
    const { residual, pull } = this.dual;
    const stride = goal.residual.map((value, i) => value - residual[i]);
    const change = goal.pull.map((value, j) => value - pull[j]);
    const level = dot(stride, residual) - dot(stride, data);
    const rise = dot(stride, stride);
    const slopeAt = (t: number): number => {
      let slope = level + t * rise;
      for (let j = 0; j < pull.length; j++) {
        slope += mass[j] * change[j] * this.response(pull[j] + t * change[j], j, lambda, gamma);
      }
      return slope;
    };
    // Where rounding hides the descent, the whole step is the best guess.
    if (slopeAt(1) <= 0 || slopeAt(0) >= 0) return goal;
    let [low, high] = [0, 1];
    while (high - low > 1e-3 * high && high > 1e-15) {
      const middle = (low + high) / 2;
      if (slopeAt(middle) < 0) low = middle;
      else high = middle;
    }
    addScaled(residual, high, stride);
    addScaled(pull, high, change);
    return this.dual;
  }
}
