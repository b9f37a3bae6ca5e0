import gamma from "@stdlib/math-base-special-gamma";

/** The left Riemann-Liouville derivative of Σ coefficients[p] x^p. Order 0 gives the polynomial. */
export function derivativeOf(coefficients: readonly number[], order = 0): (x: number) => number {
  const scaled = coefficients.map((c, p) => c && (c * gamma(p + 1)) / gamma(p + 1 - order));
  return (x) => scaled.reduceRight((sum, c) => sum * x + c, 0) / x ** order;
}
