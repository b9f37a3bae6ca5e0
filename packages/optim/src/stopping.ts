import { type Progress, requireCount, requireIn, type StopRule } from "./contract.ts";

/** The options of `stopAtDiscrepancy`. */
export interface DiscrepancyOptions {
  /** The norm of the error in the data. */
  readonly noise: number;
  /** Default 1.01. */
  readonly safety?: number;
  /** The norm of the residuals. Default √value, which suits a plain sum of squares. */
  readonly residualNorm?: (progress: Progress) => number;
}

/** Morozov's principle: stop once the residuals are as small as the noise, before fitting it too. */
export function stopAtDiscrepancy(options: DiscrepancyOptions): StopRule {
  const { noise, safety = 1.01, residualNorm = ({ value }) => Math.sqrt(value) } = options;
  requireIn("noise", noise, 0);
  requireIn("safety", safety, 0);
  return (progress) => residualNorm(progress) <= safety * noise;
}

/** Stops once the value is at or below a target. */
export function stopAtValue(target: number): StopRule {
  requireIn("target", target, -Infinity);
  return ({ value }) => value <= target;
}

/** Stop once the last `iterations` together have lowered the value by under this `share` of it. */
export function stopWhenIdle({
  iterations,
  share,
}: {
  iterations: number;
  share: number;
}): StopRule {
  requireCount("iterations", iterations, 1);
  requireIn("share", share, 0);
  const values: number[] = [];
  return ({ value, iterations: count }) => {
    values[count] = value;
    return values[count - iterations] - value <= share * Math.abs(value);
  };
}
