import { type Box, clamp } from "./box.ts";

export interface Differencing {
  /** The function, or undefined where it is not finite. */
  readonly evaluate: (x: Float64Array) => Float64Array | undefined;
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
export function difference(
  { evaluate, box, precision, central }: Differencing,
  x: Float64Array,
  values: Float64Array,
  k: number,
  size: number,
): Float64Array {
  const slopeTo = (offset: number): { slope: Float64Array; offset: number } | undefined => {
    const moved = x.slice();
    moved[k] = clamp(box, k, x[k] + offset);
    const taken = moved[k] - x[k];
    const there = taken === 0 ? undefined : evaluate(moved);
    return there && { slope: there.map((value, i) => (value - values[i]) / taken), offset: taken };
  };

  let step = size * precision ** (central ? 1 / 3 : 1 / 2);
  for (let tries = 1; ; tries++, step *= 1e3) {
    const [below, above] = [x[k] - box.lower[k], box.upper[k] - x[k]];
    const towards = above >= Math.min(step, below) ? step : -step;
    const first = slopeTo(towards) ?? slopeTo(-towards);
    if (!first) return new Float64Array(values.length);
    // No change at all may only mean that the step was lost in rounding.
    if (tries < 4 && first.slope.every((slope) => slope === 0)) continue;
    const second = central && slopeTo(Math.min(below, above) < step ? first.offset / 2 : -towards);
    if (!second || second.offset === first.offset) return first.slope;
    const share = first.offset / (first.offset - second.offset);
    return first.slope.map((slope, i) => slope + share * (second.slope[i] - slope));
  }
}
