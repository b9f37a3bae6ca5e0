import { dot } from "@frac/linalg";
import { expect, test } from "vitest";
import { boundaryElements } from "../index.ts";
import { HeatKernel } from "./heat-kernel.ts";

// u = exp(−t) sin(x + 1) + t x² on (1, 2), with diffusivity 0.5.
const exact = (x, t) => Math.exp(-t) * Math.sin(x + 1) + t * x * x;
const flow = (x, t) => 0.5 * (Math.exp(-t) * Math.cos(x + 1) + 2 * t * x);
const data = {
  initial: (x) => exact(x, 0),
  source: (x, t) => -0.5 * Math.exp(-t) * Math.sin(x + 1) + x * x - t,
};
const inward = (x, t) => (x === 1 ? -flow(x, t) : flow(x, t));
const CONDITIONS = {
  value: (x) => ({ value: (t) => exact(x, t) }),
  flux: (x) => ({ flux: (t) => inward(x, t) }),
  exchange: (x) => ({
    exchange: (t) => 1 + t,
    ambient: (t) => exact(x, t) + inward(x, t) / (1 + t),
  }),
};
const PAIRS = Object.keys(CONDITIONS).flatMap((a) => Object.keys(CONDITIONS).map((b) => [a, b]));
const slab = (left, right, steps, cells = steps) =>
  boundaryElements({
    ...{ x: [1, 2], diffusivity: 0.5, end: 1, steps, cells },
    ...{ left: CONDITIONS[left](1), right: CONDITIONS[right](2) },
  });

test("the kernel's integrals match values found by quadrature", () => {
  const quarters = Float64Array.of(0, 0.25, 0.5, 0.75, 1);
  const kernel = new HeatKernel(quarters, quarters, 1);
  const near = (values) => values.map((value) => expect.closeTo(value, 7));
  expect([...kernel.doubleLayer(0, 0.3, 0.625)]).toEqual(
    near([-0.02970612, -0.09026413, -0.27425312, 0]),
  );
  expect([...kernel.initial(0.3, 0.625)]).toEqual(
    near([0.08794134, 0.08882147, 0.08535293, 0.07803591]),
  );
  const source = kernel.source(0.3, 0.625);
  expect([1, 9, 11].map((k) => source[k])).toEqual(near([0.02499448, 0.04031483, 0.00803136]));
});

// Errors in space and in time can cancel, so the ratio of two coarse runs says little.
test.each(PAIRS)("%s and %s: the error stays under a bound of order 1.5", (left, right) => {
  for (const count of [10, 40, 100]) {
    const { at } = slab(left, right, count).solve(data);
    const errors = [0.4, 1].flatMap((t) => [1.3, 1.6].map((x) => at(x, t) - exact(x, t)));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.2 * count ** -1.5);
  }
});

test.each(PAIRS)("%s and %s: the ends' values and fluxes are found", (left, right) => {
  const elements = slab(left, right, 80);
  const solution = elements.solve(data);
  const t = elements.times[60];
  for (const [k, { value, flux }] of [solution.left, solution.right].entries()) {
    expect(value[60]).toBeCloseTo(exact(1 + k, t), 2);
    expect(flux[60]).toBeCloseTo(inward(1 + k, t), 1);
    expect(solution.at(1 + k, t)).toBeCloseTo(value[60], 10);
  }
});

test.each(PAIRS)("%s and %s: a response gives what a solve gives", (left, right) => {
  const elements = slab(left, right, 7, 5);
  const [initial, source] = [5, 35].map((n) => new Float64Array(n).map((_, k) => Math.sin(k * k)));
  const { at } = elements.solve({ initial, source });
  for (const x of [1, 1.37, 2]) {
    for (const t of [0, 0.45, 1]) {
      const row = elements.response(x, t);
      const sum = row.boundary + dot(row.initial, initial) + dot(row.source, source);
      expect(sum).toBeCloseTo(at(x, t), 11);
    }
  }
});

test("a constant is kept exactly, from the start and up to the ends", () => {
  const sides = { left: { value: 3 }, right: { flux: 0 } };
  const elements = boundaryElements({ x: [0, 1], end: 2, steps: 5, cells: 3, ...sides });
  const { at } = elements.solve({ initial: 3 });
  for (const x of [0, 1e-9, 0.5, 1]) for (const t of [0, 1.1]) expect(at(x, t)).toBeCloseTo(3, 11);
});

test("bad arguments are named", () => {
  const good = { x: [0, 1], end: 1, steps: 2, cells: 2, left: { flux: 0 }, right: { flux: 0 } };
  const bad = { x: [1, 0], end: 0, steps: 1.5, cells: 0, diffusivity: -1, left: { value: NaN } };
  for (const [name, value] of Object.entries(bad)) {
    expect(() => boundaryElements({ ...good, [name]: value })).toThrow(`${name} must`);
  }
  const { solve, response } = boundaryElements(good);
  expect(() => solve({ source: new Float64Array(3) })).toThrow("source must have 4 entries");
  expect(() => solve().at(2, 1)).toThrow("x must be from 0 to 1, but is 2");
  expect(() => response(0, 1.5)).toThrow("t must be from 0 to 1, but is 1.5");
});
