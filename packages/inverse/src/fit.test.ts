import { expect, test } from "vitest";
import { fit, settle } from "./index.ts";

const times = [0, 1, 2, 3];
const line = { predict: ([a, b]) => times.map((t) => a + b * t) };
const unknowns = [
  { name: "a", guess: 0 },
  { name: "b", guess: 0 },
];
const data = [{ values: [1, 3, 2, 6] }];

test("a straight line has the textbook's interval", () => {
  const { estimates, rms } = fit(line, data, { unknowns });
  const error = Math.sqrt(2.1 / 5);
  expect(estimates[1]).toMatchObject({
    value: expect.closeTo(1.4, 4),
    standardError: expect.closeTo(error, 4),
    interval: [-1, 1].map((side) => expect.closeTo(1.4 + side * 4.302653 * error, 3)),
  });
  expect(rms).toBeCloseTo(Math.sqrt(4.2 / 4), 6);
});

test("sigma weights the readings, and sets the least standard error", () => {
  const mean = { predict: ([a]) => [a, a] };
  const [estimate] = fit(mean, [{ values: [0, 5], sigma: [10, 20] }], {
    unknowns: [unknowns[0]],
  }).estimates;
  expect(estimate.value).toBeCloseTo(1, 5);
  expect(estimate.standardError).toBeCloseTo(Math.sqrt(80), 4);
});

test("the log scale gives the geometric mean, even from a prediction of 0", () => {
  const mean = { predict: ([a]) => [a, a] };
  const result = fit(mean, [{ values: [1, 100], scale: "log" }], { unknowns: [unknowns[0]] });
  expect(result.estimates[0].value).toBeCloseTo(10, 1);
  expect(result.rms).toBeCloseTo(Math.log(10), 5);
});

test("exact tangents replace the differences", () => {
  let solves = 0;
  const model = {
    predict(p) {
      solves++;
      return line.predict(p);
    },
    linearize: (p) => ({ prediction: line.predict(p), tangent: line.predict }),
  };
  const start = unknowns.map((unknown) => ({ ...unknown, guess: 1 }));
  expect(fit(model, data, { unknowns: start }).estimates[1].value).toBeCloseTo(1.4, 10);
  expect(solves).toBe(2);
});

test("a trial at which the model throws is rejected, but a failure at the guess is passed on", () => {
  let failures = 0;
  const model = {
    predict([a]) {
      if (a > 1) return [Math.log(a - 1), Math.log(a - 1)];
      failures++;
      throw new Error("no solution");
    },
  };
  const from = (guess) => fit(model, [{ values: [-4, -4] }], { unknowns: [{ name: "a", guess }] });
  expect(from(9).estimates[0].value).toBeCloseTo(1 + Math.exp(-4), 8);
  expect(failures).toBeGreaterThan(0);
  expect(() => from(0)).toThrow("no solution");
});

/** A line whose slope is too large by 1/n². */
function family(most) {
  return {
    start: 1,
    axes: [{ finer: (n) => 2 * n }],
    affordable: (n) => n <= most,
    model: (n) => ({
      predict([a, b]) {
        return line.predict([a, b + 1 / n ** 2]);
      },
    }),
  };
}
const precise = [
  { values: [1, 3, 2, 6].map((y, t) => 0.9 + 1.4 * t + (y - 0.9 - 1.4 * t) / 1000) },
];

test("the grid is refined until its shift is small beside the standard error", () => {
  const { estimates, grid, status } = fit(family(1e6), precise, { unknowns });
  const { value, standardError, gridShift } = estimates[1];
  expect(status).toBe("converged");
  expect(gridShift * grid ** 2).toBeCloseTo(1, 3);
  expect(Math.abs(value - 1.4)).toBeLessThan(0.1 * standardError);
});

test("a grid that cannot be made fine enough is no success", () => {
  expect(fit(family(4), precise, { unknowns }).status).toBe("grid-limit");
  expect(settle(family(4), [0, 0], { allowed: (u) => u.map(() => 1e-6) }).status).toBe(
    "grid-limit",
  );
});

test("a prediction settles, with its remaining error", () => {
  const { grid, errors, prediction } = settle(family(1e6), [0, 1], {
    allowed: (u) => u.map(() => 1e-3),
  });
  expect(grid).toBe(64);
  expect(errors[3]).toBeCloseTo(prediction[3] - 3, 12);
});

test("a search that is held up by values that the model refuses has not converged", () => {
  const times = [1, 2, 3, 4, 5];
  const predict = ([a, k]) => times.map((t) => (k > 0.5 ? Number.NaN : a * Math.exp(-k * t)));
  const unknowns = [
    { name: "a", guess: 1 },
    { name: "k", guess: 0.2 },
  ];
  const found = fit({ predict }, [{ values: times.map((t) => 2 * Math.exp(-t)) }], { unknowns });
  expect(found).toMatchObject({
    status: "stalled",
    message: expect.stringContaining("cannot be solved"),
  });
});
