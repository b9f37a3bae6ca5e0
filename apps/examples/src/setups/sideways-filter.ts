// The convolution method of "Recover the solute concentration from source measurement and boundary
// data" (2014): v̂ = cosh(lx) ĝ + (1 − cosh(lx))/l² f̂, where l² = (iξ)^α / (1 + μ²ξ²).
import { type Complex, complex } from "@frac/fractional-ops";
import { exponentialKernel, type FilterSymbol, fourierFilter } from "@frac/regularization";

const { sub, mul, div, pow, exp } = complex;

export interface Continuation {
  readonly order: number;
  readonly x: number;
  /** μ. */
  readonly width: number;
  /** The length to fill with zeros. Default: the record repeats. */
  readonly padding?: number;
}

/** The factors on ĝ and f̂. Both come from sinh(lx/2), which does not cancel as 1 − cosh does. */
export function factorsAt(frequency: number, { order, x, width }: Continuation): Complex[] {
  if (frequency === 0) return [1, (-x * x) / 2].map((re) => ({ re, im: 0 }));
  const damped = Math.sqrt(exponentialKernel(width)(frequency));
  const l = mul(pow({ re: 0, im: frequency }, order / 2), damped);
  const oneLessCosh = mul(-0.5, pow(sub(exp(mul(l, x / 2)), exp(mul(l, -x / 2))), 2));
  return [sub(1, oneLessCosh), div(oneLessCosh, mul(l, l))];
}

/** u at x after each step up to t = 1, from the record g at the wall and the source f. */
export function continued(g: Float64Array, f: Float64Array, options: Continuation): Float64Array {
  const [fromWall, fromSource] = [g, f].map((samples, k) => {
    const symbol: FilterSymbol = (frequency) => {
      const { re, im } = factorsAt(frequency, options)[k];
      return [re, im];
    };
    return fourierFilter(samples, { symbol, step: 1 / g.length, padding: options.padding });
  });
  return fromWall.map((value, n) => value + fromSource[n]);
}
