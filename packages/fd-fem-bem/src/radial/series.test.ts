import gamma from "@stdlib/math-base-special-gamma";
import { expect, test } from "vitest";
import { radialSeries } from "./series.ts";

const HALF = { dimension: 1.5, order: 0.5, origin: "absorbing" };

function expectRatios(found, expected) {
  for (const [k, value] of expected.entries()) expect(found[k] / value).toBeCloseTo(1, 10);
}

test.each([1, () => 1])("modes and coefficients of %s in dimension 1.5", (initial) => {
  const series = radialSeries({ ...HALF, initial, modes: 3 });
  expectRatios(series.eigenvalues, [7.733336533466, 34.88252157909, 81.764702319437]);
  expectRatios(series.squaredNorms, [0.115666679594]);
  expectRatios(series.coefficientsAt(0), [2.164968763904, -0.646439391766, 1.112265015913]);
  expectRatios(series.coefficientsAt(1), [2.164968763904 * 0.0723602631855]);
});

test("4000 modes give the values of the Laplace transform", () => {
  const cooling = radialSeries({ ...HALF, initial: 1, modes: 4000 });
  expect(cooling.at(0.5, 0.01)).toBeCloseTo(0.5828764548, 9);
  expect(cooling.at(0.5, 0.1)).toBeCloseTo(0.2529572755, 9);
  expect(cooling.at(0.5, 1)).toBeCloseTo(0.085252111, 9);
  expect(cooling.at(0.1, 0.1)).toBeCloseTo(0.1694292627, 9);
  const heating = radialSeries({ ...HALF, source: 1, modes: 4000 });
  expect(heating.at(0.5, 1)).toBeCloseTo(0.1411730414, 9);
});

test("errorAt covers the error of a short sum", () => {
  const series = radialSeries({ ...HALF, initial: 1, modes: 100 });
  expect(Math.abs(series.at(0.5, 0.1) - 0.2529572755)).toBeLessThan(series.errorAt(0.5, 0.1));
  expect(series.errorAt(0.5, 0.1)).toBeLessThan(1e-5);
});

test("a unit source in the first mode is weighted by s^(α−1)", () => {
  const { modeAt } = radialSeries({ ...HALF, modes: 1 });
  const source = { profile: (x) => modeAt(0, x), signal: () => 1 };
  const [first, second] = radialSeries({ ...HALF, source, modes: 2 }).coefficientsAt(1);
  expect(first).toBeCloseTo(0.1199533646, 9);
  expect(second).toBeCloseTo(0, 13);
});

test("sources that are singular at the origin give u = t sin πx", () => {
  const { sin, cos, PI } = Math;
  const source = [
    { profile: (x) => sin(PI * x) / gamma(1.5), power: 0.5 },
    { profile: (x) => PI * (PI * sin(PI * x) - (0.5 / x) * cos(PI * x)), power: 1 },
  ];
  const series = radialSeries({ ...HALF, source });
  expect(Math.abs(series.at(0.5, 0.7) - 0.7)).toBeLessThan(series.errorAt(0.5, 0.7));
  expect(series.errorAt(0.5, 0.7)).toBeLessThan(1e-4);
});

test.each([0.1, 0.6, 1])("order %s: a pulse is the difference of two steps", (order) => {
  const options = { ...HALF, order, modes: 30 };
  const pulse = radialSeries({ ...options, source: { profile: 1, signal: (t) => +(t < 0.9) } });
  const step = radialSeries({ ...options, source: 1 });
  expect(pulse.at(0.4, 1)).toBeCloseTo(step.at(0.4, 1) - step.at(0.4, 0.1), 11);
});

test("a reflecting origin in dimension 3 gives the cooling of a sphere, centre included", () => {
  const sphere = { dimension: 3, order: 1, origin: "reflecting", radius: 2, diffusivity: 0.4 };
  const terms = [1, 2, 3, 4, 5, 6, 7].map(
    (n) => -2 * (-1) ** n * Math.exp(-0.1 * (n * Math.PI) ** 2),
  );
  const centre = terms.reduce((sum, term) => sum + term);
  for (const initial of [1, () => 1]) {
    expect(radialSeries({ ...sphere, initial, modes: 20 }).at(0, 1)).toBeCloseTo(centre, 13);
  }
});

test("a profile that jumps has the coefficients of its sine series, up to the last mode", () => {
  const series = radialSeries({ ...HALF, dimension: 1, initial: (x) => +(x < 0.3), modes: 100 });
  for (const [n, coefficient] of series.coefficientsAt(0).entries()) {
    const k = (n + 1) * Math.PI;
    const term = ((2 * (1 - Math.cos(0.3 * k))) / k) * Math.sin(0.123 * k);
    expect(coefficient * series.modeAt(n, 0.123)).toBeCloseTo(term, 11);
  }
});

test.each([
  [{ dimension: 2 }, "dimension below 2, but it is 2"],
  [{ order: 1.5 }, "order must be at most 1, but is 1.5"],
  [{ origin: "open" }, "but is open"],
  [{ radius: -1 }, "radius must be positive"],
  [{ modes: 0 }, "modes must be"],
  [{ initial: () => Number.NaN }, "initial must be finite"],
  [{ source: { profile: 1, power: -1 } }, "power must be above -1"],
])("%o is refused", (change, message) => {
  expect(() => radialSeries({ ...HALF, ...change })).toThrow(message);
});
