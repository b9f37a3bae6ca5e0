import { dot, type Svd } from "@frac/linalg";
import { countAbove, transposeTimes } from "./operators.ts";
import type { StandardForm } from "./standard-form.ts";

/** A problem along its singular vectors, where it is diagonal: values_i · y_i ≈ coefficients_i. */
export interface Spectrum {
  /** Positive and descending. */
  readonly values: Float64Array;
  readonly coefficients: Float64Array;
  /** The squared norm of the data that no solution reaches. */
  readonly outside: number;
  /** The dimension of the reduced data, and of the whole. */
  readonly readings: number;
  readonly allReadings: number;
  /** A sum over all singular values of f(s) is Σ counts_i f(values_i), exactly or nearly. */
  readonly density: { readonly values: Float64Array; readonly counts: Float64Array };
}

/** The singular values that stand clear of round-off. */
export function significantValues(form: StandardForm, { values }: Svd): Float64Array {
  return values.slice(0, Math.min(countAbove(values, form.floor(values[0])), form.readings));
}

export function spectrumOf(form: StandardForm, factors: Svd, rhs: Float64Array): Spectrum {
  const values = significantValues(form, factors);
  const rotated = transposeTimes(factors.left, rhs);
  const rest = rotated.subarray(values.length);
  return {
    values,
    coefficients: rotated.slice(0, values.length),
    outside: values.length < form.readings ? dot(rest, rest) : 0,
    readings: form.readings,
    allReadings: form.readings + form.free.length,
    density: { values, counts: values.map(() => 1) },
  };
}

/** The readings beyond the rank, which hold only noise. */
export function spareReadings({ readings, density }: Spectrum): number {
  let spare = readings;
  for (let i = 0; i < density.counts.length; i++) spare -= density.counts[i];
  return Math.max(spare, 0);
}
