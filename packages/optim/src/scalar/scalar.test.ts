import { expect, test } from "vitest";
import { findRoot, minimizeScalar } from "../index.ts";

test.each([
  [(x) => Math.cos(x) - x, { bounds: [0, 1] }, 0.7390851332151607, 10],
  [(x) => x ** 3 - 2 * x - 5, { start: 0 }, 2.0945514815423265, 40],
  [(x) => Math.log(x) + 20, { start: 1 }, Math.exp(-20), 250],
  [(x) => 1e-200 * (x - 1e-9), { bounds: [-1, 1] }, 1e-9, 10],
  [(x) => Math.cbrt(x - 2), { bounds: [0, 9] }, 2, 70],
  [(x) => x - 3, { bounds: [3, 9] }, 3, 2],
])("root %# to full precision", (f, options, root, most) => {
  const { x, status, evaluations } = findRoot(f, options);
  expect([status, x / root]).toEqual(["converged", expect.closeTo(1, 14)]);
  expect(evaluations).toBeLessThanOrEqual(most);
});

test("a pole, a jump and no change of sign are not roots", () => {
  expect(findRoot(Math.tan, { bounds: [1, 2] }).status).toBe("discontinuity");
  expect(findRoot((x) => (x < 0.3 ? -1 : 2), { bounds: [0, 1] }).status).toBe("discontinuity");
  expect(findRoot((x) => x * x + 1, { bounds: [-1, 1] }).status).toBe("no-bracket");
  expect(findRoot((x) => x * x + 1, { start: 1 }).status).toBe("no-bracket");
});

test.each([
  [Math.cos, [0, 5], Math.PI, 14],
  [(x) => x * Math.log(x), [-9, 1], 1 / Math.E, 60],
  [(x) => Math.abs(x - 0.3), [0, 1], 0.3, 40],
  [(x) => x, [2, 5], 2, 45],
])("minimum %#", (f, bounds, place, most) => {
  const { x, status, evaluations } = minimizeScalar(f, { bounds });
  expect([status, x]).toEqual(["converged", expect.closeTo(place, 7)]);
  expect(evaluations).toBeLessThanOrEqual(most);
});
