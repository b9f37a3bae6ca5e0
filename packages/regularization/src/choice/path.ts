import { type Spectrum, spareReadings } from "../spectrum/spectrum.ts";

export const RULES = ["auto", "discrepancy", "gcv", "l-curve", "quasi-optimality"] as const;
/** A rule that chooses how much to regularise from the data. */
export type ChoiceRule = (typeof RULES)[number];

export interface Solution {
  /** Along the singular vectors. */
  readonly y: Float64Array;
  readonly residualNorm: number;
  /** The readings less the trace of the map from the data to their fit. */
  readonly freedom: number;
}

/** One method's solutions to one problem, as its parameter varies. The rules see only this. */
export interface Path {
  /** λ is continuous, and regularises more as it grows. A count is whole, and does so less. */
  readonly kind: "lambda" | "count";
  /** Ascending, and close enough that no minimum hides between two. */
  candidates(rule: ChoiceRule): number[];
  at(parameter: number): Solution;
  /** How fast the solution changes with the parameter. */
  change(parameter: number): number;
  /** The curvature of the L-curve, where it is smooth. */
  curvature?(parameter: number): number;
}

/** The share of a singular component that a method keeps, and 1 minus that, each to full precision. */
export interface Filter {
  kept(value: number, index: number): number;
  lost(value: number, index: number): number;
}

export function filtered(spectrum: Spectrum, { kept, lost }: Filter): Solution {
  const { values, coefficients, density } = spectrum;
  const y = new Float64Array(values.length);
  let misfit = spectrum.outside;
  for (let i = 0; i < y.length; i++) {
    y[i] = (kept(values[i], i) * coefficients[i]) / values[i];
    misfit += (lost(values[i], i) * coefficients[i]) ** 2;
  }
  let freedom = spareReadings(spectrum);
  for (let i = 0; i < density.values.length; i++) {
    freedom += density.counts[i] * lost(density.values[i], i);
  }
  return { y, residualNorm: Math.sqrt(misfit), freedom };
}

/** From `low` to `high` in equal ratios. */
export function logarithmicGrid(low: number, high: number, perDecade: number): number[] {
  const steps = Math.max(Math.ceil(perDecade * Math.log10(high / low)), 1);
  return Array.from({ length: steps + 1 }, (_, k) => low * (high / low) ** (k / steps));
}

/** 0 to `most`. Quasi-optimality looks two ahead, and has nothing to say of 0. */
export function countsUpTo(most: number, rule: ChoiceRule): number[] {
  if (rule !== "quasi-optimality") return Array.from({ length: most + 1 }, (_, k) => k);
  return Array.from({ length: Math.max(most - 2, 1) }, (_, k) => k + 1);
}
