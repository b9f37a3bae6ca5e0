import { turnedSeries } from "./moments.ts";
import { type Monomials, monomialsOf } from "./monomials.ts";
import type { Shape, Shapes } from "./shapes.ts";

/** A mean of the kernel over a pair, in the unit of its shape, and a bound on what was left out. */
export interface Mean {
  readonly value: number;
  readonly error: number;
}

/** Where the balls fill more than this share of the distance, the series is not tried. */
const WIDEST = 0.7;
/** Terms of the bound that are summed past the highest degree. */
const TAIL = 60;

/**
 * Integrals over pieces that are apart. With v between their centres of mass, the kernel at v + z is
 * expanded in z and integrated by the exact moments of z = L y − x, which every exponent shares, as
 * does every pair with the same L. A pair for which that would not reach the tolerance is split.
 */
export class RegularMeans {
  private readonly monomials: Monomials;
  private readonly kernels = new Map<number, { bounds: Float64Array; means: Map<Shape, Mean> }>();
  private readonly byMatrix = new Map<string, { moments: Float64Array }>();
  private readonly byShape = new Map<Shape, { moments: Float64Array }>();
  /** The series of −x. */
  private readonly mirrored: Float64Array;
  private readonly coefficients: Float64Array;

  constructor(
    private readonly shapes: Shapes,
    private readonly tolerance: number,
  ) {
    const { set, series } = shapes.measures[0];
    this.monomials = monomialsOf(set.axes);
    const { powers, count } = this.monomials;
    this.mirrored = series.map((value, a) =>
      powers[a].reduce((x, power) => x * (-1) ** power, value),
    );
    // The last stays 0, for the monomials that do not exist.
    this.coefficients = new Float64Array(count + 1);
  }

  meanOf(shape: Shape, exponent: number): Mean {
    let kernel = this.kernels.get(exponent);
    if (!kernel) {
      kernel = { bounds: termBounds(exponent, this.monomials.degree + TAIL), means: new Map() };
      this.kernels.set(exponent, kernel);
    }
    let mean = kernel.means.get(shape);
    if (!mean) {
      mean = this.bySeries(shape, exponent, kernel.bounds) ?? this.byParts(shape, exponent);
      kernel.means.set(shape, mean);
    }
    return mean;
  }

  private byParts(shape: Shape, exponent: number): Mean {
    let [value, error] = [0, 0];
    for (const part of this.shapes.partsOf(shape)) {
      const mean = rescaled(this.meanOf(part.shape, exponent), part.scale, exponent);
      value += part.mass * mean.value;
      error += part.mass * mean.error;
    }
    return { value, error };
  }

  private bySeries(shape: Shape, exponent: number, bounds: Float64Array): Mean | undefined {
    const [first, second] = this.shapes.measures;
    const { scale, shift } = shape.map;
    const length = Math.hypot(...shift);
    const ratio = (first.reach + scale * second.reach) / length;
    if (!(ratio < WIDEST)) return undefined;
    // The terms from degree k on are at most ∫ |z|^k / length^k · Σ bounds[k + j] ratio^j.
    let [degree, error] = [-1, 0];
    for (let k = bounds.length - 1, tail = 0; k > 0; k--) {
      tail = bounds[k] + ratio * tail;
      if (k > this.monomials.degree) continue;
      const rest = tail * ((first.norms[k] + scale * second.norms[k]) / length) ** k;
      if (rest > this.tolerance) break;
      [degree, error] = [k - 1, rest];
    }
    if (degree < 0) return undefined;
    const unit = shift.map((x) => x / length);
    const value = this.sum(this.momentsOf(shape, degree), degree, unit, length, exponent);
    return rescaled({ value, error }, length, exponent);
  }

  /**
   * The Taylor coefficients of |x|^−t about a unit vector u follow, for α of degree k, from
   * k a_α = −(2k − 2 + t) Σ u_i a_(α − e_i) − (k − 2 + t) Σ a_(α − 2e_i). Those of ln |x| are their
   * derivatives in −t at 0.
   */
  private sum(
    moments: Float64Array,
    degree: number,
    unit: Float64Array,
    length: number,
    t: number,
  ): number {
    const { starts, lowered, axes, count } = this.monomials;
    const { coefficients } = this;
    coefficients[0] = 1;
    let total = 0;
    for (let k = 1, power = 1 / length; k <= degree; k++, power /= length) {
      const near = (t === 0 && k === 1 ? -1 : 2 * k - 2 + t) / k;
      const far = (t === 0 && k === 2 ? -1 : k - 2 + t) / k;
      let term = 0;
      for (let a = starts[k]; a < starts[k + 1]; a++) {
        let coefficient = 0;
        for (let i = 0; i < axes; i++) {
          const once = lowered[a * axes + i];
          if (once === count) continue;
          coefficient -=
            near * unit[i] * coefficients[once] + far * coefficients[lowered[once * axes + i]];
        }
        coefficients[a] = coefficient;
        term += coefficient * moments[a];
      }
      total += power * term;
    }
    return t === 0 ? total : 1 + total;
  }

  private momentsOf(shape: Shape, degree: number): Float64Array {
    const { monomials } = this;
    const { matrix, scale } = shape.map;
    let known = this.byShape.get(shape);
    if (!known) {
      const key = [Math.log(scale), ...matrix.map((x) => x / scale)]
        .map((x) => Math.round(1e12 * x))
        .join();
      known = this.byMatrix.get(key) ?? { moments: new Float64Array(0) };
      this.byMatrix.set(key, known);
      this.byShape.set(shape, known);
    }
    if (known.moments.length < monomials.starts[degree + 1]) {
      // One to spare, or a slightly nearer pair would start again.
      const top = Math.min(degree + 1, monomials.degree - 1);
      const turned = turnedSeries(monomials, this.shapes.measures[1].series, matrix, top);
      const series = new Float64Array(turned.length);
      for (let k = 0; k <= top; k++) monomials.addProduct(series, this.mirrored, turned, k);
      known.moments = series.map((value, a) => value * monomials.factorials[a]);
    }
    return known.moments;
  }
}

/** The mean over the same pair, `scale` times as large. */
export function rescaled({ value, error }: Mean, scale: number, exponent: number): Mean {
  if (exponent === 0) return { value: value + Math.log(scale), error };
  const factor = scale ** -exponent;
  return { value: factor * value, error: factor * error };
}

/** Bounds on the coefficient of r^k in |1 − r e^(iφ)|^−t, a product of two binomial series. */
function termBounds(exponent: number, count: number): Float64Array {
  const bounds = new Float64Array(count);
  if (exponent === 0) return bounds.map((_, k) => 1 / k);
  const binomials = [1];
  for (let k = 1; k < count; k++)
    binomials.push((binomials[k - 1] * Math.abs(exponent / 2 + k - 1)) / k);
  for (let k = 0; k < count; k++)
    for (let j = 0; j <= k; j++) bounds[k] += binomials[j] * binomials[k - j];
  return bounds;
}
