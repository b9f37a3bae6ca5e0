import { distance, dot, type LinearOperator } from "@frac/linalg";
import { norm, operatorNorm } from "../problem.ts";
import { times, transposeTimes } from "../spectrum/operators.ts";
import type { ProximalMap } from "./maps.ts";
import { relative, type Solution, type Stopping } from "./stopping.ts";

/** The argument Kx − offset of a term. */
interface Term {
  readonly operator: LinearOperator;
  readonly offset?: Float64Array;
}

/** A variable of the saddle-point problem: x, or the dual y of a term. */
class Variable {
  readonly now: Float64Array;
  readonly next: Float64Array;
  /** Where the last restart was. */
  readonly anchor: Float64Array;
  step = 1;

  constructor(start: Float64Array) {
    this.now = start.slice();
    this.next = start.slice();
    this.anchor = start.slice();
  }
}

interface Dual extends Variable {
  readonly operator: LinearOperator;
  readonly offset: Float64Array;
  /** ‖K‖, with a margin. */
  readonly size: number;
  /** The point u at which `next` is a subgradient of g. At the solution, u = Kx − offset. */
  readonly split: Float64Array;
  /** How far y moves for each unit that x does, which sets the balance of their steps. */
  pace: number;
}

export const PRIMAL_DUAL_LIMITS = { tolerance: 1e-5, maxIterations: 100_000 };

/** Judging costs more than an iteration. */
const JUDGED_EVERY = 20;

/**
 * Minimises f(x) + Σ g_k(K_k x − b_k), the first term being the misfit (Chambolle and Pock, 2011).
 * It keeps its state, so that a solve with changed maps starts from the last solution.
 */
export class PrimalDual {
  private readonly x: Variable;
  private readonly duals: Dual[];
  private readonly work: Float64Array;
  /** The largest ‖K‖‖y‖ so far: a scale that remains when the duals tend to 0. */
  private force = 0;

  /** `stiffness` is a first guess at the misfit's slope over its residual: 1 for half a square. */
  constructor(terms: readonly Term[], start: Float64Array, stiffness = 1) {
    this.x = new Variable(start);
    this.work = new Float64Array(start.length);
    const sizes = terms.map(({ operator }) => 1.02 * operatorNorm(operator) || 1);
    this.duals = terms.map(({ operator, offset }, k) => {
      const zeros = new Float64Array(operator.rows);
      const pace = (stiffness * sizes[0] ** 2) / sizes[k];
      return Object.assign(new Variable(zeros), {
        operator,
        offset: offset ?? zeros,
        size: sizes[k],
        split: zeros.slice(),
        pace,
      });
    });
  }

  /** The published iteration from a given primal step, accelerated if f is strongly convex. */
  solveWithStep(
    penalty: ProximalMap,
    maps: readonly ProximalMap[],
    stopping: Stopping,
    { step, convexity }: { step: number; convexity: number },
  ): Solution {
    const { x, duals } = this;
    const total = duals.reduce((sum, { size }) => sum + size ** 2, 0);
    x.step = step;
    for (let iterations = 1; ; iterations++) {
      const shrink = 1 / Math.sqrt(1 + 2 * convexity * x.step);
      for (const y of duals) y.step = 1 / (shrink * x.step * total);
      this.advance(penalty, maps, shrink);
      const solution = this.judge(iterations, stopping);
      if (solution) return solution;
      for (const { now, next } of [x, ...duals]) now.set(next);
      x.step *= shrink;
    }
  }

  /**
   * Reflected steps drawn towards an anchor, which moves when they have gained enough (Lu and Yang,
   * "Restarted Halpern PDHG for linear programming", 2024). Each restart balances the steps anew.
   */
  solve(penalty: ProximalMap, maps: readonly ProximalMap[], stopping: Stopping): Solution {
    const variables = [this.x, ...this.duals];
    this.restart();
    let [first, last] = [0, Infinity];
    for (let iterations = 1, age = 1; ; iterations++, age++) {
      this.advance(penalty, maps, 1);
      const solution = this.judge(iterations, stopping);
      if (solution) return solution;
      if (age === 1) first = last = this.movement();
      if (age % JUDGED_EVERY === 0) {
        const movement = this.movement();
        const stalled = movement < 0.8 * first && movement > last;
        last = movement;
        if (movement < 0.2 * first || stalled || age > 0.36 * iterations) {
          this.balance();
          this.restart();
          age = 0;
          continue;
        }
      }
      const pull = 1 / (age + 1);
      for (const { now, next, anchor } of variables) {
        for (let i = 0; i < now.length; i++)
          now[i] = (1 - pull) * (2 * next[i] - now[i]) + pull * anchor[i];
      }
    }
  }

  private advance(penalty: ProximalMap, maps: readonly ProximalMap[], overshoot: number): void {
    const { x, duals, work } = this;
    x.next.set(x.now);
    for (const y of duals) {
      y.operator.applyTransposed(y.now, work);
      for (let j = 0; j < work.length; j++) x.next[j] -= x.step * work[j];
    }
    penalty(x.next, x.step);
    for (let j = 0; j < work.length; j++) work[j] = x.next[j] + overshoot * (x.next[j] - x.now[j]);
    duals.forEach(({ operator, offset, now, next, split, step }, k) => {
      // Moreau's identity gives the map of g's conjugate from that of g.
      operator.apply(work, next);
      for (let i = 0; i < next.length; i++) split[i] = next[i] += now[i] / step - offset[i];
      maps[k](split, 1 / step);
      for (let i = 0; i < next.length; i++) next[i] = step * (next[i] - split[i]);
    });
  }

  private judge(iterations: number, stopping: Stopping): Solution | undefined {
    if (iterations % JUDGED_EVERY && iterations < stopping.maxIterations) return undefined;
    const optimality = this.optimality();
    const residualNorm = distance(times(this.duals[0].operator, this.x.next), this.duals[0].offset);
    const status = stopping.judge(iterations, optimality, () => residualNorm);
    return status && { x: this.x.next.slice(), status, optimality, residualNorm };
  }

  /** The larger relative error in the two conditions, 0 ∈ ∂f(x) + Σ Kᵀy and u = Kx − b. */
  private optimality(): number {
    const { x, duals } = this;
    const imbalance = x.now.map((value, j) => (value - x.next[j]) / x.step);
    const reach = Math.max(norm(x.next), norm(duals[0].offset) / duals[0].size);
    let strongest = 0;
    let worst = 0;
    for (const { operator, offset, now, next, split, size } of duals) {
      const [before, after] = [now, next].map((y) => transposeTimes(operator, y));
      for (let j = 0; j < after.length; j++) imbalance[j] += after[j] - before[j];
      strongest = Math.max(strongest, norm(after));
      this.force = Math.max(this.force, size * norm(next));
      const gap = distance(
        times(operator, x.next),
        split.map((value, i) => value + offset[i]),
      );
      worst = Math.max(worst, relative(gap, Math.max(norm(split), 1e-2 * size * reach)));
    }
    return Math.max(worst, relative(norm(imbalance), Math.max(strongest, 1e-4 * this.force)));
  }

  /** The length of the last step, in the norm in which the iteration contracts. */
  private movement(): number {
    const { x, duals } = this;
    const shift = x.next.map((value, j) => value - x.now[j]);
    let square = dot(shift, shift) / x.step;
    for (const { operator, now, next, step } of duals) {
      const change = next.map((value, i) => value - now[i]);
      square += dot(change, change) / step - 2 * dot(change, times(operator, shift));
    }
    return Math.sqrt(Math.max(square, 0));
  }

  private balance(): void {
    const travelled = distance(this.x.next, this.x.anchor);
    for (const y of this.duals) {
      const pace = distance(y.next, y.anchor) / travelled;
      // A variable that stood still tells only the direction, so each change is limited.
      if (pace >= 0) y.pace *= Math.min(Math.max(Math.sqrt(pace / y.pace), 0.25), 4);
    }
  }

  /** Steps with τ Σ σ‖K‖² = 1 that minimise the error bound ‖Δx‖²/τ + Σ ‖Δy‖²/σ. */
  private restart(): void {
    const { x, duals } = this;
    x.step = 1 / duals.reduce((sum, { pace, size }) => sum + pace * size, 0);
    for (const y of duals) y.step = y.pace / y.size;
    for (const { now, next, anchor } of [x, ...duals]) {
      now.set(next);
      anchor.set(next);
    }
  }
}
