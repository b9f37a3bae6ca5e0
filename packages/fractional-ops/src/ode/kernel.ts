import { reducedGaussRule } from "@frac/linalg/internal";
import gamma from "@stdlib/math-base-special-gamma";
import { BASIS, NODES } from "./stages.ts";

/** Between the logarithms of two rates. The kernel's relative error is about 10 exp(−π²/SPACING). */
const SPACING = 1 / 3;
/** Rates below SLOW / end are merged into a Gauss rule of SLOW_COUNT points. */
const SLOW = 4;
const SLOW_COUNT = 8;
/** exp(−FORGOTTEN) counts as nothing. */
const FORGOTTEN = 28;

/**
 * The kernel t^(β−1) / Γ(β) of an integral of order β in (0, 1], for steps of any length. Over the
 * present step it is integrated exactly. Over the past it is sin(πβ)/π ∫ s^(−β) e^(−st) ds, by the
 * trapezoidal rule in log s. That ladder of rates has no top: a step uses the modes that outlast
 * its first stage, which are O(log(end / step)).
 */
export class Kernel {
  step = 0;
  /** step^β. */
  scale = 0;
  /** How many modes this step uses. */
  count = 0;
  /** The integral over the present step, from stage values to stage values. */
  readonly weights = new Float64Array(9);
  /** For each mode, its share in the integral at the three stages. */
  reach = new Float64Array(0);
  /** For each mode, what it takes in from the three stages, and then its decay over the step. */
  intake = new Float64Array(0);
  private readonly order: number;
  private readonly end: number;
  private readonly unitWeights: Float64Array;
  private readonly rates: number[] = [0];
  private readonly amplitudes: number[] = [1];

  constructor(order: number, end: number) {
    this.order = order;
    this.end = end;
    const first = 1 / gamma(1 + order);
    const ofPowers = [first, first / (1 + order), (2 * first) / ((1 + order) * (2 + order))];
    this.unitWeights = this.weights.map((_, at) => {
      const [node, j] = [NODES[Math.floor(at / 3)], at % 3];
      return ofPowers.reduce((sum, c, k) => sum + c * BASIS[3 * j + k] * node ** (k + order), 0);
    });
    if (order === 1) return;

    const nodes = new Float64Array(Math.ceil(FORGOTTEN / SPACING));
    const weights = new Float64Array(nodes.length);
    for (let k = 0; k < nodes.length; k++) {
      nodes[k] = SLOW * Math.exp((k - nodes.length) * SPACING);
      weights[k] = this.amplitudeAt(nodes[k] / end);
    }
    // The first node stands for all slower ones, whose weights form a geometric series.
    weights[0] /= -Math.expm1((order - 1) * SPACING);
    const rule = reducedGaussRule({ nodes, weights }, SLOW_COUNT);
    this.rates = Array.from(rule.nodes, (node) => node / end);
    this.amplitudes = Array.from(rule.weights);
  }

  resize(step: number): void {
    const { rates, amplitudes } = this;
    this.step = step;
    this.scale = step ** this.order;
    for (let at = 0; at < 9; at++) this.weights[at] = this.scale * this.unitWeights[at];
    this.count = this.modesFor(step);
    if (this.reach.length < 3 * this.count) {
      this.reach = new Float64Array(6 * this.count);
      this.intake = new Float64Array(8 * this.count);
    }
    const { reach, intake } = this;
    for (let mode = 0; mode < this.count; mode++) {
      const x = rates[mode] * step;
      this.intakeOf(mode, step, intake, 4 * mode);
      reach[3 * mode] = amplitudes[mode] * Math.exp(-x * NODES[0]);
      reach[3 * mode + 1] = amplitudes[mode] * Math.exp(-x * NODES[1]);
      reach[3 * mode + 2] = amplitudes[mode] * intake[4 * mode + 3];
    }
  }

  /** Writes a mode's four entries of `intake`, for a step of any length. */
  intakeOf(mode: number, step: number, out: Float64Array, at: number): void {
    const x = this.rates[mode] * step;
    const decay = Math.exp(-x);
    // The moments of e^(−x(1−u)) on [0, 1]. Their recurrence is stable upwards only for large x.
    let zeroth = (1 - decay) / x;
    let first = (1 - zeroth) / x;
    let second = (1 - 2 * first) / x;
    if (x < 0.5) {
      second = 0;
      for (let term = 1 / 3, k = 4; Math.abs(term) > 1e-17; term *= -x / k++) second += term;
      first = (1 - x * second) / 2;
      zeroth = 1 - x * first;
    }
    for (let j = 0; j < 3; j++) {
      out[at + j] =
        step * (BASIS[3 * j] * zeroth + BASIS[3 * j + 1] * first + BASIS[3 * j + 2] * second);
    }
    out[at + 3] = decay;
  }

  private modesFor(step: number): number {
    if (this.order === 1) return 1;
    const span = Math.log(((FORGOTTEN / (NODES[0] * SLOW)) * this.end) / step);
    const count = SLOW_COUNT + Math.ceil(span / SPACING);
    for (let mode = this.rates.length; mode < count; mode++) {
      const rate = (SLOW / this.end) * Math.exp((mode - SLOW_COUNT) * SPACING);
      this.rates.push(rate);
      this.amplitudes.push(this.amplitudeAt(rate));
    }
    return count;
  }

  private amplitudeAt(rate: number): number {
    const sine = Math.sin(Math.PI * Math.min(this.order, 1 - this.order));
    return (SPACING / Math.PI) * sine * rate ** (1 - this.order);
  }
}
