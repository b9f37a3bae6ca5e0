import { solveBanded } from "@frac/linalg";

// Textbook formulas on plain arrays, to check the factored methods against.

type Rows = number[][];

export const transpose = (rows: Rows): Rows => rows[0].map((_, j) => rows.map((row) => row[j]));
export const apply = (rows: Rows, x: ArrayLike<number>): number[] =>
  rows.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0));
export const product = (a: Rows, b: Rows): Rows =>
  transpose(transpose(b).map((column) => apply(a, column)));
export const diagonal = (values: number[]): Rows =>
  values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
export const identity = (size: number): Rows => diagonal(Array(size).fill(1));
export const differenced = (rows: Rows): Rows =>
  rows.slice(1).map((row, i) => row.map((entry, j) => entry - rows[i][j]));
export const kronecker = (a: Rows, b: Rows): Rows =>
  a.flatMap((outer) =>
    b.map((inner) => outer.flatMap((scale) => inner.map((entry) => scale * entry))),
  );

/** (AᵀA + λ²LᵀL)⁻¹, by elimination. */
export function normalInverse(matrix: Rows, penalty: Rows, lambda: number): Rows {
  const stacked = [...matrix, ...penalty.map((row) => row.map((entry) => lambda * entry))];
  const normal = product(transpose(stacked), stacked);
  const [main, ...others] = normal.map((_, k) => normal.slice(k).map((row, i) => row[i]));
  const banded = { lower: others, diagonal: main, upper: others };
  return identity(normal.length).map((unit) => [...solveBanded(banded, unit)]);
}

export function operatorOf(rows: Rows) {
  const columns = transpose(rows);
  return {
    rows: rows.length,
    columns: columns.length,
    apply: (x: Float64Array, out: Float64Array) => out.set(apply(rows, x)),
    applyTransposed: (y: Float64Array, out: Float64Array) => out.set(apply(columns, y)),
  };
}
