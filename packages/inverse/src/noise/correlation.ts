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

/**
 * The Kalman filter of that noise, in place. "whiten" turns each column into independent
 * innovations of variance 1, and "colour" turns them back. Returns the log-determinant.
 */
export function filter(
  { memory, white }: Correlation,
  curves: readonly Span[],
  columns: readonly Float64Array[],
  direction: "whiten" | "colour",
): number {
  const longest = curves.reduce((most, { from, to }) => Math.max(most, to - from), 0);
  // The filter forgets its start, so only its first steps differ from one another.
  const [gains, sizes, logs]: number[][] = [[], [], [0]];
  for (let doubt = 1 - white, before = -1; gains.length < longest && doubt !== before; ) {
    const total = doubt + white;
    gains.push(doubt / total);
    sizes.push(Math.sqrt(total));
    logs.push(logs[logs.length - 1] + Math.log(total));
    const next = (memory ** 2 * doubt * white) / total + (1 - white) * (1 - memory ** 2);
    [before, doubt] = [Math.abs(next - doubt) < 1e-12 * doubt ? next : doubt, next];
  }

  const last = gains.length - 1;
  const whiten = direction === "whiten";
  let logDeterminant = 0;
  for (const { from, to } of curves) {
    const early = Math.min(to - from, last + 1);
    logDeterminant += logs[early] + (to - from - early) * 2 * Math.log(sizes[last]);
    for (const column of columns) {
      for (let i = from, expected = 0; i < to; i++) {
        const k = Math.min(i - from, last);
        const surprise = whiten ? column[i] - expected : column[i] * sizes[k];
        column[i] = whiten ? surprise / sizes[k] : expected + surprise;
        expected = memory * (expected + gains[k] * surprise);
      }
    }
  }
  return logDeterminant;
}

/** The covariance of Σ a_i noise_i with Σ b_i noise_i. */
export function covariance(
  { memory, white }: Correlation,
  curves: readonly Span[],
  a: Float64Array,
  b: Float64Array,
): number {
  let [same, lagged] = [0, 0];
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
