import { norm } from "./vector.ts";

/** A · right[k] = images[k], with orthonormal `right` and orthogonal `images` of size values[k]. */
export interface Svd {
  readonly values: number[];
  readonly right: Float64Array[];
  readonly images: Float64Array[];
}

/**
 * One-sided Jacobi rotations on a matrix given by columns, which become the images. Small singular
 * values keep their relative accuracy however the columns are scaled: Demmel and Veselić, "Jacobi's
 * method is more accurate than QR" (1992).
 */
export function svd(images: Float64Array[]): Svd {
  const right = images.map((_, k) => {
    const unit = new Float64Array(images.length);
    unit[k] = 1;
    return unit;
  });
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < images.length; p++) {
      for (let q = p + 1; q < images.length; q++) {
        if (turn(images[p], images[q], right[p], right[q])) turned = true;
      }
    }
  }
  return { values: images.map(norm), right, images };
}

/** Rotates a and b until they are orthogonal, and u and v alike. False if they already were. */
function turn(a: Float64Array, b: Float64Array, u: Float64Array, v: Float64Array): boolean {
  let first = 0;
  let second = 0;
  let overlap = 0;
  for (let i = 0; i < a.length; i++) {
    first += a[i] * a[i];
    second += b[i] * b[i];
    overlap += a[i] * b[i];
  }
  if (!(Math.abs(overlap) > 1e-15 * Math.sqrt(first) * Math.sqrt(second))) return false;
  // The cotangent of twice the angle. Where it is large, its square could overflow.
  const ratio = (first - second) / (2 * overlap);
  const tan =
    Math.abs(ratio) > 1e8
      ? 0.5 / ratio
      : (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
  const cos = 1 / Math.sqrt(1 + tan * tan);
  rotate(a, b, cos, cos * tan);
  rotate(u, v, cos, cos * tan);
  return true;
}

function rotate(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < first.length; i++) {
    const kept = first[i];
    first[i] = cos * kept + sin * second[i];
    second[i] = cos * second[i] - sin * kept;
  }
}
