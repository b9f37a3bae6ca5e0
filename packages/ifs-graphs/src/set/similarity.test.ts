import { expect, test } from "vitest";
import { fixedPoint } from "./similarity.ts";

test("a map that barely contracts has its fixed point found at once", () => {
  const map = {
    scale: 1 - 2 ** -40,
    matrix: Float64Array.of(1 - 2 ** -40),
    shift: Float64Array.of(3 * 2 ** -40),
  };
  expect(fixedPoint(map)[0]).toBeCloseTo(3, 3);
});
