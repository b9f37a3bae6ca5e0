import { DenseSolver } from "./dense-solver.ts";
import { Integral } from "./integral.ts";
import type { Kernel } from "./kernel.ts";
import type { Equation } from "./problem.ts";
import { NODES, rowTimes } from "./stages.ts";

interface LowerTerm {
  readonly integral: Integral;
  /** Its weight over that of the highest order. */
  readonly ratio: number;
  /** The part of y′(0) that its derivative does not see: all of it above order 1, else none. */
  readonly rate: number;
}

/**
 * One equation Σ w_k D^(α_k) y = f, integrated by its highest order α_0:
 *
 *     y = T_0 + I^(α_0) f / w_0 − Σ_(k>0) (w_k / w_0) I^(α_0 − α_k) (y − T_k),
 *
 * where T_k is y(0), plus t y′(0) if α_k > 1. The lower terms are linear and are solved for here,
 * which leaves y = known + gain · f at the stages of a step.
 */
export class Component {
  private readonly initial: number;
  private readonly rate: number;
  private readonly weight: number;
  private readonly main: Integral;
  private readonly lower: LowerTerm[];
  private readonly solver = new DenseSolver(3);
  private readonly scratch = new Float64Array(3);
  /** Where its stages begin in the vectors of the system. */
  private readonly at: number;
  private time = 0;
  private step = 0;

  constructor(equation: Equation, index: number, kernelOf: (order: number) => Kernel) {
    const integralOf = (order: number): Integral =>
      order > 1 + 1e-15
        ? new Integral(kernelOf(1), integralOf(order - 1))
        : new Integral(kernelOf(Math.min(order, 1)));
    const [highest, ...rest] = equation.terms;
    this.initial = equation.initial;
    this.rate = equation.rate;
    this.weight = highest.weight;
    this.at = 3 * index;
    this.main = integralOf(highest.order);
    this.lower = rest.map(({ order, weight }) => ({
      integral: integralOf(highest.order - order),
      ratio: weight / highest.weight,
      rate: order > 1 ? equation.rate : 0,
    }));
  }

  /** Follows a change in the step of the kernels, and writes its matrix in `gains`. */
  resize(step: number, gains: Float64Array): void {
    const { main, solver, scratch } = this;
    this.step = step;
    main.resize();
    for (let k = 0; k < 9; k++) solver.matrix[k] = k % 4 === 0 ? 1 : 0;
    for (const { integral, ratio } of this.lower) {
      integral.resize();
      for (let k = 0; k < 9; k++) solver.matrix[k] += ratio * integral.weights[k];
    }
    solver.factor();
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) scratch[i] = main.weights[3 * i + j] / this.weight;
      solver.solve(scratch, 0);
      for (let i = 0; i < 3; i++) gains[3 * (this.at + i) + j] = scratch[i];
    }
  }

  /** Writes its part of `known`, for a step that begins at `time`. */
  begin(time: number, known: Float64Array): void {
    const { main, at, scratch } = this;
    this.time = time;
    main.recall();
    for (let i = 0; i < 3; i++)
      known[at + i] = this.line(this.rate, i) + main.past[i] / this.weight;
    if (this.lower.length === 0) return;
    for (const { integral, ratio, rate } of this.lower) {
      integral.recall();
      for (let i = 0; i < 3; i++) scratch[i] = this.line(rate, i);
      for (let i = 0; i < 3; i++) {
        known[at + i] -= ratio * (integral.past[i] - rowTimes(integral.weights, i, scratch, 0));
      }
    }
    this.solver.solve(known, at);
  }

  absorb(loads: Float64Array, values: Float64Array): void {
    this.main.absorb(loads, this.at);
    for (let k = 0; k < this.lower.length; k++) {
      this.lower[k].integral.absorb(this.departure(values, this.lower[k].rate), 0);
    }
  }

  /** The defects of all its integrals, as the change in f that would have the same effect. */
  defect(loads: Float64Array, values: Float64Array, startLoad?: number): number {
    let sum = this.main.defect(loads, this.at, startLoad);
    for (const { integral, ratio, rate } of this.lower) {
      sum -= this.weight * ratio * integral.defect(this.departure(values, rate), 0);
    }
    return sum / this.main.scale;
  }

  private line(rate: number, stage: number): number {
    return this.initial + rate * (this.time + this.step * NODES[stage]);
  }

  private departure(values: Float64Array, rate: number): Float64Array {
    for (let i = 0; i < 3; i++) this.scratch[i] = values[this.at + i] - this.line(rate, i);
    return this.scratch;
  }
}
