import type { ImageShape } from "./stencil.ts";

/** The entries of [[a, b], [b, c]] at each pixel. The first axis runs down. */
export type Tensors = readonly [a: Float64Array, b: Float64Array, c: Float64Array];

/** out = div(h ∇u), with the mean of h between neighbours and no flux through the border. */
export function scalarDiffusion(
  [rows, columns]: ImageShape,
  h: Float64Array,
  u: Float64Array,
  out: Float64Array,
): void {
  const exchange = (p: number, q: number): void => {
    const flux = 0.5 * (h[p] + h[q]) * (u[q] - u[p]);
    out[p] += flux;
    out[q] -= flux;
  };
  out.fill(0);
  for (let i = 0, p = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, p++) {
      if (i + 1 < rows) exchange(p, p + columns);
      if (j + 1 < columns) exchange(p, p + 1);
    }
  }
}

/**
 * out = div(D ∇u) on the mirrored image, by the nine-point stencil of Weickert, "Anisotropic
 * diffusion in image processing" (1998).
 */
export function tensorDiffusion(
  [rows, columns]: ImageShape,
  [a, b, c]: Tensors,
  u: Float64Array,
  out: Float64Array,
): void {
  const straight = (entry: Float64Array, p: number, q: number): number =>
    0.5 * (entry[p] + entry[q] - Math.abs(b[p]) - Math.abs(b[q])) * (u[q] - u[p]);
  const slanted = (p: number, down: number, right: number, slant: number): number => {
    const q = p + down + right;
    // A mirror turns the sign of b.
    const far = down === 0 || right === 0 ? -b[q] : b[q];
    return 0.25 * (Math.abs(b[p]) + Math.abs(far) + slant * (b[p] + far)) * (u[q] - u[p]);
  };
  for (let i = 0, p = 0; i < rows; i++) {
    const up = i > 0 ? -columns : 0;
    const down = i + 1 < rows ? columns : 0;
    for (let j = 0; j < columns; j++, p++) {
      const left = j > 0 ? -1 : 0;
      const right = j + 1 < columns ? 1 : 0;
      const vertical = straight(a, p, p + up) + straight(a, p, p + down);
      const horizontal = straight(c, p, p + left) + straight(c, p, p + right);
      const falling = slanted(p, up, left, 1) + slanted(p, down, right, 1);
      const rising = slanted(p, up, right, -1) + slanted(p, down, left, -1);
      out[p] = vertical + horizontal + falling + rising;
    }
  }
}
