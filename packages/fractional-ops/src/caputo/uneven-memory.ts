import { widthsOf } from "../derivatives/options.ts";
import { decayMoments, powerAsExponentials, reciprocalGamma } from "../derivatives/power-kernel.ts";
import { requireCount } from "./weights.ts";

export interface UnevenMemoryOptions {
  /** In (0, 1]. */
  readonly order: number;
  /** Every time of the run, from the start on. */
  readonly times: ArrayLike<number>;
  /** Of the kernel, relative. From 1e-14 to 1e-3; default 1e-10. */
  readonly tolerance?: number;
}

export interface UnevenMemory {
  /**
   * Takes in the newest vector, starting with the initial one. Writes `past` and returns `lead`,
   * for which the derivative at the next time is `lead · u − past`.
   */
  advance(newest: ArrayLike<number>, past: Float64Array): number;
}

/** What one step of the memory is made of. */
export interface UnevenStep {
  readonly lead: number;
  /** The width of the step before, which is infinite at the first. */
  readonly before: number;
  /** How much of the change in slope bends that step's parabola. */
  readonly share: number;
  /** The weight of that step's slope in `past`. */
  readonly carried: number;
  /** How many modes still count. */
  readonly live: number;
}

export interface UnevenWeights {
  readonly modes: number;
  /** Writes four factors for each live mode: its decay, what slope and bend add, and its weight. */
  at(step: number, factors: Float64Array): UnevenStep;
}

/** The numbers that `unevenCaputoMemory` works with, for sums that are made elsewhere. */
export function unevenCaputoWeights(options: UnevenMemoryOptions): UnevenWeights {
  const { order, times, tolerance = 1e-10 } = options;
  requireCount("The number of steps", times.length - 1);
  if (!(order > 0 && order <= 1)) {
    throw new RangeError(`order must be above 0 and at most 1, but is ${order}.`);
  }
  if (!(tolerance >= 1e-14 && tolerance <= 1e-3)) {
    throw new RangeError(`tolerance must be from 1e-14 to 0.001, but is ${tolerance}.`);
  }
  const widths = widthsOf({ times }, times.length);
  const shortestAhead = widths.slice();
  for (let n = widths.length - 2; n >= 0; n--) {
    shortestAhead[n] = Math.min(widths[n], shortestAhead[n + 1]);
  }
  const range = [shortestAhead[0], times[widths.length] - times[0]] as const;
  const { nodes: rates, weights } = powerAsExponentials(order, range, tolerance);
  const scale = reciprocalGamma(1 - order);
  const localScale = reciprocalGamma(2 - order);
  const forgotten = 4 - Math.log(tolerance);
  const moments = new Float64Array(2);
  const shareOf = (n: number): number => (n > 0 ? widths[n] / (widths[n] + widths[n - 1]) : 0);
  return {
    modes: rates.length,
    at(step: number, factors: Float64Array): UnevenStep {
      if (step >= widths.length)
        throw new RangeError(`All ${widths.length} steps have been taken.`);
      const [before, width] = [step > 0 ? widths[step - 1] : Infinity, widths[step]];
      const local = localScale * width ** -order;
      const bent = (shareOf(step) * order) / (2 - order);
      // As steps grow, the fastest modes no longer outlive one, and are dropped for good.
      const fastest = step > 0 && order < 1 ? forgotten / shortestAhead[step] : -1;
      let live = 0;
      factors.fill(0);
      for (; live < rates.length && rates[live] < fastest; live++) {
        factors[4 * live] = decayMoments(1, rates[live] * before, moments);
        factors[4 * live + 1] = before * moments[0];
        factors[4 * live + 2] = before * (moments[0] - 2 * moments[1]);
        factors[4 * live + 3] = scale * weights[live] * Math.exp(-rates[live] * width);
      }
      const lead = local * (1 + bent);
      return { lead, before, share: shareOf(step - 1), carried: local * bent * width, live };
    },
  };
}

/**
 * A Caputo derivative on uneven steps, for vectors of that size. On each step u is the parabola
 * through the last three values (on the first, a line), which is of order 3 − α and becomes BDF2
 * at α = 1. Earlier steps act through a sum of exponentials.
 */
export function unevenCaputoMemory(size: number, options: UnevenMemoryOptions): UnevenMemory {
  requireCount("size", size);
  const weights = unevenCaputoWeights(options);
  // Modes are swept two at a time, which halves the reads; the spare one stays 0.
  const modes = Array.from({ length: weights.modes + 1 }, () => new Float64Array(size));
  const factors = new Float64Array(4 * modes.length);
  // On the last step u′ = slope + bend · (1 − 2s), where s runs back from 0 to 1.
  const [last, slope, bend] = [0, 1, 2].map(() => new Float64Array(size));
  let step = 0;
  return {
    advance(newest: ArrayLike<number>, past: Float64Array): number {
      if (newest.length !== size || past.length !== size) {
        const lengths = `${newest.length} and ${past.length}`;
        throw new RangeError(`The vectors must have ${size} entries, but have ${lengths}.`);
      }
      const { lead, before, share, carried, live } = weights.at(step, factors);
      for (let i = 0; i < size; i++) {
        const fresh = (newest[i] - last[i]) / before;
        bend[i] = share * (fresh - slope[i]);
        slope[i] = fresh;
        last[i] = newest[i];
        past[i] = lead * newest[i] + carried * fresh;
      }
      for (let q = 0; q < live; q += 2) sweepPair(modes, q, factors, slope, bend, past);
      step++;
      return lead;
    },
  };
}

function sweepPair(
  modes: readonly Float64Array[],
  q: number,
  factors: Float64Array,
  slope: Float64Array,
  bend: Float64Array,
  past: Float64Array,
): void {
  const slow = modes[q];
  const fast = modes[q + 1];
  const slowDecay = factors[4 * q];
  const slowSlope = factors[4 * q + 1];
  const slowBend = factors[4 * q + 2];
  const slowWeight = factors[4 * q + 3];
  const fastDecay = factors[4 * q + 4];
  const fastSlope = factors[4 * q + 5];
  const fastBend = factors[4 * q + 6];
  const fastWeight = factors[4 * q + 7];
  for (let i = 0; i < past.length; i++) {
    const rate = slope[i];
    const curve = bend[i];
    const first = slowDecay * slow[i] + slowSlope * rate + slowBend * curve;
    const second = fastDecay * fast[i] + fastSlope * rate + fastBend * curve;
    slow[i] = first;
    fast[i] = second;
    past[i] -= slowWeight * first + fastWeight * second;
  }
}
