import { expect, test } from "vitest";
import { caputoWeights } from "../index.ts";

test.each([
  ["bdf1", (z) => 1 - z],
  ["bdf2", (z) => 1.5 - 2 * z + z ** 2 / 2],
])("%s weights sum to their generating function", (scheme, difference) => {
  const weights = caputoWeights({ order: [0.3, 1], weight: [2, 5], step: 0.1, count: 400, scheme });
  for (const z of [-0.8, 0.2, 0.9]) {
    const symbol = difference(z) / 0.1;
    const sum = weights.reduceRight((total, weight) => total * z + weight, 0);
    expect(sum * (1 - z)).toBeCloseTo(2 * symbol ** 0.3 + 5 * symbol, 11);
  }
});

test("the L1 formula is exact for a straight line", () => {
  const weights = caputoWeights({ order: 0.9, step: 0.1, count: 6, scheme: "l1" });
  expect(weights.reduce((sum, weight) => sum + 0.1 * weight, 0)).toBeCloseTo(
    0.9987906107845398,
    14,
  );
});

test.each([
  [{ order: 1.2 }, "order must be above 0 and at most 1, but is 1.2"],
  [{ weight: -1 }, "weight must be finite and not negative, but is -1"],
  [{ weight: [1, 2] }, "weight must have 1 entries"],
  [{ step: 0 }, "step must be positive"],
  [{ count: 2.5 }, "count must be a positive whole number, but is 2.5"],
  [{ scheme: "constructor" }, "scheme must be"],
])("%o is refused", (change, message) => {
  expect(() => caputoWeights({ order: 0.5, step: 1, count: 3, ...change })).toThrow(message);
});
