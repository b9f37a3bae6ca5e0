import { expect, test } from "vitest";
import { observedOrder } from "../../test/laplace.ts";
import { caputoLaw, evolve, radial, solveSteady } from "../index.ts";

const { PI, sin, exp, abs, log } = Math;
const held = { value: 0 };

function orderOf(space, run, x, exact) {
  const sensors = [{ point: [x], times: [run.end] }];
  const at = (n) =>
    evolve(radial({ ...space, cells: n }), { ...run, steps: 4000, sensors }).readings[0][0];
  return observedOrder([20, 40, 80].map((n) => abs(at(n) - exact)));
}

test.each([0, 0.37])("a cooling sphere is second order at x = %f", (x) => {
  const shape = (r) => (r ? sin(PI * r) / (PI * r) : 1);
  const space = { x: [0, 1], dimension: 3, left: { flux: 0 }, right: held };
  expect(
    orderOf(space, { initial: shape, end: 0.1 }, x, exp(-0.1 * PI ** 2) * shape(x)),
  ).toBeCloseTo(2, 0.8);
});

test("an absorbing origin in dimension 1.5 is second order on the default grid", () => {
  const space = { x: [0, 1], dimension: 1.5, left: held, right: held };
  const run = { law: caputoLaw(0.5), initial: 1, end: 1 };
  expect(orderOf(space, run, 0.5, 0.085252111)).toBeGreaterThan(1.9);
});

test.each([
  [2, (x) => -0.02 * log(x / 100)],
  [1.6, (x) => (2 * 0.01 ** 0.6 * (100 ** 0.4 - x ** 0.4)) / 0.4],
])("steady flow from a well in dimension %f is exact on 8 cells", (dimension, exact) => {
  const space = radial({ x: [0.01, 100], cells: 8, dimension, left: { flux: 2 }, right: held });
  expect(solveSteady(space, { points: [[0.7]] }).readings[0]).toBeCloseTo(exact(0.7), 13);
});

test("a shell with varying coefficients and an exchanging side is second order", () => {
  // u = x² in dimension 2.5, with D = x and velocity 3.
  const errors = [10, 20, 40].map((cells) => {
    const sides = { left: { flux: -2 }, right: { exchange: 4, ambient: 6 } };
    const space = radial({
      x: [1, 2],
      cells,
      dimension: 2.5,
      diffusivity: (x) => x,
      velocity: 3,
      reaction: 1,
      ...sides,
    });
    return abs(
      solveSteady(space, { source: (x) => x * x - x, points: [[1.3]] }).readings[0] - 1.69,
    );
  });
  expect(observedOrder(errors)).toBeCloseTo(2, 0.8);
});

test("what an origin cannot do is refused", () => {
  const ball = { x: [0, 1], cells: 4, dimension: 2, right: held };
  expect(() => radial({ ...ball, left: held })).toThrow("cannot hold a value");
  expect(() => radial({ ...ball, left: { flux: 1 } })).toThrow("no area");
});
