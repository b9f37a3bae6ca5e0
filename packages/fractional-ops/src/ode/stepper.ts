import { Component } from "./component.ts";
import { Kernel } from "./kernel.ts";
import type { Corrector, OdeMethod } from "./method.ts";
import type { Problem } from "./problem.ts";
import { extrapolation, NODES, rowTimes } from "./stages.ts";

export type Failure = OdeMethod["failure"] | "not-finite";

/** The error over the effect of the defect. Measured on relaxation and oscillation, with a margin. */
const ERROR_SHARE = 0.1;
const ROUND_OFF = 4 * Number.EPSILON;

/**
 * Collocation steps of any length: Brunner, "Collocation methods for Volterra integral and related
 * functional differential equations" (2004). At orders 1 and 2 it is the Radau IIA method.
 * The unknowns are the `loads`, the values of `rhs` at the stages, so that what is left of the
 * iteration's error is never multiplied by a stiff Jacobian.
 */
export class Stepper {
  /** y at the end of the last accepted step. */
  readonly state: Float64Array;
  private readonly problem: Problem;
  private readonly corrector: Corrector;
  private readonly kernels = new Map<number, Kernel>();
  private readonly components: Component[];
  private readonly gains: Float64Array;
  private readonly known: Float64Array;
  private readonly values: Float64Array;
  private readonly loads: Float64Array;
  private readonly lastLoads: Float64Array;
  private readonly residual: Float64Array;
  private readonly point: Float64Array;
  private readonly out: Float64Array;
  private readonly times = new Float64Array(3);
  private readonly predictor = new Float64Array(9);
  /** The relative change at which the iteration ends, and what must do if `rhs` is noisy. */
  private readonly accuracy: number;
  private readonly passable: number;
  private step = 0;
  private lastStep = Infinity;
  private ratio = -1;
  private slopesServe = false;
  private prepared = false;
  private earliest = 0;
  private latest = Infinity;

  constructor(problem: Problem) {
    const { equations, method, steps, tolerance, end } = problem;
    const size = equations.length;
    const kernelOf = (order: number): Kernel => {
      const kernel = this.kernels.get(order) ?? new Kernel(order, end);
      this.kernels.set(order, kernel);
      return kernel;
    };
    this.problem = problem;
    this.corrector = method.start(problem);
    this.components = equations.map((equation, i) => new Component(equation, i, kernelOf));
    this.state = Float64Array.from(equations, ({ initial }) => initial);
    this.gains = new Float64Array(9 * size);
    this.known = new Float64Array(3 * size);
    this.values = new Float64Array(3 * size);
    this.loads = new Float64Array(3 * size);
    this.lastLoads = new Float64Array(3 * size);
    this.residual = new Float64Array(3 * size);
    this.point = new Float64Array(size);
    this.out = new Float64Array(size);
    this.accuracy = steps ? 1e-12 : Math.max(1e-3 * tolerance, 1e-14);
    this.passable = steps ? 1e-7 : 0.1 * tolerance;
  }

  /** Begins a stretch on which `rhs` is smooth. It is called only at times between these two. */
  restart(earliest: number, latest: number): void {
    this.earliest = earliest;
    this.latest = latest;
    this.lastStep = Infinity;
    this.slopesServe = false;
  }

  /** Solves for a step, and changes nothing that lasts until `accept`. */
  attempt(time: number, step: number): Failure | undefined {
    const { components, times } = this;
    if (step !== this.step) this.resize(step);
    for (let i = 0; i < components.length; i++) components[i].begin(time, this.known);
    for (let j = 0; j < 3; j++) {
      times[j] = Math.min(Math.max(time + step * NODES[j], this.earliest), this.latest);
    }
    const ratio = step / this.lastStep;
    this.predict(ratio < 6 ? ratio : 0);
    const fresh = !this.slopesServe;
    if (fresh) this.linearize();
    const failure = this.iterate(fresh);
    if (!failure || fresh) return failure;
    this.predict(0);
    this.linearize();
    return this.iterate(true);
  }

  /** The estimated error of the attempt, over the error allowed. */
  error(): number {
    const { components, residual, loads, values, state, out } = this;
    const { floors, tolerance, rhs } = this.problem;
    const restarted = this.lastStep === Infinity;
    if (restarted) {
      this.point.set(state);
      rhs(this.earliest, this.point, out);
    }
    for (let i = 0; i < components.length; i++) {
      const start = Number.isFinite(out[i]) ? out[i] : 0;
      const defect = components[i].defect(loads, values, restarted ? start : undefined);
      residual.fill(defect, 3 * i, 3 * i + 3);
    }
    // Stiff components damp a defect, as they do a residual.
    this.corrector.correct?.(residual);
    let largest = 0;
    for (let i = 0; i < components.length; i++) {
      const size = floors[i] + Math.max(Math.abs(state[i]), Math.abs(values[3 * i + 2]));
      largest = Math.max(
        largest,
        Math.abs(rowTimes(this.gains, 3 * i + 2, residual, 3 * i)) / size,
      );
    }
    return (ERROR_SHARE * largest) / tolerance;
  }

  accept(): void {
    const { components, loads, lastLoads, values } = this;
    for (let i = 0; i < components.length; i++) {
      components[i].absorb(loads, values);
      this.state[i] = values[3 * i + 2];
    }
    for (let k = 0; k < loads.length; k++) lastLoads[k] = loads[k];
    this.lastStep = this.step;
  }

  private resize(step: number): void {
    this.step = step;
    this.prepared = false;
    for (const kernel of this.kernels.values()) kernel.resize(step);
    for (const component of this.components) component.resize(step, this.gains);
  }

  /** A ratio of 0 holds the last loads level. */
  private predict(ratio: number): void {
    const { loads, lastLoads, predictor, values, known, gains } = this;
    if (ratio !== this.ratio) extrapolation(ratio, predictor);
    this.ratio = ratio;
    for (let at = 0; at < loads.length; at += 3) {
      for (let j = 0; j < 3; j++) loads[at + j] = rowTimes(predictor, j, lastLoads, at);
      for (let k = at; k < at + 3; k++) values[k] = known[k] + rowTimes(gains, k, loads, at);
    }
  }

  private linearize(): void {
    const { corrector, point, values } = this;
    if (!corrector.linearize) return;
    for (let i = 0; i < point.length; i++) point[i] = values[3 * i + 1];
    corrector.linearize(this.times[1], point);
    this.slopesServe = true;
    this.prepared = false;
  }

  private iterate(fresh: boolean): Failure | undefined {
    const { method } = this.problem;
    this.prepared ||= this.corrector.prepare?.(this.gains) ?? true;
    if (!this.prepared) return method.failure;
    let least = Infinity;
    let first = 0;
    let change = 0;
    for (let iteration = 0; iteration < method.iterations; iteration++) {
      if (!this.evaluate()) {
        this.slopesServe = false;
        return iteration < 2 ? "not-finite" : method.failure;
      }
      const last = change;
      change = this.correct();
      if (iteration === 0) first = change;
      // Until a rate has been seen, a small change may only mean a slow iteration.
      const rate = iteration === 0 ? 0.99 : change / last;
      if (change <= ROUND_OFF || change <= this.accuracy * (1 - rate)) {
        if (iteration > 3) this.slopesServe = false;
        return undefined;
      }
      if (!(change < 10 * least)) break;
      least = Math.min(least, change);
    }
    this.slopesServe = false;
    // Noise in rhs stalls the iteration, but so does a wrong Jacobian, which never made progress.
    const isNoise =
      fresh && change <= this.passable && (change < first / 10 || this.nearlySolved());
    return isNoise ? undefined : method.failure;
  }

  /** Whether the residual would do little harm even if every step left as much. */
  private nearlySolved(): boolean {
    const { residual, values, gains } = this;
    if (!this.evaluate()) return false;
    const allowed = (10 * this.passable * this.step) / this.problem.end;
    return values.every((value, k) => {
      const size = Math.abs(value) + this.problem.floors[Math.floor(k / 3)];
      return Math.abs(rowTimes(gains, k, residual, k - (k % 3))) <= allowed * size;
    });
  }

  /** Sets the residual, and says whether it is finite. */
  private evaluate(): boolean {
    const { point, out, values, loads, residual, times } = this;
    const { rhs } = this.problem;
    let probe = 0;
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < point.length; i++) point[i] = values[3 * i + j];
      rhs(times[j], point, out);
      for (let i = 0; i < point.length; i++) {
        residual[3 * i + j] = out[i] - loads[3 * i + j];
        probe += 0 * residual[3 * i + j];
      }
    }
    return probe === 0;
  }

  /** Corrects the loads, and returns the largest relative change in the values. */
  private correct(): number {
    const { residual, loads, values, known, gains } = this;
    const { floors } = this.problem;
    this.corrector.correct?.(residual);
    let change = 0;
    for (let i = 0, at = 0; i < floors.length; i++, at += 3) {
      for (let k = at; k < at + 3; k++) loads[k] += residual[k];
      for (let k = at; k < at + 3; k++) {
        const value = known[k] + rowTimes(gains, k, loads, at);
        const size = floors[i] + Math.abs(known[k]) + Math.abs(this.state[i]);
        change = Math.max(change, Math.abs(value - values[k]) / size);
        values[k] = value;
      }
    }
    return change;
  }
}
