import type { LinearOperator } from "@frac/linalg";
import { combine, dotEach } from "../row-products.ts";

export function times(operator: LinearOperator, x: Float64Array): Float64Array {
  const out = new Float64Array(operator.rows);
  operator.apply(x, out);
  return out;
}

export function transposeTimes(operator: LinearOperator, y: Float64Array): Float64Array {
  const out = new Float64Array(operator.columns);
  operator.applyTransposed(y, out);
  return out;
}

export function padded(values: ArrayLike<number>, length: number): Float64Array {
  const out = new Float64Array(length);
  out.set(values);
  return out;
}

export function diagonalOperator(diagonal: Float64Array): LinearOperator {
  const apply = (x: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < x.length; i++) out[i] = diagonal[i] * x[i];
  };
  return { rows: diagonal.length, columns: diagonal.length, apply, applyTransposed: apply };
}

export function fromColumns(rows: number, columns: readonly Float64Array[]): LinearOperator {
  return {
    rows,
    columns: columns.length,
    apply: (x, out) => combine(columns, x, out),
    applyTransposed: (y, out) => dotEach(columns, y, out),
  };
}

/** The share of a matrix's norm below which a singular value is round-off. */
export function roundOff({ rows, columns }: { rows: number; columns: number }): number {
  return Number.EPSILON * Math.min(Math.max(rows, columns, 8), 1000);
}

export function countAbove(values: Float64Array, floor: number): number {
  return values.filter((value) => value > floor).length;
}
