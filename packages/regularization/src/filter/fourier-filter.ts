import { inverseRealFft, realFft } from "@frac/linalg";
import { checkedVector, requireCount, requirePositive } from "../problem.ts";

/** The factor on exp(iξt), as a number or [re, im], for an angular frequency ξ ≥ 0. */
export type FilterSymbol = (frequency: number) => number | readonly [number, number];

/** The options of `fourierFilter`. */
export interface FourierFilterOptions {
  /** Negative frequencies get its conjugate, so that the result is real. */
  readonly symbol: FilterSymbol;
  /** The time between samples. Default 1. */
  readonly step?: number;
  /**
   * The transform takes the record to repeat, so ends that differ make a jump. Append zeros up to
   * this many samples in all, or "mirror" to append the record backwards. Default: append nothing.
   */
  readonly padding?: number | "mirror";
}

/** Multiplies the spectrum of evenly spaced samples, however many, by a symbol. */
export function fourierFilter(
  samples: ArrayLike<number>,
  options: FourierFilterOptions,
): Float64Array {
  const record = checkedVector("samples", samples, samples?.length);
  const { symbol, step = 1, padding = record.length } = options;
  requireCount("The number of samples", record.length);
  requirePositive("step", step);
  if (padding !== "mirror") requireCount("padding", padding, record.length);
  if (typeof symbol !== "function") {
    throw new TypeError(`symbol must be a function of the frequency, but is ${symbol}.`);
  }
  const signal = new Float64Array(padding === "mirror" ? 2 * record.length : padding);
  signal.set(record);
  if (padding === "mirror") signal.set(record.reverse(), record.length);

  const bins = realFft(signal);
  for (let at = 0; at < bins.length; at += 2) {
    const frequency = (Math.PI * at) / (signal.length * step);
    const factor = symbol(frequency);
    const [real, imaginary] = Array.isArray(factor) ? factor : [factor, 0];
    if (!(Number.isFinite(real) && Number.isFinite(imaginary))) {
      throw new RangeError(`symbol must be finite, but is ${factor} at frequency ${frequency}.`);
    }
    const binReal = bins[at];
    bins[at] = real * binReal - imaginary * bins[at + 1];
    bins[at + 1] = real * bins[at + 1] + imaginary * binReal;
  }
  return inverseRealFft(bins, signal.length).slice(0, record.length);
}
