import { describe, expect, test } from "vitest";
import {
  asOperator,
  blur,
  error,
  identity,
  identityOperator,
  noisy,
  normals,
  pull,
  range,
  sourceToState,
  times,
} from "../../test/sparse-problems.ts";
import {
  chambollePock,
  fista,
  leastAbsolute,
  proximalAbsolute,
  proximalBounds,
  proximalGroups,
  proximalSquare,
  totalVariation,
} from "../index.ts";

describe.each([
  ["fista", fista],
  ["chambollePock", chambollePock],
])("%s", (_, method) => {
  const rows = range(20, (i) => normals(30, i + 1));
  const data = normals(20, 50);

  test.each([
    ["absolute", proximalAbsolute([1, 1, 2, 1]), [2, -3, 0, 0]],
    ["square", proximalSquare(3), [0.75, -1, 0.125, 0]],
    ["groups", proximalGroups(2, 1), [2.4, -3.2, 0, 0]],
    ["bounds", proximalBounds({ min: [0, 0, 0, 1], max: 2 }), [2, 0, 0.5, 1]],
  ])("the %s penalty has its closed form", (_, penalty, expected) => {
    const { x, status } = method(identity(4), [3, -4, 0.5, 0], { penalty, tolerance: 1e-10 });
    expect(status).toBe("converged");
    expect(error(x, expected)).toBeLessThan(1e-9);
  });

  test.each([1, 1e6, 1e-6])("the lasso's conditions hold, with entries of size %f", (size) => {
    const scaled = asOperator(rows.map((row) => row.map((a) => a * size)));
    const { x, status } = method(scaled, data, {
      penalty: proximalAbsolute(size),
      tolerance: 1e-10,
    });
    expect(status).toBe("converged");
    expect(x).toContain(0);
    pull(
      rows,
      data,
      x.map((value) => value * size),
    ).forEach((p, j) => {
      if (x[j] === 0) expect(Math.abs(p)).toBeLessThan(1);
      else expect(p).toBeCloseTo(Math.sign(x[j]), 7);
    });
  });

  test("weights give the weighted mean, and no data give 0", () => {
    const options = { penalty: proximalSquare(0), tolerance: 1e-10 };
    expect(
      method([[1], [1], [1]], [1, 5, 99], { ...options, weights: [3, 1, 0] }).x[0],
    ).toBeCloseTo(2, 8);
    expect(method([[1]], [0], options)).toMatchObject({
      status: "converged",
      x: Float64Array.of(0),
    });
  });

  test("a cap, a signal and a broken map are reported", () => {
    const penalty = proximalAbsolute(1);
    const capped = method(rows, data, { penalty, maxIterations: 7 });
    expect(capped).toMatchObject({ status: "iteration-limit", iterations: 7 });
    expect(capped.optimality).toBeGreaterThan(1e-3);
    expect(method(rows, data, { penalty, signal: AbortSignal.abort() }).status).toBe("aborted");
    expect(() => method(rows, data, { penalty: (v) => v.fill(NaN) })).toThrow("NaN");
    expect(() => method(rows, data, { penalty: 1 })).toThrow("proximal map");
    expect(() => method(rows, data, { penalty: proximalAbsolute(-1) })).toThrow("but is -1");
  });
});

describe("an absolute misfit", () => {
  // Example 1 of Oulmelk, Srati and Afraites (2023), with three outliers. The expected values are
  // from a separate implementation.
  const matrix = sourceToState({
    cells: 50,
    order: 0.5,
    gammaOfTwoLessOrder: Math.sqrt(Math.PI) / 2,
    eigenvalue: (cosine) => 5000 * (1 - cosine),
  });
  const source = range(49, (j) => Math.PI ** 2 * Math.sin((Math.PI * (j + 1)) / 50));
  const data = times(matrix, source).map((g, j) => g + ({ 9: 0.5, 24: -0.5, 39: 0.5 }[j] ?? 0));
  const maps = { misfit: proximalAbsolute(0.5), penalty: proximalSquare(1e-3) };

  test.each([
    [
      "the front door",
      () => leastAbsolute(matrix, data, { lambda: Math.sqrt(2e-3), tolerance: 1e-7 }),
    ],
    [
      "a penalty as a term",
      () =>
        chambollePock(matrix, data, {
          misfit: maps.misfit,
          terms: [{ matrix: identityOperator(49), penalty: maps.penalty }],
          tolerance: 1e-7,
        }),
    ],
    [
      "accelerated steps",
      () =>
        chambollePock(matrix, data, {
          ...maps,
          step: 100,
          convexity: 1e-3,
          maxIterations: 20000,
          tolerance: 1e-9,
        }),
    ],
  ])("recovers a source in spite of outliers, by %s", (_, run) => {
    const { x } = run();
    const terms = times(matrix, x).map((g, j) => Math.abs(g - data[j]) + 1e-3 * x[j] ** 2);
    expect(terms.reduce((a, b) => a + b) / 100).toBeCloseTo(0.0393521, 6);
    expect(Math.abs(error(x, source) / 2.866e-3 - 1)).toBeLessThan(0.02);
  });

  test("gives the median, and obeys a bound", () => {
    const fit = (options) =>
      leastAbsolute(
        range(5, () => [1]),
        [1, 900, 3, 2, 7],
        { lambda: 0, ...options },
      );
    expect(fit({}).x[0]).toBeCloseTo(3, 2);
    expect(fit({ tolerance: 1e-12 }).x[0]).toBeCloseTo(3, 8);
    expect(fit({ max: 2.5 }).x[0]).toBe(2.5);
  });

  test("chooses λ from the readings that are not outliers", () => {
    const truth = range(60, (j) => Math.sin(j / 10));
    const readings = noisy(times(blur(60, 2), truth), 0.01).map((b, i) =>
      i % 13 === 5 ? b + 5 : b,
    );
    const { x, status } = leastAbsolute(blur(60, 2), readings, { penalty: 2 });
    expect(status).toBe("converged");
    expect(error(x, truth)).toBeLessThan(0.03);
  });
});

describe("total variation", () => {
  const exact = { tolerance: 1e-10 };

  test("moves each plateau by λ over its length, along either axis of an image too", () => {
    const [line, expected] = [
      [0, 0, 0, 0, 1, 1],
      [0.1, 0.1, 0.1, 0.1, 0.8, 0.8],
    ];
    for (const [shape, at] of [
      [[6], (k) => k],
      [[3, 6], (k) => k % 6],
      [[6, 3], (k) => Math.floor(k / 3)],
    ]) {
      const size = shape.reduce((a, b) => a * b);
      const { x } = totalVariation(
        identity(size),
        range(size, (k) => line[at(k)]),
        { lambda: 0.4, shape, ...exact },
      );
      expect(
        error(
          x,
          range(size, (k) => expected[at(k)]),
        ),
      ).toBeLessThan(1e-8);
    }
  });

  test.each([
    [true, Math.SQRT2],
    [false, 2],
  ])("a corner pixel, isotropic: %s", (isotropic, edge) => {
    const { x } = totalVariation(identity(4), [1, 0, 0, 0], {
      lambda: 0.1,
      shape: [2, 2],
      isotropic,
      ...exact,
    });
    expect(error(x, [1 - 0.1 * edge, ...range(3, () => (0.1 * edge) / 3)])).toBeLessThan(1e-8);
  });

  const matrix = blur(48, 2);
  const steps = range(48, (j) => [0, 2, 0.5, 0][Math.floor(j / 12)]);
  const data = noisy(times(matrix, steps), 0.02);

  test("after a blur, the running sum of Aᵀr stays within λ and meets it at each jump", () => {
    const { x } = totalVariation(matrix, data, { lambda: 0.05, ...exact });
    let sum = 0;
    pull(matrix, data, x).forEach((p, j) => {
      sum -= p / 0.05;
      expect(Math.abs(sum)).toBeLessThan(j < 47 ? 1 + 1e-6 : 1e-6);
      if (Math.abs(x[j + 1] - x[j]) > 1e-6) expect(sum).toBeCloseTo(Math.sign(x[j + 1] - x[j]), 6);
    });
  });

  test("finds λ from the noise's norm, or with no help", () => {
    const noise = 0.02 * Math.hypot(...normals(48, 0));
    const told = totalVariation(matrix, data, { noise, min: 0 });
    expect(Math.abs(told.residualNorm / noise - 1)).toBeLessThan(0.03);
    expect(Math.min(...told.x)).toBeGreaterThanOrEqual(0);
    expect(told.curve.parameter).toContain(told.lambda);
    const spoilt = data.with(30, 40);
    for (const { x, status } of [
      told,
      totalVariation(matrix, data),
      totalVariation(matrix, spoilt, { misfit: "absolute" }),
    ]) {
      expect(status).toBe("converged");
      expect(error(x, steps)).toBeLessThan(error(data, steps) / 3);
    }
  });

  test("cleans an image, and tells the noise that it found", () => {
    const square = range(576, (k) => Number(k % 24 > 10 && k > 240));
    const picture = noisy(square, 0.1);
    const { x, sigma } = totalVariation(identityOperator(576), picture, { shape: [24, 24] });
    expect(Math.abs(sigma / 0.1 - 1)).toBeLessThan(0.2);
    expect(error(x, square)).toBeLessThan(error(picture, square) / 2);
  });

  test("whatever falls short says so", () => {
    expect(totalVariation(identity(4), [0, 1, 0, 1], { sigma: 5 }).status).toBe("edge");
    expect(totalVariation(identity(4), [0, 1, 0, 1], { sigma: 0.01, max: 0.5 }).status).toBe(
      "noise-not-reached",
    );
    expect(totalVariation(matrix, data, { maxIterations: 5 }).status).toBe("iteration-limit");
    expect(() => totalVariation(matrix, data, { shape: [7, 7] })).toThrow("[7, 7]");
    expect(() => totalVariation(matrix, data, { lambda: -1 })).toThrow("but is -1");
  });
});
