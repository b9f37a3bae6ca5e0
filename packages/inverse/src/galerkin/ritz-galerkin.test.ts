import { expect, test } from "vitest";
import { ritzGalerkin } from "../index.ts";
import { functionsOf } from "./axis.ts";

// u = 1 + t² x (x − 2)(x + 1) on [0, 2] × [0, 3], which every series below holds.
const one = (_, derivative) => Number(derivative === 0);
const shape = (x) => x * (x - 2) * (x + 1);
const heat = {
  x: { range: [0, 2], degree: 2, cells: 3, zeros: [0, 2] },
  t: { range: [0, 3], degree: 1, zeros: [0] },
  satisfier: [[one, one]],
  terms: [{ t: 1 }, { x: 2, scale: -1 }],
  loads: [
    [shape, (t) => 2 * t],
    [(x) => 2 - 6 * x, (t) => t * t],
  ],
};
const weakly = [{ t: 1 }, { x: 1, weak: true }];

test.each([
  {},
  { tests: "basis" },
  { tests: "trial" },
  { tests: ["trial", "basis"], terms: weakly },
])("%j finds a solution that the series holds", (options) => {
  const { status, at } = ritzGalerkin({ ...heat, ...options });
  expect(status).toBe("converged");
  expect(at(0.7, 2)).toBeCloseTo(1 + 4 * shape(0.7), 10);
  expect(at(0.7, 2, { x: 2, t: "mean" })).toBeCloseTo(3 * (6 * 0.7 - 2), 9);
});

test("an unknown source takes the place of a load", () => {
  const source = { degree: 1, cells: 2, signal: (t) => t * t };
  const found = ritzGalerkin({ ...heat, loads: heat.loads.slice(0, 1), source });
  expect(found.source(0.7)).toBeCloseTo(2 - 6 * 0.7, 9);
});

test("equations that leave the series free say so", () => {
  const found = ritzGalerkin({ ...heat, terms: [{ t: "mean" }] });
  expect(found).toMatchObject({ status: "rank-deficient", rank: 5 });
});

test("cubic B-splines have their known values, and slopes that match differences", () => {
  const functions = functionsOf({ range: [0, 1], degree: 3, cells: 8 }).slice(2, 6);
  const expected = [0.036, 0.5386667, 0.4146667, 0.0106667];
  for (const [i, f] of functions.entries()) {
    expect(f(0.3, 0)).toBeCloseTo(expected[i], 6);
    expect(f(0.3, 1)).toBeCloseTo((f(0.3 + 1e-6, 0) - f(0.3 - 1e-6, 0)) / 2e-6, 6);
  }
});

test.each([
  [{ x: { range: [1, 0], degree: 2 } }, "x.range"],
  [{ t: { range: [0, 1], degree: 20 } }, "t.degree"],
  [{ x: { ...heat.x, cells: 0.5 } }, "x.cells"],
  [{ x: { ...heat.x, degree: 1 } }, "no derivative 2"],
  [{ x: { ...heat.x, cells: 900 } }, "too many"],
  [{ tests: "galerkin" }, "tests must be"],
  [{ terms: weakly }, "weak term"],
  [{ tests: "trial", source: { degree: 1, signal: Math.exp } }, "unknown source"],
  [{ loads: [[() => Number.NaN, Math.exp]] }, "finite"],
])("refuses %j", (options, words) => {
  expect(() => ritzGalerkin({ ...heat, ...options })).toThrow(words);
});

test("refuses to read outside the box", () => {
  expect(() => ritzGalerkin(heat).at(1, 4)).toThrow("t must be in [0,3]");
});
