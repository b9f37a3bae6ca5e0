import { expect, test } from "vitest";
import { complex } from "./complex.ts";
import { invertLaplace } from "./laplace.ts";

const { add, sub, mul, div, pow, sqrt, exp, log } = complex;

test.each([
  ["a decay", (s) => div(1, add(s, 1)), (t) => Math.exp(-t)],
  ["a power", (s) => pow(s, -1.5), (t) => 2 * Math.sqrt(t / Math.PI)],
  ["a logarithm", (s) => div(log(s), s), (t) => -Math.log(t) - 0.5772156649015329],
  [
    "the heat kernel",
    (s) => div(exp(mul(-1, sqrt(s))), sqrt(s)),
    (t) => Math.exp(-0.25 / t) / Math.sqrt(Math.PI * t),
  ],
])("%s is recovered over six decades of time", (_, transform, exact) => {
  for (const time of [1e-3, 0.1, 1, 30, 1e3]) {
    const error = Math.abs(invertLaplace(transform, { time }) - exact(time));
    expect(error).toBeLessThan(1e-12 * Math.max(1, Math.abs(exact(time))));
  }
});

test("a shift takes in growth, and more points a few oscillations", () => {
  const growth = invertLaplace((s) => div(1, sub(s, 2)), { time: 10, shift: 2 });
  expect(growth / Math.exp(20)).toBeCloseTo(1, 12);
  const sine = invertLaplace((s) => div(1, add(mul(s, s), 1)), { time: 10, points: 32 });
  expect(sine).toBeCloseTo(Math.sin(10), 9);
});

test("bad arguments, and a transform that is not finite, are refused", () => {
  expect(() => invertLaplace(sqrt, { time: 0 })).toThrow("time must be positive");
  expect(() => invertLaplace(sqrt, { time: 1, points: 100 })).toThrow("but is 100");
  expect(() => invertLaplace((s) => 1 / s, { time: 1 })).toThrow("finite { re, im }");
});
