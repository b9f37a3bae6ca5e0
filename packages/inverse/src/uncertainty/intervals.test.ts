import { expect, test } from "vitest";
import { decay, experiment, noise } from "../../test/synthetic.ts";
import { fit } from "../index.ts";

function coverage(count, errors, options = {}) {
  const { model, unknowns, readings, truth } = decay(count);
  const hits = truth.map(() => 0);
  for (let seed = 0; seed < 200; seed++) {
    const { estimates } = fit(model, readings(0.02, errors(seed)), { unknowns, ...options });
    for (const [k, { interval }] of estimates.entries()) {
      hits[k] += Number(interval[0] <= truth[k] && truth[k] <= interval[1]);
    }
  }
  return hits.map((count) => count / 2);
}

test.each([
  ["independent", 40, 0, 0],
  ["independent", 200, 0, 0],
  ["AR(1) at 0.8", 200, 0.8, 0],
  ["a drift under independent", 400, 0.95, 0.5],
])("intervals cover the truth: noise %s, %i readings", (_, count, memory, white) => {
  for (const percent of coverage(count, (seed) => noise(seed, count, memory, white))) {
    expect(percent).toBeGreaterThanOrEqual(90);
    expect(percent).toBeLessThanOrEqual(99);
  }
});

test.each(["huber", "absolute"])("%s intervals cover the truth despite outliers", (loss) => {
  const spiked = (seed) => noise(seed, 100).map((e, k) => (k % 10 === 3 ? 30 * e : e));
  for (const percent of coverage(100, spiked, { loss })) {
    expect(percent).toBeGreaterThanOrEqual(90);
    expect(percent).toBeLessThanOrEqual(99);
  }
});

test("the mean of AR(1) noise is √((1 + φ)/(1 − φ)) times less sure than it looks", () => {
  const { model, unknowns, readings } = experiment(([a]) => a, { a: 1 }, 20_000);
  const { estimates, residuals } = fit(model, readings(1, noise(1, 20_000, 0.8)), { unknowns });
  expect(estimates[0].standardError / estimates[0].plainStandardError / 3).toBeCloseTo(1, 1);
  expect(residuals[0].autocorrelation).toBeCloseTo(0.8, 1);
});

test("each instrument has noise of its own", () => {
  const model = { predict: ([a, b]) => [...Array(500).fill(a), ...Array(500).fill(b)] };
  const data = [{ values: noise(2, 500) }, { values: noise(3, 500).map((e) => 10 * e) }];
  const unknowns = ["a", "b"].map((name) => ({ name, guess: 1 }));
  const errors = fit(model, data, { unknowns }).estimates.map(
    (e) => e.standardError * Math.sqrt(500),
  );
  expect([errors[0], errors[1] / 10]).toEqual([expect.closeTo(1, 0.7), expect.closeTo(1, 0.7)]);
});

test("intercept and slope over t in (0, 5] have the correlation −√3/2", () => {
  const { model, unknowns, readings } = experiment(([a, b], t) => a + b * t, { a: 1, b: 1 }, 1000);
  const { correlations } = fit(model, readings(1, noise(4, 1000)), { unknowns });
  expect(correlations[0][1]).toBeCloseTo(-Math.sqrt(3) / 2, 2);
});

// For a constant exp(a), the exact interval of a is the logarithm of the mean's.
const level = experiment(([a]) => Math.exp(a), { a: 0.1 }, 100);
const levels = level.readings(3, noise(5, 100));
const exact = () => {
  const { values } = levels[0];
  const mean = values.reduce((sum, y) => sum + y, 0) / 100;
  const error = Math.sqrt(values.reduce((sum, y) => sum + (y - mean) ** 2, 0) / 99 / 100);
  return [-1, 1].map((side) => Math.log(mean + side * 1.984217 * error));
};

test("a profile interval follows a lopsided likelihood", () => {
  const { estimates } = fit(level.model, levels, {
    unknowns: level.unknowns,
    intervals: "profile",
  });
  expect(estimates[0].interval).toEqual(exact().map((end) => expect.closeTo(end, 1.7)));
});

test("so does the bootstrap, and its seed repeats it", () => {
  const run = (seed, samples) =>
    fit(level.model, levels, { unknowns: level.unknowns, intervals: "bootstrap", samples, seed })
      .estimates[0].interval;
  expect(run(0, 4000)).toEqual(exact().map((end) => expect.closeTo(end, 1)));
  expect(run(0, 50)).toEqual(run(0, 50));
  expect(run(0, 50)).not.toEqual(run(1, 50));
});

test.each(["profile", "bootstrap"])("%s intervals allow for correlated noise too", (intervals) => {
  const { model, unknowns, readings } = decay(300);
  const width = (options) => {
    const { interval } = fit(model, readings(0.01, noise(6, 300, 0.8)), { unknowns, ...options })
      .estimates[1];
    return interval[1] - interval[0];
  };
  expect(width({ intervals, samples: 1000 }) / width({})).toBeCloseTo(1, 0.7);
});

test("a profile that never rises runs to the bounds", () => {
  const { model, readings } = experiment(([a, b], t) => (a + b) * t, { a: 1, b: 1 }, 30);
  const unknowns = [
    { name: "a", guess: 1, min: -3, max: 4 },
    { name: "b", guess: 1 },
  ];
  const { estimates } = fit(model, readings(0.1, noise(7, 30)), { unknowns, intervals: "profile" });
  expect(estimates[0].interval).toEqual([-3, 4]);
});

test("a true simpler model is rejected about one time in twenty, and a false one nearly always", () => {
  const rejections = (power) => {
    const { model, unknowns, readings } = experiment(
      ([a, p], t) => a * t ** p,
      { a: 1, p: power },
      150,
    );
    const fits = Array.from({ length: 200 }, (_, seed) =>
      fit(model, readings(0.1, noise(seed, 150, 0.8)), { unknowns, simpler: { p: 1 } }),
    );
    return fits.filter(({ simpler }) => simpler.pValue < 0.05).length;
  };
  expect(rejections(1)).toSatisfy((count) => count >= 2 && count <= 20);
  expect(rejections(0.75)).toBeGreaterThan(190);
});
