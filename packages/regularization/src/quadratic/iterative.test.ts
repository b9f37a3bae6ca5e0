import { expect, test } from "vitest";
import { CLASSICS, classic, noisy, relativeError } from "../../test/classic.ts";
import { apply, diagonal, operatorOf, transpose } from "../../test/reference.ts";
import { decompose } from "./decomposition.ts";
import { landweber, lsqr, tikhonov, truncatedSvd } from "./solvers.ts";

const { matrix, exact } = classic("deriv2", 30, 40);
const { data, sigma } = noisy(exact, 0.01, 0);
const plus = (a, scale, b) => a.map((value, i) => value + scale * b[i]);
const descent = (x) => apply(transpose(matrix), plus(data, -1, apply(matrix, x)));
const square = (values) => Math.hypot(...values) ** 2;

test("truncation keeps the largest singular values", () => {
  const result = truncatedSvd(diagonal([1, 4, 0, 2]), [3, 4, 4, 6], { rank: 2 });
  expect(relativeError(result.x, [0, 1, 0, 3])).toBeLessThan(1e-15);
  expect(result.residualNorm).toBeCloseTo(5, 14);
  expect(truncatedSvd(diagonal([1, 4, 0, 2]), [3, 4, 4, 6], { rank: 9 }).rank).toBe(3);
});

test.each(["svd", "golub-kahan"])("Landweber by %s is the plain iteration", (solver) => {
  let x = Array(30).fill(0);
  for (let k = 0; k < 301; k++) x = plus(x, 140, descent(x));
  const result = landweber(matrix, data, { iterations: 301, step: 140, solver });
  expect(relativeError(result.x, x)).toBeLessThan(1e-9);
  expect(() => landweber(matrix, data, { step: 300, solver })).toThrow(/step must be below/);
  expect(landweber(matrix, data, { maxIterations: 5, solver }).status).toBe("iteration-limit");
});

test("LSQR has the iterates of CGLS", () => {
  let x = Array(30).fill(0);
  let direction = descent(x);
  for (let iterations = 1; iterations <= 4; iterations++) {
    const before = square(descent(x));
    x = plus(x, before / square(apply(matrix, direction)), direction);
    direction = plus(descent(x), square(descent(x)) / before, direction);
    const result = lsqr(operatorOf(matrix), data, { iterations });
    expect(result).toMatchObject({ status: "converged", iterations });
    expect(relativeError(result.x, x)).toBeLessThan(1e-8);
  }
});

test.each([
  ["LSQR", lsqr, "iterations"],
  ["Landweber", landweber, "iterations"],
  ["truncation", truncatedSvd, "rank"],
])("%s stops at the first fit within the noise", (_, method, name) => {
  const noise = 1.2 * sigma * Math.sqrt(40);
  const result = method(matrix, data, { [name]: "discrepancy", noise, safety: 1 });
  expect(result.residualNorm).toBeLessThanOrEqual(noise);
  expect(method(matrix, data, { [name]: result[name] - 1 }).residualNorm).toBeGreaterThan(noise);
});

test.each(CLASSICS)("%s: the default rank and iteration are mostly near the best", (name) => {
  const { matrix, exact, truth } = classic(name, 32);
  const factored = decompose(matrix);
  for (const solve of [
    (data, rank) => factored.truncatedSvd(data, { rank }),
    (data, iterations) => lsqr(matrix, data, { iterations }),
  ]) {
    const ratios = Array.from({ length: 9 }, (_, seed) => {
      const { data } = noisy(exact, 0.01, seed);
      const error = (setting) => relativeError(solve(data, setting).x, truth);
      return error("auto") / Math.min(...Array.from({ length: 16 }, (_, k) => error(k)));
    });
    expect(ratios.sort((a, b) => a - b)[4]).toBeLessThan(1.5);
  }
});

test.each(CLASSICS)("%s: the hybrid method chooses as the dense one does", (name) => {
  const { matrix, exact } = classic(name, 100);
  const { data } = noisy(exact, 0.01, 4);
  for (const penalty of [0, 1, 2]) {
    const hybrid = tikhonov(matrix, data, { penalty, solver: "golub-kahan" });
    expect(hybrid.status).toBe("converged");
    expect(relativeError(hybrid.x, tikhonov(matrix, data, { penalty }).x)).toBeLessThan(0.02);
  }
});

/** The running integral on [0, 1], too large to hold as a matrix. */
const SIZE = 20_000;
const integral = {
  rows: SIZE,
  columns: SIZE,
  apply(x, out) {
    for (let i = 0, sum = 0; i < SIZE; i++) out[i] = sum += x[i] / SIZE;
  },
  applyTransposed(y, out) {
    for (let i = SIZE - 1, sum = 0; i >= 0; i--) out[i] = sum += y[i] / SIZE;
  },
};
const times = Array.from({ length: SIZE }, (_, i) => (i + 1) / SIZE);
const readings = noisy(
  times.map((t) => (1 - Math.cos(2 * Math.PI * t)) / (2 * Math.PI)),
  0.01,
  0,
);

test.each([0, 1, 2])("a large operator needs no options, with penalty %d", (penalty) => {
  const result = tikhonov(integral, readings.data, { penalty });
  expect(result.status).toBe("converged");
  expect(result.sigma / readings.sigma).toBeCloseTo(1, 1);
  expect(
    relativeError(
      result.x,
      times.map((t) => Math.sin(2 * Math.PI * t)),
    ),
  ).toBeLessThan(0.03);
});

test("an unfinished run says so", () => {
  expect(tikhonov(integral, readings.data, { maxIterations: 5 }).status).toBe("iteration-limit");
  const controller = new AbortController();
  const onProgress = ({ iterations }) => iterations === 3 && controller.abort();
  const options = { onProgress, signal: controller.signal };
  expect(tikhonov(integral, readings.data, options)).toMatchObject({
    status: "aborted",
    iterations: 3,
  });
  expect(lsqr(integral, readings.data, options)).toMatchObject({
    status: "aborted",
    iterations: 0,
  });
});
