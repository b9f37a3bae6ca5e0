/**
 * sum += scale · Kᵀ x, where K is symmetric but for its `fixed` rows, which are the identity's.
 * `addSymmetric` adds the symmetric matrix's product; x is 0 at those rows while it runs.
 */
export function addTransposed(
  fixed: readonly number[],
  scale: number,
  x: Float64Array,
  sum: Float64Array,
  addSymmetric: () => void,
): void {
  const held = fixed.map((a) => x[a]);
  for (const a of fixed) x[a] = 0;
  addSymmetric();
  for (const [k, a] of fixed.entries()) {
    x[a] = held[k];
    sum[a] += scale * held[k];
  }
}

/** sum += scale · K x, for the same K. */
export function addWithFixedRows(
  fixed: readonly number[],
  scale: number,
  x: Float64Array,
  sum: Float64Array,
  addSymmetric: () => void,
): void {
  const before = fixed.map((a) => sum[a]);
  addSymmetric();
  for (const [k, a] of fixed.entries()) sum[a] = before[k] + scale * x[a];
}
