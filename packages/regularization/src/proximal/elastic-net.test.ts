import { expect, test } from "vitest";
import {
  asOperator,
  blur,
  error,
  identityOperator,
  noisy,
  normals,
  pull,
  range,
  sourceToState,
  times,
} from "../../test/sparse-problems.ts";
import { elasticNet, fista, proximalAbsolute, proximalSquare } from "../index.ts";

// Example 4.1 of Ruan, Yang and Lu (2016). The expected values are from a separate implementation.
const matrix = sourceToState({
  cells: 100,
  order: 0.7,
  gammaOfTwoLessOrder: 0.8974706963062772,
  eigenvalue: (cosine) => (6e4 * (1 - cosine)) / (2 + cosine),
});
const hat = range(99, (j) => Math.max(0, 5 - Math.abs(j - 49)));
const clean = times(matrix, hat);
const total = (x) => x.reduce((sum, value) => sum + value);
const support = (x) => [...x.keys()].filter((j) => x[j] !== 0).map((j) => j + 1);

function disturbed(exact, level) {
  const errors = exact.map(
    (g, k) => g * level * ((2 * ((7919 * (k + 1) ** 2 + 104729 * (k + 1)) % 10007)) / 10007 - 1),
  );
  return { data: exact.map((g, k) => g + errors[k]), noise: Math.hypot(...errors) };
}

test.each([
  [1e-4, 39, 61, 1.68723644, 24.7095466],
  [1e-5, 42, 58, 2.58159182, 25.0483666],
])(
  "the minimiser at λ = %f, from a matrix, an operator and by FISTA",
  (lambda, from, to, peak, sum) => {
    const [shrink, damp] = [proximalAbsolute(lambda), proximalSquare(lambda / 10)];
    const penalty = (v, step) => [shrink, damp].map((map) => map(v, step));
    for (const { x, status } of [
      elasticNet(matrix, clean, { lambda, ratio: 10 }),
      elasticNet(asOperator(matrix), clean, { lambda, ratio: 10 }),
      fista(matrix, clean, { penalty, tolerance: 1e-12 }),
    ]) {
      expect(status).toBe("converged");
      expect(support(x)).toEqual(range(to - from + 1, (k) => from + k));
      expect(x[49]).toBeCloseTo(peak, 7);
      expect(total(x)).toBeCloseTo(sum, 6);
    }
  },
);

test.each([
  [0.01, 16, 1.25291e-6, 0.2291, 25.024],
  [0.02, 16, 3.06004e-6, 0.30516, 25.041],
  [0.05, 8, 4.78679e-6, 0.43252, 25.095],
])("discrepancy and quasi-optimality at a noise of %f", (level, ratio, lambda, miss, sum) => {
  const { data, noise } = disturbed(clean, level);
  const result = elasticNet(matrix, data, { noise, ratio: range(10, (k) => 2 ** k) });
  expect(result).toMatchObject({ status: "converged", ratio });
  expect(result.lambda / lambda).toBeCloseTo(1, 4);
  expect(error(result.x, hat)).toBeCloseTo(miss, 4);
  expect(total(result.x)).toBeCloseTo(sum, 2);
  const { curve, ratioCurve } = result;
  expect(curve.parameter[0]).toBe(result.lambda);
  expect([...curve.criterion.slice(0, 2)].map(Math.sign)).toEqual([-1, 1]);
  expect(
    ratioCurve.parameter[ratioCurve.criterion.indexOf(Math.min(...ratioCurve.criterion))],
  ).toBe(ratio);
});

test("three spikes are found at a large ratio", () => {
  const { data, noise } = disturbed(
    times(
      matrix,
      range(99, (j) => ({ 19: 8, 49: 12, 74: 6 })[j] ?? 0),
    ),
    0.005,
  );
  const { x } = elasticNet(matrix, data, { noise, ratio: 1000 });
  expect(support(x)).toHaveLength(12);
  for (const [at, sum] of [
    [19, 7.919],
    [49, 11.597],
    [74, 5.948],
  ])
    expect(total(x.slice(at - 3, at + 4))).toBeCloseTo(sum, 2);
});

test("with no options it finds the hat, in any units", () => {
  const { data } = disturbed(clean, 0.01);
  const { x, status, lambda, ratio } = elasticNet(matrix, data);
  expect(status).toBe("converged");
  expect(error(x, hat)).toBeLessThan(2 * 0.2291);
  const scaled = elasticNet(
    matrix.map((row) => row.map((a) => a * 2 ** 20)),
    data.map((b) => b / 2 ** 10),
    { ratio: ratio / 2 ** 30 },
  );
  expect(scaled.lambda / lambda).toBeCloseTo(2 ** 10, 6);
  expect(
    error(
      scaled.x.map((value) => value * 2 ** 30),
      [...x],
    ),
  ).toBeLessThan(1e-6);
});

test("with no options it finds a few entries from fewer readings than unknowns, in no order", () => {
  const rows = range(50, (i) => normals(120, i + 1));
  const truth = range(120, (j) => (j % 25 === 3 ? (-1) ** j : 0));
  expect(error(elasticNet(rows, noisy(times(rows, truth), 0.02)).x, truth)).toBeLessThan(0.03);
});

test("weights, mass and bounds meet the fixed-point condition of their problem", () => {
  const rows = range(12, (i) => normals(30, i + 1));
  const data = normals(12, 99);
  const [weights, mass] = [range(12, (i) => i % 4), range(30, (j) => 0.1 + (j % 5))];
  const { x, status } = elasticNet(rows, data, {
    lambda: 0.2,
    ratio: 3,
    weights,
    mass,
    min: -0.05,
    max: 0.2,
  });
  expect(status).toBe("converged");
  expect([Math.min(...x), Math.max(...x), x.includes(0)]).toEqual([-0.05, 0.2, true]);
  const rooted = rows.map((row, i) => row.map((a) => a * Math.sqrt(weights[i])));
  pull(
    rooted,
    data.map((b, i) => b * Math.sqrt(weights[i])),
    x,
  ).forEach((p, j) => {
    const free = Math.sign(p) * Math.max(Math.abs(p) / mass[j] - 0.2, 0) * (3 / 0.2);
    expect(x[j]).toBeCloseTo(Math.min(Math.max(free, -0.05), 0.2), 7);
  });
});

test("thousands of active unknowns of an operator match the closed form", () => {
  const data = normals(4000, 1);
  const { x } = elasticNet(identityOperator(4000), data, { lambda: 0.5, ratio: 2 });
  expect(
    error(
      x,
      data.map((b) => (Math.sign(b) * Math.max(Math.abs(b) - 0.5, 0)) / 1.25),
    ),
  ).toBeLessThan(1e-9);
});

test("whatever falls short says so", () => {
  const { data, noise } = disturbed(clean, 0.01);
  const capped = elasticNet(matrix, data, { lambda: 1e-6, ratio: 100, maxIterations: 1 });
  expect(capped.status).toBe("iteration-limit");
  expect(capped.optimality).toBeGreaterThan(1e-8);
  expect(elasticNet(matrix, data, { noise: 10, ratio: 10 }).status).toBe("edge");
  expect(elasticNet(matrix, data, { noise, ratio: [1, 100] }).status).toBe("edge");
  expect(elasticNet([[1], [1]], [0, 1], { noise: 0.1, ratio: 1 }).status).toBe("noise-not-reached");
  const controller = new AbortController();
  const onProgress = ({ iterations }) => iterations === 40 && controller.abort();
  expect(elasticNet(matrix, data, { signal: controller.signal, onProgress }).status).toBe(
    "aborted",
  );
  expect([
    ...elasticNet(
      [
        [1, 2],
        [3, 4],
      ],
      [0, 0],
    ).x,
  ]).toEqual([0, 0]);
});

test("bad arguments are named", () => {
  const run = (options) => () => elasticNet([[1]], [1], options);
  expect(run({ lambda: 0 })).toThrow("lambda must be a positive number, but is 0");
  expect(run({ lambda: "lcurve" })).toThrow("but is lcurve");
  expect(run({ ratio: [1, -2] })).toThrow("but is -2");
  expect(run({ min: 2, max: 1 })).toThrow("min 2 to max 1");
});

test("the ratio is not taken from the end where nothing is sparse", () => {
  const spikes = range(40, (j) => Number(j === 12 || j === 28));
  const data = noisy(times(blur(40, 3), spikes), 0.001);
  const { x, ratioCurve } = elasticNet(blur(40, 3), data, {
    sigma: 0.001,
    ratio: range(10, (k) => 4 ** k / 1024),
  });
  expect(ratioCurve.criterion[0]).toBeLessThan(ratioCurve.criterion[4]);
  expect(error(x, spikes)).toBeLessThan(0.3);
});
