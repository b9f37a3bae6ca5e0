import { expect, test } from "vitest";
import {
  adam,
  checkGradient,
  conjugateGradient,
  minimize,
  nesterov,
  steepestDescent,
  stopAtDiscrepancy,
  stopWhenIdle,
} from "../index.ts";

function path(f, options) {
  const points = [];
  minimize(f, { ...options, onProgress: ({ current }) => points.push([...current]) });
  return points;
}

test.each([
  [1, -9.9999999e-4],
  [1e-8, -5e-4],
])("Adam's first step on a slope of %f is %f", (slope, move) => {
  const { x } = minimize(([v]) => slope * v, {
    start: [0],
    gradient: () => [slope],
    method: adam(),
    maxIterations: 1,
  });
  expect(x[0]).toBeCloseTo(move, 15);
});

test("Adam follows an independent implementation for 100 steps", () => {
  const points = path(([a, b]) => (a * a + 10 * b * b) / 2, {
    start: [1, -2],
    gradient: ([a, b]) => [a, 10 * b],
    method: adam({ rate: 0.1 }),
  });
  const expected = {
    2: [0.8004122297, -1.8001664857],
    10: [0.0762491606, -1.0245868357],
    100: [0.002936675, 0.0084228001],
  };
  for (const [step, x] of Object.entries(expected))
    expect(points[step]).toEqual(x.map((v) => expect.closeTo(v, 9)));
});

// ½ Σ w_i c_i (x_i − 1)², whose gradient in the inner product with weights w is c (x − 1).
const weights = Array.from({ length: 300 }, (_, i) => 1 + i);
const curvatures = weights.map((_, i) => [1, 10, 100][i % 3]);
const inner = (a, b) => a.reduce((sum, value, i) => sum + weights[i] * value * b[i], 0);
const gradient = (x) => x.map((value, i) => curvatures[i] * (value - 1));
const energy = (x) =>
  inner(
    gradient(x),
    x.map((value) => value - 1),
  ) / 2;
const exactStep = ({ gradient: g, direction }) =>
  -inner(g, direction) /
  inner(
    direction,
    direction.map((d, i) => curvatures[i] * d),
  );
const setting = { start: weights.map(() => 0), gradient, inner };

test.each(["fletcher-reeves", "polak-ribiere", "hager-zhang"])(
  "%s with exact steps needs one step for each distinct curvature",
  (formula) => {
    const result = minimize(energy, {
      ...setting,
      method: conjugateGradient({ formula, lineSearch: exactStep }),
    });
    expect(result).toMatchObject({ status: "converged", iterations: 3, evaluations: 4 });
  },
);

test("a restart at every step is steepest descent, which Nesterov's momentum beats", () => {
  const steps = (method) => minimize(energy, { ...setting, method, tolerance: 1e-6 }).iterations;
  const plain = steps(steepestDescent({ lineSearch: exactStep }));
  expect(steps(conjugateGradient({ restart: 1, lineSearch: exactStep }))).toBe(plain);
  expect(steps(nesterov())).toBeLessThan(plain / 2);
});

test("Nesterov with a given step follows the recurrence", () => {
  const points = path(([v]) => (v * v) / 2, {
    start: [1],
    gradient: (x) => x,
    method: nesterov({ step: 0.2, restart: false }),
  });
  const golden = (1 + Math.sqrt(5)) / 2;
  const share = (golden - 1) / ((1 + Math.sqrt(1 + 4 * golden ** 2)) / 2);
  expect(points.slice(1, 4).flat()).toEqual(
    [0.8, 0.64, 0.8 * (0.64 - 0.16 * share)].map((v) => expect.closeTo(v, 14)),
  );
});

test("the discrepancy rule stops at the first iterate within the noise", () => {
  const norms = [];
  const { status } = minimize(energy, {
    ...setting,
    method: steepestDescent(),
    stop: [stopAtDiscrepancy({ noise: 50 }), stopWhenIdle({ iterations: 5, share: 1e-9 })],
    onProgress: ({ value }) => norms.push(Math.sqrt(value)),
  });
  expect([status, norms.findIndex((norm) => norm <= 50.5)]).toEqual(["stopped", norms.length - 1]);
});

test("L-BFGS solves an obstacle problem in 2000 variables", () => {
  // −u″ = −8 above u = −¼ on (0, 1): the string lies on the obstacle from ¼ to ¾.
  const n = 1999;
  const h = 1 / (n + 1);
  const bendAt = (u, i) => (2 * u[i] - (i > 0 ? u[i - 1] : 0) - (i + 1 < n ? u[i + 1] : 0)) / h;
  const energy = (u) => {
    let sum = 0;
    for (let i = 0; i < n; i++) sum += u[i] * (bendAt(u, i) / 2 + 8 * h);
    return sum;
  };
  const { x, status } = minimize(energy, {
    start: new Float64Array(n),
    bounds: Array(n).fill([-0.25, Infinity]),
    gradient: (u) => u.map((_, i) => bendAt(u, i) + 8 * h),
    tolerance: 1e-5,
  });
  expect([status, x[249], x[999]]).toEqual(["converged", expect.closeTo(4 / 64 - 0.25, 4), -0.25]);
});

test("the gradient checker passes a right gradient and names a wrong entry", () => {
  const f = ([a, b, c]) => Math.sin(a) * b * 1e6 + c * c + Math.exp(c ** 3);
  const right = ([a, b]) => [Math.cos(a) * b * 1e6, Math.sin(a) * 1e6, 0];
  const at = [1, 1e-6, 0];
  expect(checkGradient(f, right, { at }).ok).toBe(true);
  expect(checkGradient(f, (x) => right(x).with(1, 841_000), { at }).message).toContain(
    "variable 1",
  );
  expect(checkGradient(f, (x) => right(x).with(2, Number.NaN), { at }).ok).toBe(false);
  expect(checkGradient(energy, gradient, { at: setting.start, inner }).ok).toBe(true);
  expect(checkGradient(energy, gradient, { at: setting.start }).ok).toBe(false);
});
