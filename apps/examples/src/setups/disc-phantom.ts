import { distance } from "@frac/linalg";
import { type CoupledDiffusionOptions, coupledDiffusion } from "@frac/regularization";

const SIDE = 64;
export const shape = [SIDE, SIDE] as const;

export function imageOf(value: (i: number, j: number) => number): Float64Array {
  return new Float64Array(SIDE * SIDE).map((_, p) => value(Math.floor(p / SIDE), p % SIDE));
}

/** A bright disc on a dark ground, with this noise. */
export function phantom(noise: (i: number, j: number) => number): Float64Array {
  return imageOf((i, j) => (Math.hypot(i - 31.5, j - 31.5) < 20 ? 0.8 : 0.2) + noise(i, j));
}

export const clean = phantom(() => 0);

export function psnr(image: Float64Array): number {
  return -20 * Math.log10(distance(image, clean) / SIDE);
}

export const SETTINGS = { shape, order: 1, contrast: 0.03, textureContrast: 0.05 };

/** The PSNR after each step. */
export function psnrAlong(
  noisy: Float64Array,
  options: Partial<CoupledDiffusionOptions>,
): number[] {
  const values: number[] = [];
  coupledDiffusion(noisy, { ...SETTINGS, ...options, onProgress: ({ x }) => values.push(psnr(x)) });
  return values;
}

/** The chapter's own: Σ (∇X(x) − ∇X(y))·(x − y) / |x − y|^(s+2), for s = ½ and within 3 pixels. */
export function printedDetector(image: Float64Array): Float64Array {
  const fold = (k: number): number => (k < 0 ? -1 - k : Math.min(k, 2 * SIDE - 1 - k));
  const at = (i: number, j: number): number => image[fold(i) * SIDE + fold(j)];
  const down = imageOf((i, j) => (at(i + 1, j) - at(i - 1, j)) / 2);
  const right = imageOf((i, j) => (at(i, j + 1) - at(i, j - 1)) / 2);
  const sum = new Float64Array(image.length);
  for (let a = -3; a <= 3; a++) {
    for (let b = -3; b <= 3; b++) {
      const length = Math.hypot(a, b);
      if (length === 0 || length > 3) continue;
      const weight = length ** -2.5;
      for (let p = 0; p < sum.length; p++) {
        const q = fold(Math.floor(p / SIDE) + a) * SIDE + fold((p % SIDE) + b);
        sum[p] += weight * (a * (down[q] - down[p]) + b * (right[q] - right[p]));
      }
    }
  }
  return sum;
}
