import { dot, norm } from "./vector.ts";

/** A · right[k] = images[k], with orthonormal `right` and orthogonal `images` of size values[k]. */
export interface Svd {
  readonly values: number[];
  readonly right: Float64Array[];
  readonly images: Float64Array[];
}

/**
 * One-sided Jacobi rotations on a matrix given by columns. Small singular values keep their
 * relative accuracy however the columns are scaled: Demmel and Veselić, "Jacobi's method is more
 * accurate than QR" (1992).
 */
export function svd(columns: readonly Float64Array[]): Svd {
  const images = columns.map((column) => column.slice());
  const right = columns.map((_, k) => new Float64Array(columns.length).fill(1, k, k + 1));
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < images.length; p++) {
      for (let q = p + 1; q < images.length; q++) {
        const first = dot(images[p], images[p]);
        const second = dot(images[q], images[q]);
        const overlap = dot(images[p], images[q]);
        if (!(Math.abs(overlap) > 1e-15 * Math.sqrt(first) * Math.sqrt(second))) continue;
        const angle = Math.atan((2 * overlap) / (first - second)) / 2;
        rotate(images[p], images[q], angle);
        rotate(right[p], right[q], angle);
        turned = true;
      }
    }
  }
  return { values: images.map(norm), right, images };
}

function rotate(first: Float64Array, second: Float64Array, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < first.length; i++) {
    const kept = first[i];
    first[i] = cos * kept + sin * second[i];
    second[i] = cos * second[i] - sin * kept;
  }
}
