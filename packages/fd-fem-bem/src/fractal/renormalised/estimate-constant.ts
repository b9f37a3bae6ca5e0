import type { SelfSimilarSet } from "@frac/ifs-graphs";
import { solveSteady } from "../../steady.ts";
import { fractal } from "../fractal.ts";
import type { RenormalizedScheme } from "./renormalised.ts";

/** The options of `estimateSchemeConstant`. */
export interface SchemeConstantOptions {
  readonly set: SelfSimilarSet;
  /** The coarser of the two levels, 1 or more. */
  readonly level: number;
  readonly scheme: RenormalizedScheme;
}

/**
 * Solves A z = b with no constant, for a source of 1 and corners at 0, on this level and the next.
 * At each vertex that they share, the finer z over the coarser estimates the scheme's constant.
 */
export function estimateSchemeConstant({ set, level, scheme }: SchemeConstantOptions): {
  min: number;
  mean: number;
  max: number;
} {
  if (!Number.isInteger(level) || level < 1)
    throw new RangeError(`level must be a whole number, 1 or more, but is ${level}.`);
  if (typeof scheme?.withConstant !== "function")
    throw new TypeError("scheme must be one that takes a constant, such as edgeElements().");
  const unscaled = { set, scheme: scheme.withConstant(1), corners: { value: 0 } };
  const [fine, coarse] = [level + 1, level].map(
    (each) => solveSteady(fractal({ ...unscaled, level: each }), { source: 1 }).state,
  );
  const ratios = coarse.map((value, i) => fine[i] / value).subarray(set.corners.length);
  return {
    min: ratios.reduce((least, ratio) => Math.min(least, ratio)),
    mean: ratios.reduce((sum, ratio) => sum + ratio) / ratios.length,
    max: ratios.reduce((most, ratio) => Math.max(most, ratio)),
  };
}
