import { expect, test } from "vitest";
import { minimize, newton } from "../index.ts";

test("one step solves a badly scaled quadratic", () => {
  const result = minimize(([x, y]) => (x - 1) ** 2 + 1e6 * (y + 2) ** 2, {
    start: [5, 5],
    gradient: ([x, y]) => [2 * (x - 1), 2e6 * (y + 2)],
    method: newton({ solve: (_, [a, b]) => [a / 2, b / 2e6] }),
  });
  expect(result).toMatchObject({ status: "converged", iterations: 1, value: 0 });
});

test.each([
  ["the full step overshoots", ([x], [g]) => [g * (1 + x * x) ** 1.5]],
  ["the solver points uphill", (_, [g]) => [-g]],
  ["the solver fails", () => [Number.NaN]],
])("it finds the minimum of √(1 + x²) where %s", (_, solve) => {
  const { x, status } = minimize(([x]) => Math.hypot(1, x), {
    start: [7],
    gradient: ([x]) => [x / Math.hypot(1, x)],
    method: newton({ solve }),
  });
  expect(status).toBe("converged");
  expect(x[0]).toBeCloseTo(0, 6);
});

test("a solver of the wrong size is named", () => {
  const method = newton({ solve: () => [1, 2] });
  expect(() => minimize(([x]) => x * x, { start: [1], method })).toThrow(/solve must give 1 n/);
});
