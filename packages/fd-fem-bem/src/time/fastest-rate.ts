import { dot, type Vector } from "@frac/linalg";
import type { Inspection } from "./time-law.ts";

/**
 * The largest λ = xᵀK x / xᵀM x, by Lanczos steps. With advection it is not an eigenvalue, and gives
 * the Courant limit where eigenvalues would allow twice that.
 *
 * A space offers neither M⁻¹ nor Kᵀ, so the steps go on the symmetric part of (I − R)/ε, with
 * R = (M + εK)⁻¹ M and a small ε. Its largest eigenvalue is λ/(1 + ελ).
 */
export class FastestRate {
  private readonly vectors: Vector[];

  constructor(
    private readonly run: Inspection,
    private readonly massless: readonly number[],
  ) {
    this.vectors = Array.from({ length: 5 }, () => run.workspace.vector(run.state.length));
  }

  /**
   * After k steps the estimate is low by a share of order 1/k²: Kuczyński and Woźniakowski,
   * "Estimating the largest eigenvalue by the power and Lanczos algorithms with a random start"
   * (1992). So with k² far above the run's steps, what it misses has no time to grow. An estimate
   * above `allowed` is rounded up instead, so that the step it suggests is safe.
   */
  estimate(allowed: number): number {
    for (let small = 1e-4 / allowed; ; small *= 1e-3) {
      this.run.operators.factor(1 / small);
      const rate = this.iterate(small, allowed);
      if (!(small * rate > 1e-2)) return rate / (1 - small * rate);
    }
  }

  private iterate(small: number, allowed: number): number {
    const { operators, steps } = this.run;
    let [x, before] = this.vectors;
    const [next, weighted, solved] = this.vectors.slice(2);
    const diagonal: number[] = [];
    const beside: number[] = [];
    before.values.fill(0);
    next.values.set(next.values.map((_, i) => Math.sin((i + 1) ** 2)));
    for (let k = 0, rate = 0, checkAt = 8; ; k++) {
      for (const i of this.massless) next.values[i] = 0;
      operators.applyMass(next, weighted);
      const length = Math.sqrt(dot(next.values, weighted.values));
      if (!(length > (k && 1e-12))) return k && largestEigenvalue(diagonal, beside) / small;
      if (k === checkAt) {
        const last = rate;
        rate = largestEigenvalue(diagonal, beside) / small;
        const gain = Math.abs(rate - last);
        if (small * rate > 1e-2 || gain <= 1e-10 * allowed) return rate;
        if (rate > allowed && (k >= 512 || gain <= 1e-10 * rate)) return rate + gain;
        if (k >= 32 && rate + 10 * gain < 0.9 * allowed) return rate;
        if (k >= 512 && k * k >= 400 * steps) return rate;
        checkAt *= 2;
      }
      beside.push(k && length);
      if (k > 0) [x, before] = [before, x];
      x.values.fill(0);
      x.addScaled(1 / length, next);
      next.values.set(x.values);
      for (const solve of ["solve", "solveTransposed"] as const) {
        solved.values.fill(0);
        solved.addScaled(1 / (small * length), weighted);
        operators[solve](solved);
        next.addScaled(-0.5, solved);
      }
      diagonal.push(dot(next.values, weighted.values) / length);
      next.addScaled(-diagonal[k], x);
      next.addScaled(-beside[k], before);
    }
  }
}

/** Of a tridiagonal matrix, if it lies in (0, 1), by bisection. `beside[k]` joins k − 1 to k. */
function largestEigenvalue(diagonal: readonly number[], beside: readonly number[]): number {
  let [low, high] = [0, 1];
  for (let round = 0; round < 70; round++) {
    const middle = (low + high) / 2;
    let pivot = 1;
    for (let k = 0; k < diagonal.length && pivot > 0; k++)
      pivot = middle - diagonal[k] - beside[k] ** 2 / pivot;
    if (pivot > 0) high = middle;
    else low = middle;
  }
  return low;
}
