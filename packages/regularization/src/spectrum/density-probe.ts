import { dot, type Svd } from "@frac/linalg";
import { norm } from "../problem.ts";
import { GolubKahan } from "./golub-kahan.ts";
import { padded, transposeTimes } from "./operators.ts";
import { type Spectrum, spectrumOf } from "./spectrum.ts";
import type { StandardForm } from "./standard-form.ts";

/** ±1 from a hash of the seed and the index. */
function randomSign(seed: number, index: number): number {
  let word = Math.imul(seed + 1, 0x9e3779b9) + index;
  for (const factor of [0x85ebca6b, 0xc2b2ae35, 0x85ebca6b]) {
    word = Math.imul(word ^ (word >>> 16), factor);
  }
  return word < 0 ? -1 : 1;
}

/**
 * How many singular values lie where. A Krylov space shows each cluster as one value, and a rule that
 * counted it once would fit the noise. For random signs z, zᵀ f(ĀĀᵀ) z estimates the trace of f, and a
 * second Golub-Kahan process gives it for every f. Its scatter along the singular vectors u that the
 * first process found is known, and is taken out by adding (1 − (uᵀz)²) f(s²).
 */
export class DensityProbe {
  private readonly form: StandardForm;
  private readonly signs: Float64Array;
  private readonly process: GolubKahan;
  private readonly overlaps: number[] = [];

  constructor(form: StandardForm, seed: number) {
    this.form = form;
    this.signs = form.rootWeights.map((weight, i) => (weight > 0 ? randomSign(seed, i) : 0));
    form.project(this.signs);
    this.process = new GolubKahan(form, this.signs, (largest) => form.floor(largest));
  }

  /** Call with each column of the first process's U, and it keeps pace. */
  follow(left: Float64Array): void {
    this.overlaps.push(dot(left, this.signs));
    this.process.step();
  }

  /** `factors` and `values` are those of the first process. */
  density(factors: Svd, values: Float64Array): Spectrum["density"] {
    const own = this.process.factor();
    const probed = spectrumOf(this.form, own, padded([norm(this.signs)], own.left.rows));
    const along = transposeTimes(factors.left, padded(this.overlaps, factors.left.rows));
    const counts = [
      ...probed.coefficients.map((c) => c * c),
      ...values.map((_, k) => 1 - along[k] ** 2),
    ];
    const total = counts.reduce((sum, count) => sum + count, 0);
    // What the counts leave of the readings belongs to singular values near 0, if there are any.
    const { readings } = this.form;
    const scale = total > readings || probed.outside < 0.5 ? readings / total : 1;
    return {
      values: Float64Array.of(...probed.values, ...values),
      counts: Float64Array.from(counts, (count) => scale * count),
    };
  }
}
