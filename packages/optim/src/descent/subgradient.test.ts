import { expect, test } from "vitest";
import { minimize, subgradientDescent } from "../index.ts";

const distance = ([x]) => Math.abs(x - Math.PI);
const options = { start: [0], gradient: ([x]) => [Math.sign(x - Math.PI)] };

test("its steps shrink as the root of their count, and it does not claim to have converged", () => {
  const method = subgradientDescent({ rate: 0.5 });
  const early = minimize(distance, { ...options, method, maxIterations: 2 });
  expect(early.x[0]).toBeCloseTo(0.5 + 0.5 / Math.SQRT2, 14);
  const late = minimize(distance, { ...options, method, maxIterations: 2500 });
  expect(late.status).toBe("iteration-limit");
  expect(late.value).toBeLessThan(0.5 / 50);
});

test("it follows a schedule to a bound, and refuses a rate of 0", () => {
  const method = subgradientDescent({ rate: (step) => 1 / step });
  const result = minimize(distance, { ...options, method, bounds: [[0, 1.6]] });
  expect(result).toMatchObject({ status: "converged", iterations: 3, x: Float64Array.of(1.6) });
  expect(() => subgradientDescent({ rate: 0 })).toThrow(/rate must be above 0/);
});
