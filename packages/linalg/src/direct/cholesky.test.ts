import { expect, test } from "vitest";
import { Cholesky } from "./cholesky.ts";

test.each([1, 2, 7, 30])("min(i, j) of size %i has a triangle of ones for its factor", (rows) => {
  const table = (entry) =>
    Array.from({ length: rows * rows }, (_, k) => entry(Math.floor(k / rows), k % rows));
  const factors = new Cholesky({ rows, values: table((i, j) => Math.min(i, j) + 1) });
  expect([...factors.lower]).toEqual(table((i, j) => Number(j <= i)));
  const lastColumn = Array.from({ length: rows }, (_, i) => i + 1);
  expect([...factors.solve(lastColumn)]).toEqual(lastColumn.map((i) => Number(i === rows)));
});

test("solves a system with a diagonal other than 1, and refuses an indefinite one", () => {
  expect([...new Cholesky({ rows: 2, values: [4, 2, 2, 17] }).solve([8, 36])]).toEqual([1, 2]);
  expect(() => new Cholesky({ rows: 2, values: [1, 2, 2, 1] })).toThrow("row 1");
  expect(() => new Cholesky({ rows: 2, values: [1, 0, NaN, 1] })).toThrow("positive definite");
  expect(() => new Cholesky({ rows: 2, values: [1] })).toThrow("values");
});
