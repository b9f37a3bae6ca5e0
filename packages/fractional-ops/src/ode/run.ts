import type { Problem } from "./problem.ts";
import { type Failure, Stepper } from "./stepper.ts";

export type Stop = Failure | "blow-up" | "step-too-small" | "step-limit" | "aborted";

/** What every choice of steps shares: the clock, the limits, and the record of the solution. */
export class Run {
  readonly problem: Problem;
  readonly stepper: Stepper;
  /** The start, or the last break. */
  origin = 0;
  /** The next break, or the end. */
  horizon = 0;
  /** The time since `origin`, kept apart so that steps after a break can be as short as after 0. */
  elapsed = 0;
  attempts = 0;
  /** How many rows of `times` and `states` are filled. */
  rows = 0;
  times: Float64Array;
  states: Float64Array;
  private nextBreak = 0;
  private step = 0;
  /** The largest |y| before the steps began to collapse. */
  private calmPeak = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.stepper = new Stepper(problem);
    this.times = new Float64Array(problem.at?.length ?? (problem.steps ?? 255) + 1);
    this.states = new Float64Array(this.times.length * problem.equations.length);
    if (!problem.at) this.record(0);
    this.arrive(0);
  }

  /** The next time that a step must end on. */
  get landing(): number {
    const { at } = this.problem;
    return at && this.rows < at.length ? Math.min(at[this.rows], this.horizon) : this.horizon;
  }

  /** Why no more steps may be tried, if so. */
  halt(): Stop | undefined {
    if (this.problem.signal?.aborted) return "aborted";
    return this.attempts < this.problem.maxSteps ? undefined : "step-limit";
  }

  attempt(step: number): Failure | undefined {
    this.attempts++;
    return this.stepper.attempt(this.origin + this.elapsed, step);
  }

  accept(step: number, elapsed: number): void {
    this.stepper.accept();
    this.elapsed = elapsed;
    if (step > 1e-7 * elapsed) this.calmPeak = Math.max(this.calmPeak, this.peak());
  }

  /** Whether a step is too short to move the clock. */
  isTiny(step: number): boolean {
    return step < Math.max(8 * Number.EPSILON * this.elapsed, 1e-110 * this.problem.end);
  }

  /** Names the reason why the steps shrank to nothing. */
  diagnose(failure: Failure | undefined): Stop {
    const peak = this.peak();
    const soaring = this.elapsed > 0 && peak > 2 * this.calmPeak + 1e3 * this.problem.floors[0];
    return soaring || peak > 1e290 ? "blow-up" : (failure ?? "step-too-small");
  }

  /** To be called when a step has ended on `landing`. */
  arrive(time: number): void {
    const { at, breaks, end } = this.problem;
    while (at && this.rows < at.length && at[this.rows] <= time) this.record(at[this.rows]);
    if (time < this.horizon || time === end) return;
    if (breaks[this.nextBreak] === time) this.nextBreak++;
    this.origin = time;
    this.elapsed = 0;
    this.horizon = breaks[this.nextBreak] ?? end;
    // Staying a hair inside makes it no matter whether a switch is written with < or with <=.
    const hair = 2 * Number.EPSILON;
    const latest = this.nextBreak < breaks.length ? this.horizon * (1 - hair) : end;
    this.stepper.restart(
      time === 0 && this.nextBreak > 0 ? Number.MIN_VALUE : time * (1 + hair),
      latest,
    );
  }

  /** Shows the caller a finished step. */
  report(time: number): void {
    const { at, onProgress } = this.problem;
    if (!at) this.record(time);
    this.step++;
    onProgress?.({ step: this.step, time, state: this.stepper.state });
  }

  private peak(): number {
    const { state } = this.stepper;
    let peak = 0;
    for (let i = 0; i < state.length; i++) peak = Math.max(peak, Math.abs(state[i]));
    return peak;
  }

  private record(time: number): void {
    const { state } = this.stepper;
    if (this.rows === this.times.length) {
      this.times = doubled(this.times);
      this.states = doubled(this.states);
    }
    for (let i = 0; i < state.length; i++) this.states[this.rows * state.length + i] = state[i];
    this.times[this.rows++] = time;
  }
}

function doubled(values: Float64Array): Float64Array {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}
