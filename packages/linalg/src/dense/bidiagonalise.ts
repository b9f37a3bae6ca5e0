import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";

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

/** Beside entries near 1 this is nothing, and its square is still clear of the subnormal range. */
export const NEGLIGIBLE = 1e-100;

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
 * Householder reduction of `count` columns of `length` ≥ count entries, none much above 1, which it
 * overwrites. Each reflection from the right is held back and applied with the next from the left,
 * so that a step passes over the matrix once instead of four times.
 */
export function bidiagonalise(
  workspace: Workspace,
  columns: Vector,
  length: number,
  count: number,
): Bidiagonal {
  const pending = workspace.vector(length);
  const sum = workspace.vector(length);
  const { kernels } = columns.heap;
  const address = (row: number, column: number): number =>
    columns.address + 8 * (column * length + row);
  const diagonal = new Float64Array(count);
  const upper = new Float64Array(count - 1);
  const left: Reflector[] = [];
  const right: Reflector[] = [];
  // Column j still has to gain owed[j] · pending.
  const owed = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const height = length - k;
    const [pendingAt, sumAt, uAt] = [pending.address + 8 * k, sum.address + 8 * k, address(k, k)];
    kernels.addScaled(uAt, pendingAt, owed[k], height);
    const u = columns.values.subarray(k * length + k, (k + 1) * length);
    const { tau, image } = householder(u);
    diagonal[k] = image;
    left.push({ u: u.slice(), tau });
    if (k + 1 === count) break;

    const row = new Float64Array(count - k - 1);
    sum.values.fill(0);
    for (let j = k + 1; j < count; j++) {
      const counted = j > k + 1 ? 1 : 0;
      const at = address(k, j);
      row[j - k - 1] = kernels.reduceColumn(
        at,
        pendingAt,
        owed[j],
        uAt,
        tau,
        sumAt,
        counted,
        height,
      );
    }
    const across = householder(row);
    upper[k] = across.image;
    right.push({ u: row, tau: across.tau });
    pending.values.set(columns.values.subarray((k + 1) * length, (k + 2) * length));
    pending.addScaled(across.scale, sum);
    for (let j = k + 1; j < count; j++) owed[j] = -across.tau * row[j - k - 1];
  }
  return { diagonal, upper, left, right };
}
