import { besselJ, besselJZeros } from "@frac/fractional-ops";
import gamma from "@stdlib/math-base-special-gamma";
import { type Curve, curveAt } from "../curve/curve.ts";
import { breaksOf, tanhSinh } from "../curve/tanh-sinh.ts";

/**
 * The solutions of x^(1−d) (x^(d−1) X′)′ + k² X = 0 that vanish at x = L: X = x^ν J_(±ν)(kx), with
 * ν = 1 − d/2. Those of order ν vanish at the origin too; those of order −ν have no flux there.
 */
export class RadialModes {
  /** The kL. */
  readonly zeros: Float64Array;
  /** ∫ x^(d−1) X² dx. */
  readonly squaredNorms: Float64Array;
  private readonly power: number;
  private readonly order: number;

  constructor(
    private readonly dimension: number,
    private readonly length: number,
    private readonly absorbing: boolean,
    count: number,
  ) {
    this.power = 1 - dimension / 2;
    this.order = absorbing ? this.power : -this.power;
    this.zeros = besselJZeros({ order: this.order, count });
    this.squaredNorms = this.zeros.map(
      (zero) => (length * besselJ(zero, { order: this.order + 1 })) ** 2 / 2,
    );
  }

  valueAt(mode: number, x: number): number {
    const { order, power } = this;
    const wavenumber = this.zeros[mode] / this.length;
    if (wavenumber * x > 1e-8) return x ** power * besselJ(wavenumber * x, { order });
    // The first term of the series, where the two factors may overflow and underflow.
    return (x ** (power + order) * (wavenumber / 2) ** order) / gamma(order + 1);
  }

  /** The coefficients of a profile in these modes. */
  project(name: string, profile: Curve): Float64Array {
    const { zeros, length, squaredNorms } = this;
    const checked = (x: number): number => {
      const value = curveAt(profile, x);
      if (Number.isFinite(value)) return value;
      throw new RangeError(`${name} must be finite, but is ${value} at x = ${x}.`);
    };
    if (typeof profile === "number") {
      return squaredNorms.map((norm, mode) => (checked(0) * this.integralOf(mode)) / norm);
    }
    const products = new Float64Array(zeros.length);
    for (const { at, weight } of tanhSinh(
      length,
      breaksOf(profile, length),
      zeros[zeros.length - 1],
    )) {
      const share = weight * at ** (this.dimension - 1) * checked(at);
      if (share === 0) continue;
      for (let n = 0; n < zeros.length; n++) products[n] += share * this.valueAt(n, at);
    }
    return products.map((product, mode) => product / squaredNorms[mode]);
  }

  /** ∫ x^(d−1) X dx, which the equation turns into the fluxes at the two ends. */
  private integralOf(mode: number): number {
    const { order, power, length } = this;
    const wavenumber = this.zeros[mode] / length;
    const outer = length ** (1 - power) * besselJ(this.zeros[mode], { order: order + 1 });
    const inner = this.absorbing ? (wavenumber / 2) ** (power - 1) / gamma(power) : 0;
    return (outer + inner) / wavenumber;
  }
}
