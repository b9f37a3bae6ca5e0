import type { Complex } from "@frac/fractional-ops";
import { addScaled, dot } from "@frac/linalg";
import { orthogonalize } from "@frac/linalg/internal";
import { type Action, largest, scaled } from "./actions.ts";
import { type ComplexVector, complexVector } from "./equation.ts";

const MOST_VECTORS = 400;

/**
 * Solves (I + z B) x = start for any complex z from one real Arnoldi basis of B, which grows as far
 * as the hardest z needs. This is the full orthogonalisation method.
 */
export class ShiftedBasis {
  private readonly basis: Float64Array[] = [];
  /** Of the Hessenberg matrix. */
  private readonly columns: Float64Array[] = [];
  /** The start's largest entry, and its length in that unit. */
  private readonly unit: number;
  private readonly length: number;
  private isInvariant = false;

  constructor(
    private readonly apply: Action,
    start: Float64Array,
  ) {
    this.unit = largest(start);
    const first = scaled(start, 1 / this.unit);
    this.length = Math.sqrt(dot(first, first));
    this.basis.push(scaled(first, 1 / this.length));
  }

  /** out += factor · x. Returns whether the residual is within `accuracy` of the largest entry. */
  addSolution(z: Complex, factor: Complex, accuracy: number, out: ComplexVector): boolean {
    if (this.unit === 0) return true;
    if (this.columns.length === 0) this.extend();
    let found = this.project(z);
    while (found.residual > accuracy && this.columns.length < MOST_VECTORS) {
      this.extend();
      found = this.project(z);
    }
    const { re, im } = found;
    for (let k = 0; k < re.length; k++) {
      addScaled(out.re, this.unit * (factor.re * re[k] - factor.im * im[k]), this.basis[k]);
      addScaled(out.im, this.unit * (factor.re * im[k] + factor.im * re[k]), this.basis[k]);
    }
    return found.residual <= accuracy;
  }

  private extend(): void {
    const { basis, columns } = this;
    const next = this.apply(basis[columns.length]);
    const column = orthogonalize(next, basis);
    const beyond = column[basis.length];
    columns.push(column);
    this.isInvariant = basis.length === next.length || beyond <= 1e-15 * largest(column);
    if (!this.isInvariant) basis.push(scaled(next, 1 / beyond));
  }

  /** (I + z H) y = length · e₁, by Hyman's recurrence from the last entry up. */
  private project(z: Complex): ComplexVector & { residual: number } {
    const { columns } = this;
    const count = columns.length;
    const square = z.re ** 2 + z.im ** 2;
    const [overRe, overIm] = [z.re / square, -z.im / square];
    // Above the entry that is being found, these hold the rows' sums of (I/z + H) y so far.
    const { re, im } = complexVector(count);
    let [a, b] = [1, 0];
    for (let k = count - 1; k >= 0; k--) {
      const column = columns[k];
      const sumRe = re[k] + (column[k] + overRe) * a - overIm * b;
      const sumIm = im[k] + (column[k] + overRe) * b + overIm * a;
      for (let i = 0; i < k; i++) {
        re[i] += column[i] * a;
        im[i] += column[i] * b;
      }
      [re[k], im[k]] = [a, b];
      const below = k > 0 ? -columns[k - 1][k] : 1;
      [a, b] = [sumRe / below, sumIm / below];
      if (Math.abs(a) + Math.abs(b) < 1e100) continue;
      for (const part of [re, im]) part.set(scaled(part, 1e-100));
      [a, b] = [a * 1e-100, b * 1e-100];
    }
    const scale = this.length / (a * a + b * b);
    const [byRe, byIm] = [scale * (overRe * a + overIm * b), scale * (overIm * a - overRe * b)];
    for (let k = 0; k < count; k++) {
      [re[k], im[k]] = [re[k] * byRe - im[k] * byIm, re[k] * byIm + im[k] * byRe];
    }
    const beyond = this.isInvariant ? 0 : columns[count - 1][count];
    const residual = Math.sqrt(square) * beyond * Math.hypot(re[count - 1], im[count - 1]);
    return { re, im, residual };
  }
}
