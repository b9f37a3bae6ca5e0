import gammaFunction from "@stdlib/math-base-special-gamma";
import { abs, type Complex, div, mul, pow, scale } from "../complex.ts";
import { plus, times, type Wide, wide } from "../double-double.ts";
import { cosPi, sinPi } from "../half-turns.ts";
import { type Parameters, risingFactor } from "./parameters.ts";

const NEGLIGIBLE = 2e-17;

interface Coefficient {
  readonly value: number;
  /** At least its size, and smooth in k: a coefficient that happens to vanish ends no series. */
  readonly bound: number;
}

/** 1/Γ(β + α·count). The argument is kept wide, since it may be very near a pole. */
export function reciprocalGamma({ alpha, beta }: Parameters, count: Wide): Coefficient {
  const { head, tail } = plus(wide(beta), times(wide(alpha), count));
  if (head > 171) return { value: Number.NaN, bound: Number.NaN };
  if (head >= 0.5) {
    const value = (1 - tail * Math.log(head)) / gammaFunction(head);
    return { value, bound: value };
  }
  const mirrored = plus(wide(1), wide(-head, -tail));
  const size = gammaFunction(mirrored.head) * (1 + mirrored.tail * Math.log(mirrored.head));
  return { value: (size * sinPi(head, tail)) / Math.PI, bound: size / Math.PI };
}

/** Σ (γ+m)_k / k! · z^k / Γ(…), for derivative m, with coefficients made as they are needed. */
class Series {
  private readonly values: number[] = [];
  private readonly bounds: number[] = [];
  private binomial: number;

  constructor(
    private readonly parameters: Parameters,
    private readonly countAt: (k: number) => Wide,
  ) {
    this.binomial = risingFactor(parameters);
  }

  private extend(): void {
    const k = this.values.length;
    const { value, bound } = reciprocalGamma(this.parameters, this.countAt(k));
    this.values.push(this.binomial * value);
    this.bounds.push(Math.abs(this.binomial) * bound);
    this.binomial *= (this.parameters.gamma + this.parameters.derivative + k) / (k + 1);
  }

  /** Undefined unless the terms die out, beside the sum or `floor`, with little cancellation. */
  sum(z: Complex, limit: number, loss: number, floor: number, least = 0): Complex | undefined {
    const size = abs(z);
    let re = 0;
    let im = 0;
    let powerRe = 1;
    let powerIm = 0;
    let power = 1;
    let total = 0;
    for (let k = 0; k < limit; k++) {
      if (k === this.values.length) this.extend();
      const bound = this.bounds[k] * power;
      if (!(bound < Infinity)) return undefined;
      const reached = Math.abs(re) + Math.abs(im) + floor;
      if (k > least && bound <= NEGLIGIBLE * reached) {
        return total <= loss * reached ? { re, im } : undefined;
      }
      const value = this.values[k];
      re += value * powerRe;
      im += value * powerIm;
      total += Math.abs(value) * power;
      const next = powerRe * z.re - powerIm * z.im;
      powerIm = powerRe * z.im + powerIm * z.re;
      powerRe = next;
      power *= size;
    }
    return undefined;
  }
}

/** The defining series, where it has at most `limit` terms and loses at most `loss` to rounding. */
export function powerSeries(
  parameters: Parameters,
): (z: Complex, limit: number, loss: number) => Complex | undefined {
  const series = new Series(parameters, (k) => wide(k + parameters.derivative));
  const { alpha, beta } = parameters;
  return (z, limit, loss) => {
    // At a negative β the terms may fall far, and rise again until Γ's argument passes |z|^(1/α).
    const least = beta < 0 && abs(z) > 1 ? (abs(z) ** (1 / alpha) - beta) / alpha : 0;
    return series.sum(z, limit, loss, 0, loss < Infinity ? least : 0);
  };
}

/**
 * The algebraic part for large z, (−z)^(−γ) Σ (γ)_k / k! · z^(−k) / Γ(β − α(γ+k)), where it gives
 * every digit of its sum with an exponential part of size `beside`.
 */
export function asymptoticSeries(
  parameters: Parameters,
): (z: Complex, beside: number) => Complex | undefined {
  const { gamma, derivative } = parameters;
  const series = new Series(parameters, (k) => plus(wide(-gamma), wide(-k)));
  const power = -gamma - derivative;
  return (z, beside) => {
    const inverse = div(1, z);
    let lead: Complex;
    if (power === -1) lead = scale(inverse, -1);
    else if (z.im !== 0 || z.re < 0) lead = pow({ re: -z.re, im: -z.im }, power);
    else lead = scale({ re: cosPi(power), im: 0 }, z.re ** power);
    const sum = series.sum(inverse, 64, 16, beside && beside / abs(lead));
    return sum && mul(lead, sum);
  };
}
