import { type LineRule, reducedGaussRule } from "@frac/linalg/internal";
import gamma from "@stdlib/math-base-special-gamma";

/** 1/Γ(x), which is 0 at the poles. */
export function reciprocalGamma(x: number): number {
  return x <= 0 && Number.isInteger(x) ? 0 : 1 / gamma(x);
}

/** Writes out[k] = ∫₀¹ u^(first+k−1) e^(−zu) du, and returns e^(−z). */
export function decayMoments(first: number, z: number, out: Float64Array): number {
  const decay = Math.exp(-z);
  const last = out.length - 1;
  // Each recurrence runs in the direction in which it loses no digits.
  if (z > (first === 1 ? 2 : 50)) {
    out[0] = first === 1 ? (1 - decay) / z : gamma(first) / z ** first;
    for (let k = 0; k < last; k++) out[k + 1] = ((first + k) * out[k] - decay) / z;
    return decay;
  }
  let term = 1 / (first + last);
  let sum = term;
  for (let n = 1; term > 1e-17 * sum; n++) {
    term *= z / (first + last + n);
    sum += term;
  }
  out[last] = decay * sum;
  for (let k = last - 1; k >= 0; k--) out[k] = (z * out[k + 1] + decay) / (first + k);
  return decay;
}

/**
 * Rising rates r and weights w for which Σ w e^(−rs) is s^(−power), within a relative `tolerance`,
 * from `shortest` to `longest`. The power is in [0, 1]. This is the trapezoidal rule in log r for
 * ∫ r^(power−1) e^(−rs) dr / Γ(power), with a Gauss rule in place of its many slow terms.
 */
export function powerAsExponentials(
  power: number,
  [shortest, longest]: readonly [number, number],
  tolerance: number,
): LineRule {
  if (power === 0) return { nodes: Float64Array.of(0), weights: Float64Array.of(1) };
  const digits = -Math.log(tolerance);
  const spacing = Math.PI ** 2 / (digits + 4);
  const scale = spacing / (gamma(power) * longest ** power);
  const slow = new Float64Array(Math.ceil(digits / spacing)).map((_, k) => Math.exp(-k * spacing));
  const masses = slow.map((rate) => scale * rate ** power);
  // The last term stands for all slower ones, whose weights form a geometric series.
  masses[masses.length - 1] /= -Math.expm1(-power * spacing);
  const merged = reducedGaussRule({ nodes: slow, weights: masses }, Math.ceil(digits / 5));
  const terms = Array.from(merged.nodes, (rate, q) => [Math.max(rate, 0), merged.weights[q]]);
  terms.sort((a, b) => a[0] - b[0]);
  const span = Math.log(digits + 4) + Math.log(longest) - Math.log(shortest);
  for (let k = 1; k * spacing <= span; k++) {
    terms.push([Math.exp(k * spacing), scale * Math.exp(power * k * spacing)]);
  }
  return {
    nodes: Float64Array.from(terms, ([rate]) => rate / longest),
    weights: Float64Array.from(terms, ([, weight]) => weight),
  };
}

/**
 * What Riemann-Liouville adds to Caputo at a distance from the start, where the function has that
 * value and slope: Σ_(k<order) f^(k) distance^(k−order) / Γ(k+1−order).
 */
export function startTerms(
  order: number,
  value: number,
  slope: number,
): (distance: number) => number {
  const first = value * reciprocalGamma(1 - order);
  const second = order > 1 ? slope * reciprocalGamma(2 - order) : 0;
  return (distance) => {
    if (distance > 0) return (first + second * distance) * distance ** -order;
    return first === 0 && second === 0 ? 0 : (first || second) * Infinity;
  };
}
