import { type Box, clamp } from "./box.ts";
import { addScaled, quotient } from "./dense/vector.ts";
import type { Dialogue } from "./lockstep.ts";

/** Asks for a vector function's values at points. */
export type Evaluating<Outcome> = Dialogue<Float64Array, Float64Array, Outcome>;

export interface Differencing {
  /** The function, or undefined where it is not finite. */
  readonly evaluate: (x: Float64Array) => Evaluating<Float64Array | undefined>;
  readonly box: Box;
  /** The relative accuracy of the function's values. */
  readonly precision: number;
  /** Second order, at twice the cost. */
  readonly central: boolean;
}

/**
 * The derivative along variable k, from points inside the box. `size` is the distance over which
 * the function changes by about itself. Zero if the function is finite on neither side.
 */
export function* difference(
  differencing: Differencing,
  x: Float64Array,
  values: Float64Array,
  k: number,
  size: number,
): Evaluating<Float64Array> {
  const { box, precision, central } = differencing;
  const towards = (offset: number): Evaluating<Secant | undefined> =>
    secant(differencing, x, values, k, offset);
  let step = size * precision ** (central ? 1 / 3 : 1 / 2);
  for (let tries = 1; ; tries++, step *= 1e3) {
    const [below, above] = [x[k] - box.lower[k], box.upper[k] - x[k]];
    const offset = above >= Math.min(step, below) ? step : -step;
    const first = (yield* towards(offset)) ?? (yield* towards(-offset));
    if (!first) return new Float64Array(values.length);
    // No change at all may only mean that the step was lost in rounding.
    if (tries < 4 && first.slope.every((slope) => slope === 0)) continue;
    const second =
      central && (yield* towards(Math.min(below, above) < step ? first.offset / 2 : -offset));
    if (!second || second.offset === first.offset) return first.slope;
    const share = first.offset / (first.offset - second.offset);
    addScaled(first.slope, share, quotient(second.slope, first.slope, 1));
    return first.slope;
  }
}

interface Secant {
  readonly slope: Float64Array;
  readonly offset: number;
}

function* secant(
  { evaluate, box }: Differencing,
  x: Float64Array,
  values: Float64Array,
  k: number,
  wanted: number,
): Evaluating<Secant | undefined> {
  const moved = x.slice();
  moved[k] = clamp(box, k, x[k] + wanted);
  const offset = moved[k] - x[k];
  const there = offset === 0 ? undefined : yield* evaluate(moved);
  return there && { slope: quotient(there, values, offset), offset };
}
