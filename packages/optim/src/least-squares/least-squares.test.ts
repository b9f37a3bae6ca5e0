import { expect, test } from "vitest";
import { leastSquares } from "../index.ts";

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];
const line = ([a, b]) => [1, 3, 2, 6].map((y, x) => a + b * x - y);

test("a straight line has the textbook's estimates and covariance", () => {
  // Sxx = 5, mean x = 1.5, and the residual variance is 4.2 / 2.
  const { x, standardErrors, covariance, value } = leastSquares(line, { start: [0, 0] });
  expect([x[0], x[1], value]).toEqual([0.9, 1.4, 4.2].map((v) => expect.closeTo(v, 7)));
  expect(standardErrors[0]).toBeCloseTo(Math.sqrt(2.1 * (1 / 4 + 2.25 / 5)), 6);
  expect(standardErrors[1]).toBeCloseTo(Math.sqrt(2.1 / 5), 6);
  expect(covariance[0][1]).toBeCloseTo((-2.1 * 1.5) / 5, 6);
  const known = leastSquares(line, { start: [0, 0], variance: 1 });
  expect(known.standardErrors[1]).toBeCloseTo(Math.sqrt(1 / 5), 6);
});

test("bounds hold at every evaluation, and the answer lies exactly on one", () => {
  const bounds = [
    [-2, 0.5],
    [-1, 3],
  ];
  const guarded = (p) => {
    expect(p.every((value, k) => value >= bounds[k][0] && value <= bounds[k][1])).toBe(true);
    return rosenbrock(p);
  };
  const { x, status } = leastSquares(guarded, { start: [-2, 3], bounds });
  expect([status, x[0]]).toEqual(["converged", 0.5]);
  expect(x[1]).toBeCloseTo(0.25, 7);
});

test("equal bounds fix a variable, which then costs no degree of freedom", () => {
  const bounds = [
    [1, 1],
    [-9, 9],
  ];
  const { x, standardErrors } = leastSquares(line, { start: [1, 0], bounds });
  expect(x[1]).toBeCloseTo(19 / 14, 7);
  expect([...standardErrors]).toEqual([0, expect.closeTo(Math.sqrt((30 - 361 / 14) / 42), 6)]);
});

test("a point that is not finite is rejected, and the search goes on", () => {
  let rejected = 0;
  const residuals = ([x]) => {
    if (x <= 0.5) rejected++;
    return [Math.log(x - 0.5) + 5];
  };
  expect(leastSquares(residuals, { start: [10] }).x[0]).toBeCloseTo(0.5 + Math.exp(-5), 10);
  expect(rejected).toBeGreaterThan(0);
});

test("variables of very different sizes, one starting at zero", () => {
  const times = [0, 1e6, 2e6, 3e6, 5e6];
  const curve = ([a, k, c], t) => a * Math.exp(-k * t) + c;
  const residuals = (p) => times.map((t) => curve(p, t) - curve([4e9, 7e-7, 2e8], t));
  const { x, status } = leastSquares(residuals, { start: [1e9, 1e-7, 0] });
  expect(status).toBe("converged");
  for (const [k, value] of [4e9, 7e-7, 2e8].entries()) expect(x[k] / value).toBeCloseTo(1, 8);
});

test("a model in single precision converges once its precision is stated", () => {
  const residuals = ([k]) => [1, 2, 3].map((t) => Math.fround(Math.exp(-k * t)) - Math.exp(-t / 3));
  const { x, status } = leastSquares(residuals, { start: [2], precision: 1e-7 });
  expect([status, x[0]]).toEqual(["converged", expect.closeTo(1 / 3, 5)]);
});

test("variables that act only together have no standard error, and the others keep theirs", () => {
  const result = leastSquares(([a, b, c]) => line([a, b * c]), { start: [0, 1, 3] });
  expect(result.status).toBe("converged");
  expect(result.x[1] * result.x[2]).toBeCloseTo(1.4, 6);
  expect([...result.standardErrors].map(Number.isFinite)).toEqual([true, false, false]);
});

test("a given Jacobian saves the differences, and a wrong one is no success", () => {
  const jacobian = ([x]) => [
    [-20 * x, -1],
    [10, 0],
  ];
  const start = [-1.2, 1];
  const result = leastSquares(rosenbrock, { start, jacobian });
  expect([...result.x]).toEqual([expect.closeTo(1, 10), expect.closeTo(1, 10)]);
  expect(result.evaluations).toBeLessThan(40);
  const wrong = (p) => jacobian(p).map((column) => column.map((entry) => -entry));
  expect(leastSquares(rosenbrock, { start, jacobian: wrong }).status).toBe("stalled");
});

test.each([
  ["iteration-limit", rosenbrock, { maxIterations: 2 }],
  ["evaluation-limit", rosenbrock, { maxEvaluations: 7 }],
  ["aborted", rosenbrock, { signal: AbortSignal.abort() }],
  ["flat", () => [1, 2, 3], {}],
  ["no-finite-value", () => [Number.NaN], {}],
])("%s is named", (status, residuals, options) => {
  expect(leastSquares(residuals, { start: [-1.2, 1], ...options }).status).toBe(status);
});

test("bad arguments are named", () => {
  const run = (options) => () => leastSquares(([x]) => [x], options);
  expect(run({ start: [3], bounds: [[0, 1]] })).toThrow("start[0] must be finite and in [0, 1]");
  expect(run({ start: [0], bounds: [[1, 0]] })).toThrow("bounds[0]");
  expect(run({ start: [] })).toThrow("at least one variable");
  expect(() => leastSquares(([x]) => x, { start: [1] })).toThrow("a list of numbers");
});
