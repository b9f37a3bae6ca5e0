import { expect, test } from "vitest";
import { reference } from "../../../test/reference.ts";
import { besselI, besselJ, besselK, besselY } from "./bessel.ts";
import { besselJZeros } from "./zeros.ts";

test.each([
  ["J", 0, besselJ],
  ["Y", 1, besselY],
  ["scaled I", 2, besselI],
  ["scaled K", 3, besselK],
])("%s is within 1e-14 of a many-digit reference", (_, column, bessel) => {
  const wrong = reference("bessel").filter(([[order, x, ...values]]) => {
    const [found, expected] = [bessel(x, { order, scaled: true }), values[column]];
    const amplitude = column < 2 && x > Math.abs(order) ? Math.hypot(values[0], values[1]) : 0;
    const size = Math.max(Math.abs(expected), amplitude, 1e-300);
    return found !== expected && !(Math.abs(found - expected) < 1e-14 * size);
  });
  expect(wrong).toEqual([]);
});

test.each([1e-200, 0.5, 7, 40, 700])("I and K of order ±½ are elementary at %d", (x) => {
  const size = Math.sqrt(2 / (Math.PI * x));
  expect(besselI(x, { order: 0.5 }) / (size * Math.sinh(x))).toBeCloseTo(1, 14);
  expect(besselI(x, { order: -0.5 }) / (size * Math.cosh(x))).toBeCloseTo(1, 14);
  expect(besselK(x, { order: 0.5 }) / (size * Math.exp(-x)) / Math.PI).toBeCloseTo(0.5, 14);
});

test("the ends of the range, and negative arguments at whole orders", () => {
  const all = (x, order) => [besselJ, besselY, besselI, besselK].map((f) => f(x, { order }));
  expect(all(0, 0)).toEqual([1, -Infinity, 1, Infinity]);
  expect(all(0, -0.5)).toEqual([Infinity, 0, Infinity, Infinity]);
  expect(all(3, 5000)).toEqual([0, -Infinity, 0, Infinity]);
  expect(all(1.9, 5000)).toEqual([0, -Infinity, 0, Infinity]);
  expect(all(Infinity, 1)).toEqual([0, 0, Infinity, 0]);
  expect(besselJ(-3, { order: 1 })).toBe(-besselJ(3, { order: 1 }));
  expect(besselI(-3, { order: 2 })).toBe(besselI(3, { order: 2 }));
  expect(() => besselJ(-3, { order: 0.5 })).toThrow("but is -3");
  expect(() => besselK(3, {})).toThrow("order must be");
});

test.each([0.5, -0.5])("the zeros of order %d are those of the sine or cosine", (order) => {
  const zeros = besselJZeros({ order, count: 1000 });
  const errors = zeros.map((zero, k) => Math.abs(zero / ((k + 0.75 + order / 2) * Math.PI) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-15);
});

test.each([-0.9999, 0, 0.25, 7.3, 60])("no zero of order %d is missed: Rayleigh's sum", (order) => {
  const sum = besselJZeros({ order, count: 300 }).reduce((total, zero) => total + zero ** -8, 0);
  const exact =
    (5 * order + 11) / (256 * (order + 1) ** 4 * (order + 2) ** 2 * (order + 3) * (order + 4));
  expect(sum / exact).toBeCloseTo(1, order > 10 ? 6 : 12);
});

test("zeros need an order above −1 and a whole count", () => {
  expect(() => besselJZeros({ order: -1, count: 1 })).toThrow("but is -1");
  expect(() => besselJZeros({ order: 0, count: 1.5 })).toThrow("but is 1.5");
});
