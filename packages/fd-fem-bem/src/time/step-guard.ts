import { dot } from "@frac/linalg";
import { FastestRate } from "./fastest-rate.ts";
import type { Inspection } from "./time-law.ts";

/** A changing K is looked at this often before the run, so that one refusal names enough steps. */
const SAMPLES = 16;

/**
 * Throws unless (1 − 2θ) · step · λ ≤ 2 for the fastest rate λ. If K changes, returns the check for
 * each later time.
 */
export function stepGuard(
  run: Inspection,
  theta: number,
  massless: readonly number[],
): ((time: number) => void) | undefined {
  const { workspace, operators, state, step, steps } = run;
  const end = step * steps;
  // A step exactly at the limit is stable, whatever the rounding says.
  const allowed = (2 + 2e-9) / ((1 - 2 * theta) * step);
  const fastest = new FastestRate(run, massless);
  const rateAt = (time: number): number => {
    operators.setTime(time);
    return fastest.estimate(allowed);
  };
  const requireStable = (rate: number, when: string): void => {
    if (!(rate > allowed)) return;
    const [given, limit] = [step, 2 / ((1 - 2 * theta) * rate)].map((h) => +h.toPrecision(6));
    const needed = Math.ceil((steps * rate) / allowed);
    throw new RangeError(
      `The step ${given} is unstable${when}: the largest stable one is ${limit}. Take ${needed} steps or more, or an implicit law.`,
    );
  };
  operators.setTime(0);
  const samples = operators.setTime(end) ? Math.min(SAMPLES, steps) : 0;
  const rates = Array.from({ length: samples + 1 }, (_, k) => rateAt(k && (end * k) / samples));
  requireStable(Math.max(...rates), "");

  if (samples === 0) return undefined;
  const [change, image] = [workspace.vector(state.length), workspace.vector(state.length)];
  const before = workspace.vector(state.values.slice());
  // Between the samples: a mode that grows soon fills the change over a step, and shows its rate.
  return (time) => {
    operators.setTime(time);
    change.values.set(state.values);
    change.addScaled(-1, before);
    before.values.set(state.values);
    for (const i of massless) change.values[i] = 0;
    operators.applyMass(change, image);
    operators.addStiffness(-1 / allowed, change, image);
    if (dot(change.values, image.values) >= -1e-200) return;
    requireStable(fastest.estimate(allowed), ` at t = ${+time.toPrecision(6)}`);
  };
}
