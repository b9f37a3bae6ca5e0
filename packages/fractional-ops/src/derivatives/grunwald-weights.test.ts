import { expect, test } from "vitest";
import { grunwaldWeights } from "./grunwald-weights.ts";

test.each([-0.5, 0.3, 1, 1.7, 2])("the weights of order %f sum to (1 − z)^order", (order) => {
  const weights = grunwaldWeights({ order, count: 80 });
  const sum = weights.reduce((total, weight, k) => total + weight * 0.5 ** k, 0);
  expect(sum).toBeCloseTo(0.5 ** order, 14);
});

test("bad arguments are named", () => {
  expect(() => grunwaldWeights({ order: NaN, count: 3 })).toThrow(/order.*NaN/);
  expect(() => grunwaldWeights({ order: 0.5, count: 2.5 })).toThrow(/count.*2.5/);
});
