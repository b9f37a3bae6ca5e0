import { slopesOf } from "./interpolant.ts";
import { judged, ofFunction, type PointValue } from "./of-function.ts";
import {
  type Grid,
  type OperatorOptions,
  type RealFunction,
  refuse,
  requireOrder,
  valuesOf,
  widthsOf,
} from "./options.ts";

/**
 * The local derivative df/d(t^α) = t^(1−α) f′(t) / α, which has no memory. It is taken in t^α, so
 * it stays finite at 0 for an f that starts like t^α. Even samples start at t = 0.
 */
export function fractalDerivative(
  samples: ArrayLike<number>,
  options: OperatorOptions & Grid,
): Float64Array;
/** The same for a function, at one point. */
export function fractalDerivative(
  f: RealFunction,
  options: OperatorOptions & { readonly at: number },
): PointValue;
export function fractalDerivative(
  f: ArrayLike<number> | RealFunction,
  options: OperatorOptions & (Grid | { readonly at: number }),
): Float64Array | PointValue {
  const { order } = options;
  requireOrder(order);
  const lacking = ["side", "tempering", "initialRate", "interpolation", "from", "to"];
  refuse("fractalDerivative", options, typeof f === "function" ? lacking : [...lacking, "at"]);
  if (typeof f === "function") {
    const { at } = options as { readonly at: number };
    if (!(at >= 0)) throw new RangeError(`at must be 0 or more, but is ${at}.`);
    const relabelled = (power: number): number => f(power ** (1 / order));
    return judged(ofFunction("caputo", relabelled, { ...options, order: 1, at: at ** order }));
  }
  const { step = 0, times } = options as Grid;
  const values = valuesOf(f);
  const widths = widthsOf(options as Grid, values.length);
  if (times && times[0] < 0) {
    throw new RangeError(`times must be 0 or more, but start at ${times[0]}.`);
  }
  const stretched = widths.map((width, i) => {
    const t = times ? times[i] : i * step;
    return t === 0 ? width ** order : t ** order * Math.expm1(order * Math.log1p(width / t));
  });
  return slopesOf(values, stretched);
}
