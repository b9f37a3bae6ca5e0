import type { Memory, MemoryOptions } from "@frac/fractional-ops";
import type { Vector } from "@frac/linalg";
import type { Direction } from "../space.ts";
import type { Forcings } from "../time/forcing.ts";
import { BaseRun, type Setup } from "../time/machine.ts";
import type { OperatorCache } from "../time/operator-cache.ts";
import type { Part, Run } from "../time/time-law.ts";
import { derivativeOf, needed } from "./controlled.ts";
import { type ControlGradients, type Moment, momentAt, momentOfMeans } from "./controls.ts";

/**
 * Notes the transpose of each step that a law asks for, and then carries them out last first. The
 * law's vectors hold the gradient with respect to what they hold in a forward run.
 */
export class AdjointRun extends BaseRun implements Run {
  private pending: (() => void)[] = [];
  private operands: Float64Array[] = [];
  private index = 0;
  private readonly work: Vector;

  constructor(
    setup: Setup,
    protected override readonly cache: OperatorCache,
    private readonly gradients: ControlGradients,
  ) {
    super(setup);
    this.work = this.workspace.vector(setup.size);
  }

  /** Takes what has been noted so far, as a function that undoes it. */
  cut(): (index?: number, operands?: readonly Float64Array[]) => void {
    const noted = this.pending.reverse();
    this.pending = [];
    return (index = 0, operands = []) => {
      this.index = index;
      this.operands = [...operands];
      for (const undo of noted) undo();
    };
  }

  /**
   * A memory is a convolution, so its transpose is the same memory fed backwards. Only the first
   * vector and the initial rate have weights of their own, which two scalar memories give.
   */
  memory(
    initial: Vector,
    options: Omit<MemoryOptions, "step" | "steps">,
  ): Pick<Memory, "lead" | "advance"> {
    const { workspace, work, initialRate } = this;
    const [unit, rate, response] = [
      [1, 0],
      [0, 1],
      [0, 0],
    ].map((values) => workspace.vector(values));
    const scalar = this.memoryOf(unit, options, rate);
    const weights = new Float64Array(2 * this.steps);
    for (let n = 0; n < this.steps; n++) {
      scalar.advance(unit, response);
      weights.set(response.values, 2 * n);
      unit.values[0] = 0;
    }
    const first = workspace.vector(initial.length);
    const reverse = this.memoryOf(first, options);
    reverse.advance(first, work);
    const advance = (newest: Vector, past: Vector): void =>
      this.note(() => {
        const { index } = this;
        first.addScaled(weights[2 * index], past);
        if (weights[2 * index + 1] !== 0) initialRate?.addScaled(weights[2 * index + 1], past);
        if (index > 0) reverse.advance(past, work);
        past.values.fill(0);
        newest.addScaled(1, index > 0 ? work : first);
      });
    return { lead: reverse.lead, advance };
  }

  clear(out: Vector): void {
    this.note(() => out.values.fill(0));
  }

  add(out: Vector, scale: number, x: Vector): void {
    this.note(() => x.addScaled(scale, out));
  }

  multiply(out: Vector, weights: Vector, x: Vector): void {
    if (out === x) {
      this.note(() => out.setProduct(weights, out));
      return;
    }
    this.clear(out);
    this.addProduct(out, weights, x);
  }

  addProduct(out: Vector, weights: Vector, x: Vector): void {
    this.note(() => x.addProduct(weights, out));
  }

  applyMass(out: Vector, x: Vector): void {
    this.clear(out);
    this.note(() => x.addScaled(1, this.weighted(out)));
  }

  addStiffness(out: Vector, scale: number, x: Vector, time: number, part: Part = "whole"): void {
    this.note(() => {
      const own = this.cache.at(time, part);
      needed(own.addStiffnessTransposed, "transposed stiffness").call(own, scale, out, x);
      this.blameStiffness(out, scale, own, time, part);
    });
  }

  solve(vector: Vector, shift: number | Float64Array, time: number, part: Part = "whole"): void {
    this.note(() => {
      const own = this.cache.factored(shift, time, part);
      needed(own.solveTransposed, "transposed solve").call(own, vector);
      this.blameStiffness(vector, -1, own, time, part);
    });
  }

  addAt(out: Vector, time: number, only?: keyof Forcings): void {
    this.note(() => this.blameForcing(out, momentAt(time, this.step), only));
  }

  addMeans(
    out: Vector,
    _: number,
    to: number,
    weights: readonly [number, number],
    only?: keyof Forcings,
  ): void {
    this.note(() => this.blameForcing(out, momentOfMeans(to, this.step, ...weights), only));
  }

  private note(undo: () => void): void {
    this.pending.push(undo);
  }

  /** Mᵀ x, until the next call. */
  private weighted(x: Vector): Vector {
    const { operators } = this.cache;
    needed(operators.applyMassTransposed, "transposed mass").call(operators, x, this.work);
    return this.work;
  }

  private blameForcing(cotangent: Vector, moment: Moment, only?: keyof Forcings): void {
    const { gradients } = this;
    if (only !== "sources") gradients.add("boundary", moment, cotangent);
    if (only !== "boundary" && gradients.has("source"))
      gradients.add("source", moment, this.weighted(cotangent));
  }

  private blameStiffness(
    cotangent: Vector,
    scale: number,
    own: Direction,
    time: number,
    part: Part,
  ): void {
    const { gradients, work } = this;
    const u = this.operands.pop();
    if (!u) return;
    const moment = momentAt(time, this.step);
    if (gradients.has("reaction")) {
      const [values, share] = [
        this.weighted(cotangent).values,
        part === "whole" ? scale : scale / 2,
      ];
      for (let i = 0; i < values.length; i++) values[i] *= share * u[i];
      gradients.add("reaction", moment, work);
    }
    if (gradients.has("diffusivity")) {
      const { diffusivity } = gradients;
      const derivative = derivativeOf(own, diffusivity.length, u.length);
      derivative.addGradient(scale, cotangent.values, u, diffusivity.values.fill(0));
      gradients.add("diffusivity", moment, diffusivity);
    }
  }
}
