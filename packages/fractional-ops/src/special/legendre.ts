/** The Legendre polynomials at x, from degree 0 up. */
export function legendreUpTo(degree: number, x: number): number[] {
  const values = [1, x];
  for (let k = 1; k < degree; k++) {
    values.push(((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1));
  }
  return values;
}
