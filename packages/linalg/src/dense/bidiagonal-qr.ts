/**
 * A run of plane rotations, as pairs of cosine and sine. Rotation t mixes entry first + t with the
 * next one, or with `pivot` if there is one.
 */
export interface Sweep {
  readonly first: number;
  readonly pivot?: number;
  readonly turns: Float64Array;
}

/** With diagonal[pivot] zero, rotates the rest of its row away. */
function clearRow(diagonal: Float64Array, upper: Float64Array, pivot: number, last: number): Sweep {
  const turns = new Float64Array(2 * (last - pivot));
  let bulge = upper[pivot];
  diagonal[pivot] = upper[pivot] = 0;
  for (let k = pivot + 1, at = 0; k <= last; k++) {
    const radius = Math.hypot(diagonal[k], bulge);
    const cos = radius > 0 ? diagonal[k] / radius : 1;
    const sin = radius > 0 ? bulge / radius : 0;
    diagonal[k] = radius;
    if (k < last) {
      bulge = -sin * upper[k];
      upper[k] *= cos;
    }
    turns[at++] = cos;
    turns[at++] = sin;
  }
  return { first: pivot + 1, pivot, turns };
}

/** The eigenvalue of the last 2 × 2 block of BᵀB that is nearer its corner. */
function shiftOf(diagonal: Float64Array, upper: Float64Array, first: number, last: number): number {
  const above = diagonal[last - 1] ** 2 + (last - 1 > first ? upper[last - 2] ** 2 : 0);
  const corner = diagonal[last] ** 2 + upper[last - 1] ** 2;
  const beside = diagonal[last - 1] * upper[last - 1];
  const half = (above - corner) / 2;
  return corner - beside ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, beside));
}

/** One implicit QR step. Returns its rotations from the left and from the right. */
function chase(diagonal: Float64Array, upper: Float64Array, first: number, last: number): Sweep[] {
  const left = new Float64Array(2 * (last - first));
  const right = new Float64Array(left.length);
  let kept = diagonal[first] ** 2 - shiftOf(diagonal, upper, first, last);
  let bulge = diagonal[first] * upper[first];
  for (let k = first, at = 0; k < last; k++, at += 2) {
    let radius = Math.sqrt(kept * kept + bulge * bulge);
    let cos = radius > 0 ? kept / radius : 1;
    let sin = radius > 0 ? bulge / radius : 0;
    right[at] = cos;
    right[at + 1] = sin;
    if (k > first) upper[k - 1] = radius;
    kept = cos * diagonal[k] + sin * upper[k];
    bulge = sin * diagonal[k + 1];
    const beside = cos * upper[k] - sin * diagonal[k];
    const below = cos * diagonal[k + 1];

    radius = Math.sqrt(kept * kept + bulge * bulge);
    cos = radius > 0 ? kept / radius : 1;
    sin = radius > 0 ? bulge / radius : 0;
    left[at] = cos;
    left[at + 1] = sin;
    diagonal[k] = radius;
    kept = cos * beside + sin * below;
    diagonal[k + 1] = cos * below - sin * beside;
    if (k + 1 < last) {
      bulge = sin * upper[k + 1];
      upper[k + 1] *= cos;
    }
  }
  upper[last - 1] = kept;
  return [
    { first, turns: left },
    { first, turns: right },
  ];
}

/**
 * Diagonalises an upper bidiagonal matrix in place, and returns the rotations that did it. Golub and
 * Reinsch, "Singular value decomposition and least squares solutions" (1970).
 */
export function diagonalizeBidiagonal(
  diagonal: Float64Array,
  upper: Float64Array,
): { left: Sweep[]; right: Sweep[] } {
  const size = diagonal.reduce(
    (most, value, k) => Math.max(most, Math.abs(value) + Math.abs(upper[k] ?? 0)),
    0,
  );
  const negligible = (value: number): boolean => Math.abs(value) <= 0.5 * Number.EPSILON * size;
  const left: Sweep[] = [];
  const right: Sweep[] = [];
  for (let last = diagonal.length - 1; last > 0; ) {
    if (negligible(upper[last - 1])) {
      last--;
      continue;
    }
    if (right.length > 50 * diagonal.length) {
      throw new RangeError("The singular values did not converge.");
    }
    let first = last;
    while (first > 0 && !negligible(upper[first - 1]) && !negligible(diagonal[first - 1])) first--;
    if (first > 0 && !negligible(upper[first - 1])) {
      left.push(clearRow(diagonal, upper, first - 1, last));
    } else {
      const [fromLeft, fromRight] = chase(diagonal, upper, first, last);
      left.push(fromLeft);
      right.push(fromRight);
    }
  }
  return { left, right };
}
