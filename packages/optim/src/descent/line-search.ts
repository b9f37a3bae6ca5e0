import { project } from "../box.ts";
import type { Point, Search, Steps } from "../search.ts";
import type { Slopes } from "./slopes.ts";

export interface Iterate extends Point {
  readonly gradient: Float64Array;
}

/**
 * How far to go along a direction: until the strong Wolfe conditions hold, until Armijo's holds,
 * or the caller's own step, which is halved while the value would rise.
 */
export type LineSearch =
  "wolfe" | "armijo" | ((at: Iterate & { direction: Float64Array }) => number);

export interface Line {
  readonly from: Iterate;
  readonly direction: Float64Array;
  /** The step to try first. */
  readonly guess: number;
  /** Wolfe's share of the first slope that may remain. */
  readonly curvature: number;
}

interface Trial extends Point {
  readonly step: number;
  gradient?: Float64Array;
  slope: number;
}

const SUFFICIENT = 1e-4;

/** Searches along a path that bends at the bounds. Undefined if no step lowers the value. */
export function* searchLine(
  search: Search,
  slopes: Slopes,
  kind: LineSearch,
  { from, direction, guess, curvature }: Line,
): Steps<(Iterate & { step: number }) | undefined> {
  const origin: Trial = { ...from, step: 0, slope: slopes.inner(from.gradient, direction) };
  const noise = 4 * (search.settings.precision ?? Number.EPSILON) * Math.abs(from.value);
  let step =
    typeof kind === "string"
      ? guess
      : kind({ ...from, x: from.x.slice(), direction: direction.slice() });
  let low = origin;
  let high: Trial | undefined;
  for (let round = 0; round < 60 && step > 0 && step < Infinity; round++) {
    const reached = from.x.map((value, i) => value + step * direction[i]);
    const x = project(search.box, reached);
    const unmoved = x.every((value, i) => value === low.x[i]);
    if (unmoved && (high || low.step > 0 || kind !== "wolfe")) break;
    const value = unmoved || !x.every(Number.isFinite) ? Infinity : yield* search.value(x);
    const trial: Trial = { x, value, step, slope: Number.NaN };
    const promised = slopes.inner(
      from.gradient,
      x.map((entry, i) => entry - from.x[i]),
    );
    const enough =
      value - from.value <= (typeof kind === "string" ? SUFFICIENT * promised : 0) &&
      value < low.value;
    // Within the rounding of the values only slopes can tell: Hager and Zhang's approximate conditions.
    const unclear = kind === "wolfe" && Math.abs(value - from.value) <= noise;
    trial.gradient = enough || unclear ? yield* slopes.at(trial) : undefined;

    if (trial.gradient) {
      trial.slope = slopes.inner(
        trial.gradient,
        direction.map((d, i) => (x[i] === reached[i] ? d : 0)),
      );
      const done = kind !== "wolfe" || Math.abs(trial.slope) <= -curvature * origin.slope;
      if (done) return { ...trial, gradient: trial.gradient };
      if (trial.slope * ((high?.step ?? Infinity) - step) >= 0) high = low;
      low = trial;
    } else if (!unmoved) high = trial;
    if (high && Math.abs(high.step - low.step) < 1e-6 * low.step) break;
    step =
      typeof kind !== "string" ? step / 2 : high ? between(low, high) : beyond(origin, low, step);
  }
  return low.gradient && low.value < from.value ? { ...low, gradient: low.gradient } : undefined;
}

/** The minimum of the parabola through what is known, kept off the ends. */
function between(low: Trial, high: Trial): number {
  const width = high.step - low.step;
  const share = Number.isNaN(high.slope)
    ? (-low.slope * width) / (2 * (high.value - low.value - low.slope * width))
    : low.slope / (low.slope - high.slope);
  return low.step + width * (share > 0 ? Math.min(Math.max(share, 0.01), 0.9) : 0.2);
}

/** Where the slope would reach 0, within reason. */
function beyond(origin: Trial, low: Trial, step: number): number {
  const factor = origin.slope / (origin.slope - low.slope);
  return step * (factor > 1 ? Math.min(Math.max(factor, 1.1), 100) : 10);
}
