import { NEGLIGIBLE, type Panels } from "./panels.ts";

/** I − tau · u uᵀ on the last u.length entries of a vector, with u₀ = 1. */
export interface Reflector {
  readonly u: Float64Array;
  readonly tau: number;
}

/** A = (product of `left`) · B · (product of `right`)ᵀ, with B upper bidiagonal. */
export interface Bidiagonal {
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
  readonly left: Reflector[];
  readonly right: Reflector[];
}

/** Overwrites x by the u that reflects it onto (image, 0, …). u is x times `scale`, but for u₀. */
function householder(x: Float64Array): { tau: number; image: number; scale: number } {
  const head = x[0];
  let tail = 0;
  for (let i = 1; i < x.length; i++) tail += x[i] * x[i];
  x[0] = 1;
  if (tail < NEGLIGIBLE ** 2) return { tau: 0, image: head, scale: 0 };
  const image = (head < 0 ? 1 : -1) * Math.sqrt(head * head + tail);
  const scale = 1 / (head - image);
  for (let i = 1; i < x.length; i++) x[i] *= scale;
  return { tau: (image - head) / image, image, scale };
}

/**
 * Householder reduction of a matrix with no more columns than rows and no entry much above 1, which
 * it overwrites. It ends early, with zeros, once all that is left is round-off.
 */
export function bidiagonalize(matrix: Panels): Bidiagonal {
  const { count } = matrix;
  const diagonal = new Float64Array(count);
  const upper = new Float64Array(count - 1);
  const left: Reflector[] = [];
  const right: Reflector[] = [];
  for (let k = 0, roundOff = 0, nextLook = 0; k < count; k++) {
    const u = matrix.takeColumn(k);
    const { tau, image } = householder(u);
    diagonal[k] = image;
    left.push({ u, tau });
    if (k + 1 === count) break;

    const row = matrix.reflectColumns(k, u, tau);
    const across = householder(row);
    upper[k] = across.image;
    right.push({ u: row, tau: across.tau });
    matrix.reflectRows(k, u, row, across);

    const size = Math.max(Math.abs(image), Math.abs(across.image));
    roundOff = Math.max(roundOff, Number.EPSILON * Math.sqrt(count) * size);
    if (size > roundOff || k < nextLook) continue;
    if (matrix.isWithin(k + 1, roundOff)) break;
    // A look can cost as much as several steps.
    nextLook = 1.25 * k;
  }
  return { diagonal, upper, left, right };
}
