import { expect, test } from "vitest";
import { Lu, SingularMatrixError } from "../index.ts";

test("solves a system that needs row exchanges, whatever the units of its rows", () => {
  const lu = new Lu({ rows: 3, values: [0, 2e-30, 1e-30, 1, 1, 1, 4e20, -1e20, 0] });
  expect([...lu.solve([7e-30, 6, 2e20])]).toEqual([1, 2, 3].map((x) => expect.closeTo(x, 13)));
});

test.each([[[1, 2, 2, 4]], [[1, 2, 0, 0]], [[1, 2, NaN, 1]]])("refuses %j", (values) => {
  expect(() => new Lu({ rows: 2, values })).toThrow(SingularMatrixError);
});
