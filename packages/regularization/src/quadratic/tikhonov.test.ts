import { describe, expect, test } from "vitest";
import { classic, noisy, normals, relativeError } from "../../test/classic.ts";
import {
  apply,
  diagonal,
  differenced,
  identity,
  kronecker,
  normalInverse,
  operatorOf,
  product,
  transpose,
} from "../../test/reference.ts";
import { decompose } from "./decomposition.ts";
import { tikhonov } from "./solvers.ts";

const SIZE = 12;
const random = (rows, columns, seed = 0) =>
  Array.from({ length: rows }, (_, i) => normals(columns, 100 * seed + i));
const scaled = (scales, rows) => product(diagonal(scales), rows);
const close = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));

const first = differenced(identity(SIZE));
const mass = normals(SIZE, 7).map(Math.exp);
const grid = Array.from({ length: SIZE }, (_, i) => i + 0.1 * i * i);
const gaps = apply(first, grid);
const slopes = scaled(
  gaps.map((gap) => 1 / gap),
  first,
);
const bends = scaled(
  gaps.slice(1).map((gap, i) => Math.sqrt(2 / (gap + gaps[i]))),
  differenced(slopes),
);
const [down, across] = [3, 4].map((size) => differenced(identity(size)));
const onBoth = (a, b) => [...kronecker(a, identity(4)), ...kronecker(identity(3), b)];
const root = (values) => diagonal(values.map(Math.sqrt));
const gapped = diagonal(normals(SIZE, 8).with(0, 0).with(5, 0));

const penalties = [
  ["order 0", {}, identity(SIZE)],
  ["mass", { mass }, root(mass)],
  ["order 1", { penalty: 1 }, first],
  ["order 2", { penalty: 2 }, differenced(first)],
  ["order 2 with mass", { penalty: 2, mass }, product(root(mass.slice(1, -1)), differenced(first))],
  ["order 1, uneven", { penalty: 1, grid }, product(root(gaps), slopes)],
  ["order 2, uneven", { penalty: 2, grid }, bends],
  ["order 1 on 3 × 4", { penalty: 1, shape: [3, 4] }, onBoth(down, across)],
  [
    "order 2 on 3 × 4",
    { penalty: 2, shape: [3, 4] },
    onBoth(differenced(down), differenced(across)),
  ],
  [
    "order 1 on an uneven plane",
    {
      penalty: 1,
      grid: [
        [0, 1, 4],
        [0, 2, 4, 5],
      ],
    },
    [
      ...kronecker(product(root([1, 1 / 3]), down), root([1, 2, 1.5, 0.5])),
      ...kronecker(root([0.5, 2, 1.5]), product(root([0.5, 0.5, 1]), across)),
    ],
  ],
  ["a wide matrix", { penalty: random(9, SIZE, 1) }, random(9, SIZE, 1)],
  ["a tall matrix", { penalty: onBoth(down, across) }, onBoth(down, across)],
  ["a diagonal with gaps", { penalty: gapped }, gapped],
  ["a wide diagonal", { penalty: gapped.slice(0, -1) }, gapped.slice(0, -1)],
];
const matrices = [
  ["tall", random(20, SIZE)],
  ["wide", random(7, SIZE)],
  ["of rank 5", product(random(15, 5, 2), random(5, SIZE, 3))],
];

describe.each(matrices)("a matrix that is %s", (_, matrix) => {
  const data = normals(matrix.length, 50);
  const weights = normals(matrix.length, 51).map(Math.exp).with(2, 0);
  const prior = normals(SIZE, 52);
  const weighted = product(root(weights), matrix);

  test.each(penalties)("%s: solves the normal equations", (_, options, penalty) => {
    const inverse = normalInverse(weighted, penalty, 0.7);
    const gain = product(inverse, transpose(weighted));
    const misfit = (x) =>
      apply(
        root(weights),
        apply(matrix, x).map((fit, i) => data[i] - fit),
      );
    const step = apply(gain, misfit(prior));
    const expected = step.map((value, j) => value + prior[j]);
    for (const solver of ["svd", "golub-kahan"]) {
      const result = tikhonov(matrix, data, { ...options, lambda: 0.7, weights, prior, solver });
      expect(result.status).toBe("converged");
      expect([...result.x]).toEqual(close(expected));
      expect(result.residualNorm).toBeCloseTo(Math.hypot(...misfit(expected)), 9);
      expect(result.penaltyNorm).toBeCloseTo(Math.hypot(...apply(penalty, step)), 9);
    }

    const band = decompose(matrix, { ...options, weights }).uncertainty({ lambda: 0.7, sigma: 2 });
    expect([...band.noise]).toEqual(close(gain.map((row) => 2 * Math.hypot(...row))));
    expect([...band.posterior]).toEqual(close(inverse.map((row, j) => 2 * Math.sqrt(row[j]))));
    expect([...band.resolution]).toEqual(close(product(gain, weighted).map((row, j) => row[j])));
  });
});

test("rows, a Matrix and an operator are the same matrix, and are left alone", () => {
  const { matrix, exact } = classic("shaw", 16);
  const data = Object.freeze(noisy(exact, 0.01, 0).data);
  const { x } = tikhonov(Object.freeze(matrix.map(Object.freeze)), data, { lambda: "gcv" });
  const entries = { rows: 16, columns: 16, get: (i, j) => matrix[i][j], apply: () => null };
  for (const same of [entries, operatorOf(matrix)]) {
    expect(tikhonov(same, data, { lambda: "gcv" }).x).toEqual(x);
  }
});

describe.each(["svd", "golub-kahan"])("by %s", (solver) => {
  const solve = (matrix, data, options) => tikhonov(matrix, data, { ...options, solver });

  test("zero data, a zero matrix and a null space that fits everything need no λ", () => {
    for (const lambda of ["auto", "gcv", "l-curve", "discrepancy", "quasi-optimality"]) {
      expect([...solve(random(3, 2), [0, 0, 0], { lambda }).x]).toEqual([0, 0]);
      const blind = solve([[0, 0]], [3], { lambda, prior: [1, 2] });
      expect([...blind.x, blind.residualNorm]).toEqual([1, 2, 3]);
      expect([...solve(identity(2), [1, 2], { lambda, penalty: 2 }).x]).toEqual(close([1, 2]));
      expect([...solve([[1, 1, 1]], [6], { lambda, penalty: 1 }).x]).toEqual(close([2, 2, 2]));
    }
  });

  test("λ = 0 gives the least-squares solution of least norm", () => {
    expect([
      ...solve(
        [
          [1, 1],
          [1, 1],
        ],
        [1, 3],
        { lambda: 0 },
      ).x,
    ]).toEqual(close([1, 1]));
  });

  test("what neither the data nor the penalty see keeps the prior", () => {
    const { x } = solve(down, [2, 4], { lambda: 1, penalty: 1, prior: [5, 5, 5] });
    expect([...x]).toEqual(close([11 / 3, 14 / 3, 20 / 3]));
  });

  test("exact data for a well-posed problem come back unsmoothed", () => {
    const truth = normals(SIZE, 9);
    for (const matrix of [identity(SIZE), random(SIZE, SIZE), random(30, SIZE)]) {
      expect(relativeError(solve(matrix, apply(matrix, truth)).x, truth)).toBeLessThan(1e-6);
    }
  });

  test("units change nothing but the scale", () => {
    const { matrix, exact } = classic("phillips", 24);
    const { data } = noisy(exact, 0.01, 1);
    const small = matrix.map((row) => row.map((entry) => 1e-30 * entry));
    for (const lambda of ["auto", "gcv", "l-curve", "discrepancy", "quasi-optimality"]) {
      const { x } = solve(
        small,
        data.map((value) => 1e20 * value),
        { lambda },
      );
      const expected = solve(matrix, data, { lambda }).x.map((value) => 1e50 * value);
      expect(relativeError(x, expected)).toBeLessThan(1e-3);
    }
  });
});

test.each([
  [{ lambda: -1 }, /lambda.*-1/],
  [{ lambda: "gvc" }, /gcv.*gvc/],
  [{ penalty: 3 }, /penalty.*3/],
  [{ penalty: [[1, 2, 3]] }, /2 columns, but has 3/],
  [{ penalty: identity(2), mass: [1, 1] }, /no grid, shape or mass/],
  [{ grid: [1, 1] }, /grid must increase/],
  [{ shape: [2, 2] }, /2 points, but has 2 × 2/],
  [{ weights: [1, -1] }, /weights\[1\]/],
  [{ mass: [1, 0] }, /mass\[1\]/],
  [{ prior: [1] }, /prior must have 2/],
  [{ sigma: 1, noise: 1 }, /not both/],
  [{ sigma: NaN }, /sigma.*NaN/],
  [{ solver: "qr" }, /solver.*qr/],
])("%j is refused", (options, message) => {
  expect(() => tikhonov(identity(2), [1, 2], options)).toThrow(message);
});

test("a bad matrix or bad data are named", () => {
  expect(() => tikhonov([[1, 2], [3]], [1, 2])).toThrow(/matrix\[1\] must have 2/);
  expect(() => tikhonov([[1, NaN]], [1])).toThrow(/matrix\[0\]\[1\]/);
  expect(() => tikhonov([1, 2], [1, 2])).toThrow(/list of rows/);
  expect(() => tikhonov([], [])).toThrow(/rows/);
  expect(() => tikhonov([[1]], [Infinity])).toThrow(/data\[0\]/);
  expect(() => tikhonov(operatorOf([[NaN]]), [1])).toThrow(/gave NaN/);
});
