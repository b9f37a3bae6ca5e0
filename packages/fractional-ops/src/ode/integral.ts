import type { Kernel } from "./kernel.ts";
import { BASIS, rowTimes } from "./stages.ts";

/**
 * The running integral of one function, of an order in (0, 2]: at the stages of a step it is
 * `past` + `weights` · (the function at those stages). An order above 1 is a plain integral of an
 * `inner` fractional one, which keeps long steps stable where a single kernel would not.
 */
export class Integral {
  readonly past = new Float64Array(3);
  readonly weights: Float64Array;
  private readonly kernel: Kernel;
  private readonly inner: Integral | undefined;
  private modes = new Float64Array(0);
  /** How many modes are up to date. */
  private live = 0;
  private lastStep = 0;
  private readonly lastInput = new Float64Array(3);
  private readonly scratch = new Float64Array(4);

  constructor(kernel: Kernel, inner?: Integral) {
    this.kernel = kernel;
    this.inner = inner;
    this.weights = inner ? new Float64Array(9) : kernel.weights;
  }

  /** step^order. */
  get scale(): number {
    return this.kernel.scale * (this.inner?.scale ?? 1);
  }

  /** Follows a change in the step of the kernels. */
  resize(): void {
    const { kernel, inner, weights, scratch } = this;
    if (this.modes.length < kernel.count) {
      const longer = new Float64Array(2 * kernel.count);
      longer.set(this.modes);
      this.modes = longer;
    }
    // A mode that was too fast for the last step remembers that step and nothing before it.
    for (; this.live < kernel.count; this.live++) {
      kernel.intakeOf(this.live, this.lastStep, scratch, 0);
      this.modes[this.live] = rowTimes(scratch, 0, this.lastInput, 0);
    }
    if (!inner) return;
    inner.resize();
    for (let j = 0; j < 3; j++) {
      for (let k = 0; k < 3; k++) scratch[k] = inner.weights[3 * k + j];
      for (let i = 0; i < 3; i++) weights[3 * i + j] = rowTimes(kernel.weights, i, scratch, 0);
    }
  }

  /** Brings `past` up to date. */
  recall(): void {
    const { modes, past, inner } = this;
    const { count, reach, weights } = this.kernel;
    let first = 0;
    let second = 0;
    let third = 0;
    for (let mode = 0, at = 0; mode < count; mode++, at += 3) {
      const value = modes[mode];
      first += reach[at] * value;
      second += reach[at + 1] * value;
      third += reach[at + 2] * value;
    }
    past[0] = first;
    past[1] = second;
    past[2] = third;
    if (!inner) return;
    inner.recall();
    for (let i = 0; i < 3; i++) past[i] += rowTimes(weights, i, inner.past, 0);
  }

  /** Ends the step, with the function's stage values from `at` on. */
  absorb(stages: Float64Array, at: number): void {
    const { modes, lastInput } = this;
    const { count, intake, step } = this.kernel;
    this.inputOf(stages, at, lastInput);
    this.inner?.absorb(stages, at);
    const first = lastInput[0];
    const second = lastInput[1];
    const third = lastInput[2];
    for (let mode = 0, k = 0; mode < count; mode++, k += 4) {
      const taken = intake[k] * first + intake[k + 1] * second + intake[k + 2] * third;
      modes[mode] = intake[k + 3] * modes[mode] + taken;
    }
    this.live = count;
    this.lastStep = step;
  }

  /**
   * A measure of the step's error: by how much the parabola misses the value at which the step
   * began, times step^order. That value is `start`, if the function has just jumped.
   */
  defect(stages: Float64Array, at: number, start?: number): number {
    const { inner, scratch: input } = this;
    this.inputOf(stages, at, input);
    const began = inner || start === undefined ? this.lastInput[2] : start;
    const miss = BASIS[0] * input[0] + BASIS[3] * input[1] + BASIS[6] * input[2] - began;
    return this.kernel.scale * (miss + (inner?.defect(stages, at, start) ?? 0));
  }

  private inputOf(stages: Float64Array, at: number, out: Float64Array): void {
    const { inner } = this;
    for (let i = 0; i < 3; i++) {
      out[i] = inner ? inner.past[i] + rowTimes(inner.weights, i, stages, at) : stages[at + i];
    }
  }
}
