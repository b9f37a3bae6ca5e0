import fc from "fast-check";
import { expect, test } from "vitest";
import { reference } from "../../../test/reference.ts";
import { mittagLeffler } from "./mittag-leffler.ts";

const points = reference("mittag-leffler").flatMap(([[alpha, beta, gamma, derivative], ...rows]) =>
  rows.map((row) => ({
    options: { alpha, beta, gamma, derivative },
    z: row.length === 2 ? row[0] : { re: row[0], im: row[1] },
    expected: row.length === 2 ? [row[1], 0] : row.slice(2),
  })),
);

function relativeError({ options, z, expected: [re, im] }) {
  const value = mittagLeffler(z, options);
  const found = typeof z === "number" ? [value, 0] : [value.re, value.im];
  if (found[0] === re && found[1] === im) return 0;
  return Math.hypot(found[0] - re, found[1] - im) / Math.max(Math.hypot(re, im), 1e-300);
}

test.each([
  ["two parameters", 2500, ({ gamma, derivative }) => gamma === 1 && derivative === 0],
  ["derivatives", 400, ({ derivative }) => derivative > 0],
  ["three parameters", 500, ({ gamma }) => gamma !== 1],
])("%s: within 1e-13 of a many-digit reference at over %i points", (_, least, chosen) => {
  const some = points.filter(({ options }) => chosen(options));
  expect(some.length).toBeGreaterThan(least);
  expect(some.filter((point) => !(relativeError(point) < 1e-13))).toEqual([]);
});

test.each([
  [-27, 0.5, "0.020881607990420941"],
  [-28, 0.5, "0.020136801964214277"],
  [-30, 0.5, "0.018795888861416751"],
  [-1 + 1e-12, 0.125, "0.48195208153529964"],
])("at %d with alpha %d, where shortcuts overflow or stall, it is %s", (z, alpha, digits) => {
  expect(mittagLeffler(z, { alpha }) / Number(digits)).toBeCloseTo(1, 14);
});

test("closed forms hold out to the ends of the range", () => {
  expect(mittagLeffler(-700, { alpha: 1 }) / Math.exp(-700)).toBeCloseTo(1, 14);
  expect(
    mittagLeffler(712, { alpha: 1, beta: 2 }) / (Math.exp(356) / 712) / Math.exp(356),
  ).toBeCloseTo(1, 14);
  expect(mittagLeffler(-1e16, { alpha: 2 })).toBeCloseTo(Math.cos(1e8), 13);
  expect(mittagLeffler(-1e300, { alpha: 0.5 }) * 1e300).toBeCloseTo(1 / Math.sqrt(Math.PI), 14);
  const third = (Math.exp(-9) + 2 * Math.exp(4.5) * Math.cos(4.5 * Math.sqrt(3))) / 3;
  expect(mittagLeffler(-729, { alpha: 3 }) / third).toBeCloseTo(1, 13);
  expect(mittagLeffler(0, { alpha: 0.3, beta: 0 })).toBe(0);
  expect(mittagLeffler(0, { alpha: 0.3, beta: 4, gamma: 2 })).toBe(1 / 6);
});

test("a series whose terms fall and rise again is summed to its end", () => {
  const { re } = mittagLeffler({ re: 1.207e8, im: -4.063e9 }, { alpha: 8, beta: -62.92 });
  expect(re / -1.1264699160271147e86).toBeCloseTo(1, 12);
});

test("overflow gives Infinity, and infinite arguments give limits", () => {
  expect(mittagLeffler(27, { alpha: 0.5 })).toBe(Infinity);
  expect(mittagLeffler(1e300, { alpha: 0.05, gamma: 2.5 })).toBe(Infinity);
  expect(mittagLeffler({ re: 800, im: 3 }, { alpha: 1 })).toEqual({ re: -Infinity, im: Infinity });
  expect(mittagLeffler(-Infinity, { alpha: 0.5 })).toBe(0);
  expect(mittagLeffler(Number.NaN, { alpha: 0.5 })).toBeNaN();
});

test("no finite argument gives NaN", () => {
  const among = (from, to, ...special) =>
    fc.oneof(
      fc.integer({ min: from * 1000, max: to * 1000 }).map((k) => k / 1000),
      fc.constantFrom(...special),
    );
  const part = fc.oneof(
    among(-50, 50, 0, 1, -1),
    fc.double({ min: -1e308, max: 1e308, noNaN: true }),
  );
  const options = fc.record({
    alpha: among(0.05, 2, 0.5, 1, 2),
    beta: among(-10, 30, 0, 1, 2),
    gamma: among(0.1, 5, 1),
    derivative: fc.constantFrom(0, 0, 1, 2),
  });
  fc.assert(
    fc.property(part, part, options, (re, im, chosen) => {
      const value = mittagLeffler({ re, im }, chosen);
      return ![value.re, value.im, mittagLeffler(re, chosen)].some(Number.isNaN);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  [1, { alpha: 0 }, "alpha must be above 0 and at most 10, but is 0"],
  [1, { alpha: 1, beta: Number.NaN }, "beta must be"],
  [1, { alpha: 1, gamma: -1 }, "gamma must be"],
  [1, { alpha: 1, derivative: 0.5 }, "derivative must be"],
  [[1, 2], { alpha: 1 }, "z must be a number or { re, im }, but is [1,2]"],
])("%j with %o is refused", (z, options, message) => {
  expect(() => mittagLeffler(z, options)).toThrow(message);
});
