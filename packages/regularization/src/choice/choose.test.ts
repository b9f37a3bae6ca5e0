import { expect, test } from "vitest";
import { bestErrorOf } from "../../test/best-error.ts";
import { CLASSICS, classic, noisy, relativeError } from "../../test/classic.ts";
import { diagonal } from "../../test/reference.ts";
import { estimateNoise } from "../noise.ts";
import { decompose } from "../quadratic/decomposition.ts";
import { tikhonov } from "../quadratic/solvers.ts";

test.each(CLASSICS)("%s: the default is within twice the best error in 90 of 100 draws", (name) => {
  const problem = classic(name, 64);
  const [factored, bestError] = [decompose(problem.matrix), bestErrorOf(problem)];
  const hits = [0, 0];
  for (let seed = 0; seed < 100; seed++) {
    const { data, sigma } = noisy(problem.exact, 0.01, seed);
    const allowed = 2 * bestError(data);
    for (const [k, settings] of [{}, { sigma }].entries()) {
      hits[k] += Number(
        relativeError(factored.tikhonov(data, settings).x, problem.truth) <= allowed,
      );
    }
  }
  expect(Math.min(...hits)).toBeGreaterThanOrEqual(90);
});

// On a diagonal matrix each rule can be written from its definition.
const values = Array.from({ length: 24 }, (_, i) => 0.6 ** i);
const solution = (data, lambda) => values.map((s, i) => (s * data[i]) / (s * s + lambda ** 2));
const residual = (data, lambda) =>
  Math.hypot(...values.map((s, i) => data[i] / (1 + (s / lambda) ** 2)));
const H = 1e-3;
const DEFINITIONS = {
  gcv: (data, lambda) =>
    residual(data, lambda) / values.reduce((sum, s) => sum + 1 / (1 + (s / lambda) ** 2), 0),
  "quasi-optimality"(data, lambda) {
    const [before, after] = [-H, H].map((h) => solution(data, lambda * Math.exp(h)));
    return Math.hypot(...after.map((value, i) => value - before[i]));
  },
  "l-curve"(data, lambda) {
    const [[dx, ddx], [dy, ddy]] = [residual, (b, l) => Math.hypot(...solution(b, l))].map(
      (size) => {
        const [a, b, c] = [-H, 0, H].map((h) => Math.log(size(data, lambda * Math.exp(h))));
        return [(c - a) / 2, a - 2 * b + c];
      },
    );
    return (ddx * dy - dx * ddy) / Math.hypot(dx, dy) ** 3;
  },
};

test.each(Object.keys(DEFINITIONS))("%s agrees with a dense scan, among several minima", (rule) => {
  const [low, high] = rule === "gcv" ? [1e-4 * values[23], 1e4] : [values[23], 1];
  const scan = Array.from({ length: 2001 }, (_, k) => low * (high / low) ** (k / 2000));
  let contested = 0;
  for (let seed = 0; seed < 20; seed++) {
    const { data } = noisy(
      values.map((s, i) => s ** 1.5 * (i % 6 < 3 ? 1 : 0.02)),
      0.003,
      seed,
    );
    const scores = scan.map((lambda) => DEFINITIONS[rule](data, lambda));
    const best = scores.indexOf(Math.min(...scores));
    contested += Number(scores.filter((v, k) => v < scores[k - 1] && v < scores[k + 1]).length > 1);
    const { lambda, status, curve } = tikhonov(diagonal(values), data, { lambda: rule });
    expect(Math.abs(Math.log(lambda / scan[best]))).toBeLessThan(0.02);
    expect(status).toBe(best === 0 || best === 2000 ? "edge" : "converged");
    expect(curve.residualNorm[50] / residual(data, curve.parameter[50])).toBeCloseTo(1, 10);
  }
  expect(contested).toBeGreaterThan(3);
});

test("a best λ on either edge is reported", () => {
  const matrix = diagonal(values);
  const clean = tikhonov(matrix, values, { lambda: "gcv" });
  expect(clean).toMatchObject({ status: "edge", lambda: clean.curve.parameter[0] });
  const rough = tikhonov(matrix, values.toReversed(), { lambda: "gcv" });
  expect(rough).toMatchObject({ status: "edge", lambda: rough.curve.parameter.at(-1) });
  expect(tikhonov(diagonal([1, 0.9]), [1, 1], { lambda: "l-curve" }).status).toBe("edge");
});

test("the discrepancy principle meets its target, or says why not", () => {
  const solve = (noise) =>
    tikhonov([[1], [0]], [2, 1], { lambda: "discrepancy", noise, safety: 1 });
  expect(solve(Math.SQRT2).lambda).toBeCloseTo(1, 7);
  expect(solve(0.5).status).toBe("noise-not-reached");
  expect(solve(3).status).toBe("edge");
});

test("the noise is estimated with or without a matrix, and past a jump", () => {
  const { matrix, exact } = classic("phillips", 50, 1000);
  const { data, sigma } = noisy(exact, 0.01, 0);
  expect(tikhonov(matrix, data).sigma / sigma).toBeCloseTo(1, 1);
  const stepped = data.map((value, i) => value + (i > 400 ? 50 : 0));
  expect(Math.abs(estimateNoise(stepped) / sigma - 1)).toBeLessThan(0.1);
});
