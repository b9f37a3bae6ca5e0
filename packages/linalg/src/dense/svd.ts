import { requireLength } from "../direct/banded.ts";
import { withWorkspace } from "../workspace/workspace.ts";
import { diagonalizeBidiagonal } from "./bidiagonal-qr.ts";
import { bidiagonalize } from "./bidiagonalise.ts";
import { type OrthogonalFactor, orthogonalFactor } from "./orthogonal-factor.ts";
import { Panels } from "./panels.ts";

/** A = left · diag(values) · rightᵀ. */
export interface Svd {
  /** Descending, and n of them are right to about √n roundings of the largest. Less may be 0. */
  readonly values: Float64Array;
  readonly left: OrthogonalFactor;
  readonly right: OrthogonalFactor;
}

function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!Number.isFinite(value)) {
      throw new RangeError(`values[${at}] must be a finite number, but is ${value}.`);
    }
    if (Math.abs(value) > largest) largest = Math.abs(value);
  }
  return largest;
}

/**
 * The singular value decomposition of a matrix given row after row. Its factors stay as the
 * reflections and rotations that made them, since forming them is most of the usual cost.
 */
export function svd(matrix: {
  readonly rows: number;
  readonly columns: number;
  readonly values: ArrayLike<number>;
}): Svd {
  const { rows, columns, values } = matrix;
  if (![rows, columns].every((size) => Number.isInteger(size) && size > 0)) {
    throw new RangeError(`A matrix needs whole rows and columns, but has ${rows} × ${columns}.`);
  }
  requireLength("values", values, rows * columns);
  const largest = largestOf(values);
  const unit = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;

  // A wide matrix is decomposed as its transpose.
  const tall = rows > columns;
  const [length, count] = tall ? [rows, columns] : [columns, rows];
  const reduced = withWorkspace((workspace) => {
    const panels = new Panels(workspace, length, count);
    panels.fill(values, tall ? columns : 1, tall ? 1 : columns, unit);
    return bidiagonalize(panels);
  });
  const { diagonal } = reduced;
  const sweeps = diagonalizeBidiagonal(diagonal, reduced.upper);
  const order = [...diagonal.keys()].sort((a, b) => Math.abs(diagonal[b]) - Math.abs(diagonal[a]));
  const long = orthogonalFactor({
    size: length,
    reflectors: reduced.left,
    sweeps: sweeps.left,
    order,
    signs: order.map(() => 1),
  });
  const short = orthogonalFactor({
    size: count,
    reflectors: reduced.right,
    sweeps: sweeps.right,
    order,
    signs: order.map((k) => (diagonal[k] < 0 ? -1 : 1)),
  });
  return {
    values: Float64Array.from(order, (k) => unit * Math.abs(diagonal[k])),
    left: tall ? long : short,
    right: tall ? short : long,
  };
}
