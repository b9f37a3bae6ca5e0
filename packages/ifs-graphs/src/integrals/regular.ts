import { distance } from "@frac/linalg";
import { perScale } from "../quadrature/mesh.ts";
import type { Centred } from "./moments.ts";
import { type Monomials, monomialsOf } from "./monomials.ts";
import type { Shape, Shapes } from "./shapes.ts";
import { BLEND } from "./standard-form.ts";

/** A mean of the kernel over a pair, in the unit of its shape, and a bound on what was left out. */
export interface Mean {
  readonly value: number;
  readonly error: number;
}

/** The moments of L y − x, as far as they have been needed. */
interface Difference {
  readonly matrix: Float64Array;
  degree: number;
  moments: Float64Array;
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
  private readonly differences = new Map<number, Difference[]>();
  private readonly spreadsAt = perScale((scale) => spreadsOf(this.shapes.measures, scale));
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
    const spreads = this.spreadsAt(scale);
    const top = this.monomials.degree;
    let [degree, error, tail] = [-1, 0, 0];
    for (let k = bounds.length - 1; k > top; k--) tail = bounds[k] + ratio * tail;
    for (let k = top, power = length ** -top; k > 0; k--, power *= length) {
      tail = bounds[k] + ratio * tail;
      const rest = tail * spreads[k] * power;
      if (!(rest <= this.tolerance)) break;
      degree = k - 1;
      error = rest;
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
    const { starts, factorials } = monomials;
    const difference = this.differenceOf(shape);
    if (difference.degree < degree) {
      const turned = monomials.turned(this.shapes.measures[1].series, difference.matrix, degree);
      const moments = new Float64Array(turned.length);
      moments.set(difference.moments);
      for (let k = difference.degree + 1; k <= degree; k++) {
        monomials.addProduct(moments, this.mirrored, turned, k);
        for (let a = starts[k]; a < starts[k + 1]; a++) moments[a] *= factorials[a];
      }
      difference.moments = moments;
      difference.degree = degree;
    }
    return difference.moments;
  }

  private differenceOf({ map: { matrix, scale } }: Shape): Difference {
    let blend = Math.log(scale);
    for (let k = 0; k < matrix.length; k++) blend += (BLEND[k] * matrix[k]) / scale;
    const key = Math.round(1e6 * blend);
    const near = this.differences.get(key) ?? [];
    let difference = near.find((known) => distance(known.matrix, matrix) < 1e-13 * scale);
    if (!difference) {
      difference = { matrix, degree: 0, moments: Float64Array.of(1) };
      this.differences.set(key, [...near, difference]);
    }
    return difference;
  }
}

/** Entry k bounds ∫∫ (|x| + scale · |y|)^k, by the binomial theorem. */
function spreadsOf([first, second]: readonly Centred[], scale: number): Float64Array {
  return first.norms.map((_, k) => {
    let sum = 0;
    for (let j = 0, ways = 1; j <= k; ways *= (k - j) / (j + 1), j++)
      sum += ways * first.norms[j] ** j * (scale * second.norms[k - j]) ** (k - j);
    return sum;
  });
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
