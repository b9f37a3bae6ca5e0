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
  times,
} from "../../test/sparse-problems.ts";
import { boundedTikhonov, tikhonov } from "../index.ts";

const matrix = blur(60, 3);
const bump = range(60, (j) => Math.max(0, 1 - ((j - 28) / 15) ** 2) ** 2);
const clean = times(matrix, bump);

function expectMinimum(rows, data, x, max) {
  pull(rows, data, x).forEach((p, j) => {
    expect(x[j] >= 0 && x[j] <= max).toBe(true);
    if (x[j] > 0) expect(p).toBeGreaterThan(-1e-9);
    if (x[j] < max) expect(p).toBeLessThan(1e-9);
  });
}

test.each([
  [0, [1]],
  [1, [-1, 1]],
  [2, [1, -2, 1]],
])("order %i meets the conditions for a minimum in a box", (order, stencil) => {
  const data = noisy(clean, 0.01);
  const penalty = range(60 - order, (i) => range(60, (j) => 0.1 * (stencil[j - i] ?? 0)));
  for (const given of [matrix, asOperator(matrix)]) {
    const { x, status } = boundedTikhonov(given, data, {
      lambda: 0.1,
      penalty: order,
      min: 0,
      max: 0.9,
    });
    expect([status, Math.min(...x), Math.max(...x)]).toEqual(["converged", 0, 0.9]);
    expectMinimum([...matrix, ...penalty], [...data, ...penalty.map(() => 0)], x, 0.9);
  }
});

const uneven = (count) => range(count, (j) => j + Math.sin(j) / 2);

test.each([
  ...[0, 1, 2].flatMap((penalty) => [
    { penalty, grid: uneven(60), mass: range(60, (j) => 1 + (j % 3)) },
    { penalty, grid: [uneven(6), uneven(10)] },
  ]),
  { penalty: blur(60, 0.5) },
])("without bounds it agrees with tikhonov, case %#", (options) => {
  const [ours, theirs] = [boundedTikhonov, tikhonov].map((method) =>
    method(matrix, clean, { lambda: 0.3, ...options }),
  );
  expect(error(ours.x, [...theirs.x])).toBeLessThan(1e-9);
});

test("non-negative least squares copes with wide, singular and ill-conditioned matrices", () => {
  for (let seed = 0; seed < 10; seed++) {
    const wide = range(8, (i) => normals(20, 10 * seed + i));
    const repeated = range(15, (i) => normals(4, 20 * seed + i)).map((row) => [...row, ...row, 0]);
    for (const rows of [wide, repeated, blur(40, 8)]) {
      const data = noisy(
        rows.map(() => 1),
        0.1,
        seed,
      );
      const { x, status } = boundedTikhonov(rows, data, { lambda: 0, min: 0 });
      expect(status).toBe("converged");
      expectMinimum(rows, data, x, Infinity);
    }
  }
});

test("a large operator with weights and mass matches the closed form", () => {
  const data = normals(3000, 1);
  const [weights, mass] = [range(3000, (i) => 1 + (i % 3)), range(3000, (j) => 1 + (j % 7))];
  const { x } = boundedTikhonov(identityOperator(3000), data, {
    lambda: 2,
    min: 0,
    weights,
    mass,
  });
  expect(
    error(
      x,
      data.map((b, i) => Math.max(0, (weights[i] * b) / (weights[i] + 4 * mass[i]))),
    ),
  ).toBeLessThan(1e-9);
});

test("the rules come near the best λ of a scan", () => {
  let near = 0;
  for (let seed = 0; seed < 5; seed++) {
    const data = noisy(clean, 0.01, seed);
    const solve = (options) => boundedTikhonov(matrix, data, { penalty: 2, min: 0, ...options });
    const best = Math.min(...range(16, (k) => error(solve({ lambda: 0.05 * 1.5 ** k }).x, bump)));
    const noise = 0.01 * Math.hypot(...normals(60, seed));
    const [automatic, told] = [solve({}), solve({ noise })];
    expect(told.residualNorm / noise).toBeCloseTo(1.01, 2);
    const { parameter, criterion } = automatic.curve;
    expect(parameter[criterion.indexOf(Math.min(...criterion))]).toBe(automatic.lambda);
    near += [automatic, told].filter(({ x }) => error(x, bump) < 2 * best).length;
  }
  expect(near).toBeGreaterThanOrEqual(9);
});

test("whatever falls short says so", () => {
  const run = (options) =>
    boundedTikhonov(matrix, noisy(clean, 0.01), { min: 0, ...options }).status;
  expect(run({ lambda: 1e-3, maxIterations: 1 })).toBe("iteration-limit");
  expect(run({ sigma: 0.01, max: 0.2 })).toBe("noise-not-reached");
  expect(run({ sigma: 10 })).toBe("edge");
  expect(run({ signal: AbortSignal.abort() })).toBe("aborted");
  expect(() => run({ max: [1, 2] })).toThrow("max must be one number or 60");
});
