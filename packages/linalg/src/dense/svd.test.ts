import fc from "fast-check";
import { expect, test } from "vitest";
import { dot } from "./arithmetic.ts";
import { svd } from "./svd.ts";

const dense = (rows, columns, entry) => ({
  rows,
  columns,
  values: Float64Array.from({ length: rows * columns }, (_, at) =>
    entry(Math.floor(at / columns), at % columns),
  ),
});

/** The largest departure from A = U S Vᵀ with orthonormal U and V, formed and unformed. */
function defect(matrix) {
  const { rows, columns } = matrix;
  const { values, left, right } = svd(matrix);
  expect([...values]).toEqual([...values].sort((a, b) => b - a));
  const errors = [];
  const [u, v] = [left, right].map((factor) => {
    const formed = factor.leadingColumns(values.length);
    const [image, back] = [new Float64Array(factor.rows), new Float64Array(factor.rows)];
    formed.forEach((column, k) => {
      factor.applyTransposed(column, image);
      factor.apply(image, back);
      errors.push(...image.map((value, i) => value - Number(i === k)));
      errors.push(...back.map((value, i) => value - column[i]));
      errors.push(...formed.map((other, i) => dot(column, other) - Number(i === k)));
    });
    return formed;
  });
  for (let at = 0; at < rows * columns; at++) {
    const [i, j] = [Math.floor(at / columns), at % columns];
    const entry = values.reduce((sum, value, k) => sum + u[k][i] * value * v[k][j], 0);
    errors.push((entry - matrix.values[at]) / (values[0] || 1));
  }
  return errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
}

test("the difference matrix has singular values 2 sin(kπ / 2n)", () => {
  const { values } = svd(dense(49, 50, (i, j) => Number(j === i + 1) - Number(j === i)));
  values.forEach((value, k) => {
    expect(value).toBeCloseTo(2 * Math.sin(((49 - k) * Math.PI) / 100), 13);
  });
});

test.each([
  ["Hilbert", dense(40, 40, (i, j) => 1 / (i + j + 1))],
  ["constant", dense(45, 37, () => 1)],
  ["zero", dense(3, 5, () => 0)],
  ["shift", dense(9, 9, (i, j) => Number(j === i + 1))],
  ["huge", dense(5, 21, (i, j) => 1e300 * Math.sin(i * j + 1))],
  ["tiny", dense(21, 5, (i, j) => 1e-300 * Math.sin(i * j + 1))],
  ["graded", dense(30, 30, (i, j) => 10 ** (i + j - 58) * Math.sin(i * j + 1))],
])("a %s matrix is the product of its factors", (_, matrix) => {
  expect(defect(matrix)).toBeLessThan(2e-14);
});

test("so is any small matrix, with ties and zeros", () => {
  const size = fc.integer({ min: 1, max: 11 });
  const entries = fc.array(fc.constantFrom(0, 0, 0, 1, -1, 2, 1e-9), {
    minLength: 121,
    maxLength: 121,
  });
  const holds = (rows, columns, values) =>
    defect({ rows, columns, values: values.slice(0, rows * columns) }) < 2e-14;
  fc.assert(fc.property(size, size, entries, holds), { seed: 1, numRuns: 500 });
});

test("a matrix of low rank ends early, but not before a small block that lies apart", () => {
  const entry = (i, j) => (i < 30 && j < 30 ? 1 : i === 58 && j === 57 ? 1e-11 : 0);
  const { values } = svd(dense(61, 59, entry));
  expect(values[0]).toBeCloseTo(30, 12);
  expect(values[1]).toBeCloseTo(1e-11, 13);
  const smooth = svd(dense(200, 200, (i, j) => Math.cos((i - j) / 50)));
  expect(smooth.values.filter((value) => value > 0).length).toBeLessThan(20);
});

test("bad matrices are named", () => {
  expect(() => svd({ rows: 1, columns: 2, values: [1, NaN] })).toThrow(/values\[1\].*NaN/);
  expect(() => svd({ rows: 2, columns: 2, values: [1] })).toThrow(/4 entries/);
  expect(() => svd({ rows: 0, columns: 2, values: [] })).toThrow(/0 × 2/);
});
