import type { Span } from "../data.ts";

/**
 * Noise of variance 1 that is a share `white` of independent values plus a first-order
 * autoregression: rows k apart in one curve have the correlation (1 − white) · memory^k.
 */
export interface Correlation {
  readonly memory: number;
  readonly white: number;
}

export const INDEPENDENT: Correlation = { memory: 0, white: 1 };

/** The Kalman filter of that noise. It forgets its start, so its last step serves all later rows. */
export interface Steps {
  readonly memory: number;
  /** The share of a row's surprise that is expected again in the next row. */
  readonly gains: number[];
  /** The standard deviation of that surprise. */
  readonly sizes: number[];
  /** Of the correlations in all the curves. */
  readonly logDeterminant: number;
}

export function stepsOf({ memory, white }: Correlation, curves: readonly Span[]): Steps {
  const longest = longestOf(curves);
  const gains: number[] = [];
  const sizes: number[] = [];
  const logs = [0];
  const fresh = (1 - white) * (1 - memory * memory);
  for (let k = 0, doubt = 1 - white, settled = false; k < longest; k++) {
    const total = doubt + white;
    gains.push((memory * doubt) / total);
    sizes.push(Math.sqrt(total));
    logs.push(logs[k] + Math.log(total));
    if (settled) break;
    const next = (memory * memory * doubt * white) / total + fresh;
    settled = Math.abs(next - doubt) <= 1e-12 * doubt;
    doubt = next;
  }
  const late = 2 * Math.log(sizes[sizes.length - 1]);
  let logDeterminant = 0;
  for (const { from, to } of curves) {
    const early = Math.min(to - from, sizes.length);
    logDeterminant += logs[early] + (to - from - early) * late;
  }
  return { memory, gains, sizes, logDeterminant };
}

export function longestOf(curves: readonly Span[]): number {
  return curves.reduce((most, { from, to }) => Math.max(most, to - from), 0);
}

/**
 * That filter, in place. "whiten" turns each column into independent innovations of variance 1,
 * and "colour" turns them back. Returns the log-determinant.
 */
export function filter(
  correlation: Correlation,
  curves: readonly Span[],
  columns: readonly Float64Array[],
  direction: "whiten" | "colour",
): number {
  const steps = stepsOf(correlation, curves);
  const pass = direction === "whiten" ? whiten : colour;
  for (const { from, to } of curves) {
    for (const column of columns) {
      const curve = column.subarray(from, to);
      pass(steps, curve, curve);
    }
  }
  return steps.logDeterminant;
}

/** Writes the innovations of one curve to `out`, which may be the curve itself. */
export function whiten(
  { memory, gains, sizes }: Steps,
  curve: Float64Array,
  out: Float64Array,
): void {
  const last = gains.length - 1;
  for (let i = 0, expected = 0; i < curve.length; i++) {
    const k = Math.min(i, last);
    const value = curve[i];
    out[i] = (value - expected) / sizes[k];
    // In this form each row waits for only one product and one sum of the row before.
    expected = (memory - gains[k]) * expected + gains[k] * value;
  }
}

function colour(
  { memory, gains, sizes }: Steps,
  innovations: Float64Array,
  out: Float64Array,
): void {
  const last = gains.length - 1;
  for (let i = 0, expected = 0; i < innovations.length; i++) {
    const k = Math.min(i, last);
    const surprise = innovations[i] * sizes[k];
    out[i] = expected + surprise;
    expected = memory * expected + gains[k] * surprise;
  }
}

/** The covariance of Σ a_i noise_i with Σ b_i noise_i. */
export function covariance(
  { memory, white }: Correlation,
  curves: readonly Span[],
  a: Float64Array,
  b: Float64Array,
): number {
  let same = 0;
  let lagged = 0;
  for (const { from, to } of curves) {
    for (let i = from, pastA = 0, pastB = 0; i < to; i++) {
      same += a[i] * b[i];
      lagged += a[i] * pastB + b[i] * pastA;
      pastA = memory * (pastA + a[i]);
      pastB = memory * (pastB + b[i]);
    }
  }
  return same + (1 - white) * lagged;
}
