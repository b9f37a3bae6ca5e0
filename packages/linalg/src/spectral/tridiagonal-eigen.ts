/**
 * Diagonalises a symmetric tridiagonal matrix in place, by implicit QR steps with Wilkinson's
 * shift. `diagonal` ends as the eigenvalues, in no order. Each of `rows` is multiplied from the
 * right by the matrix of eigenvectors, so a row of the identity ends as that component of each.
 */
export function diagonalize(
  diagonal: Float64Array,
  beside: Float64Array,
  rows: readonly Float64Array[],
): void {
  const negligible = (k: number): boolean =>
    !(Math.abs(beside[k]) > Number.EPSILON * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1])));
  let budget = 50 * diagonal.length;
  for (let last = diagonal.length - 1; last > 0; ) {
    if (negligible(last - 1)) {
      last--;
      continue;
    }
    if (budget-- === 0) throw new RangeError("The eigenvalues did not converge.");
    let first = last - 1;
    while (first > 0 && !negligible(first - 1)) first--;

    const half = (diagonal[last - 1] - diagonal[last]) / 2;
    const corner = beside[last - 1];
    const root = (half < 0 ? -1 : 1) * Math.hypot(half, corner);
    let kept = diagonal[first] - diagonal[last] + (corner * corner) / (half + root);
    let bulge = beside[first];
    for (let k = first; k < last; k++) {
      const radius = Math.sqrt(kept * kept + bulge * bulge);
      const cos = radius > 0 ? kept / radius : 1;
      const sin = radius > 0 ? bulge / radius : 0;
      if (k > first) beside[k - 1] = radius;
      const gap = diagonal[k + 1] - diagonal[k];
      const moved = sin * (sin * gap + 2 * cos * beside[k]);
      diagonal[k] += moved;
      diagonal[k + 1] -= moved;
      kept = cos * sin * gap + (cos * cos - sin * sin) * beside[k];
      beside[k] = kept;
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      for (const row of rows) {
        const left = row[k];
        row[k] = cos * left + sin * row[k + 1];
        row[k + 1] = cos * row[k + 1] - sin * left;
      }
    }
  }
}
