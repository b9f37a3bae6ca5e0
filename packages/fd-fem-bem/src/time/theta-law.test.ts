import { gasket, simplex } from "@frac/ifs-graphs";
import { describe, expect, test } from "vitest";
import { observedOrder } from "../../test/laplace.ts";
import {
  crankNicolson,
  edgeElements,
  evolve,
  explicitEuler,
  finiteVolumes,
  fractal,
  implicitEuler,
  interval,
  thetaLaw,
} from "../index.ts";

const held = { value: 0 };
const rod = (cells, rest = {}) => interval({ x: [0, 1], cells, left: held, right: held, ...rest });
const explicit = (space, end, steps, guard = true) =>
  evolve(space, { law: explicitEuler({ guard }), initial: (x) => x, end, steps });
const largest = ({ state }) => Math.max(...state.map(Math.abs));
function refusal(space, end, steps) {
  try {
    explicit(space, end, steps);
  } catch ({ message }) {
    const [, limit, needed] = message.match(/stable one is (\S+)\. Take (\d+) steps/);
    return { limit: Number(limit), needed: Number(needed) };
  }
  throw new Error("The step was accepted.");
}

test.each([0, 0.3, 0.5, 1])("θ = %f multiplies a mode by its amplification factor", (theta) => {
  const z = (20 * Math.sin(Math.PI / 20)) ** 2 / 400;
  const initial = Float64Array.from({ length: 11 }, (_, i) => Math.sin((Math.PI * i) / 10));
  const { state } = evolve(rod(10), { law: thetaLaw(theta), initial, end: 0.1, steps: 40 });
  expect(state[5]).toBeCloseTo(((1 - (1 - theta) * z) / (1 + theta * z)) ** 40, 13);
});

const changing = { diffusivity: { at: (t) => (x) => (1 + t + x) / 50 }, reaction: 1 };
const sides = [
  { value: Math.sin },
  { exchange: (t) => 0.1 + t / 9, ambient: 1 },
  { flux: (t) => t },
];
const onGasket = (scheme) =>
  fractal({ set: gasket(), level: 1, scheme, corners: sides, ...changing });

describe.each([
  ["interval", rod(5, { left: sides[0], right: sides[1], velocity: 0.1, ...changing })],
  ["vertices", onGasket()],
  ["edge elements", onGasket(edgeElements())],
  ["volumes", onGasket(finiteVolumes())],
])("on %s, with everything changing in time,", (_, space) => {
  // The start does not meet the prescribed value.
  const problem = { initial: 1, source: { profile: (x) => x, signal: Math.cos }, end: 1 };
  const reference = evolve(space, { ...problem, steps: 4000 }).state;
  test.each([
    [explicitEuler, 1],
    [implicitEuler, 1],
    [crankNicolson, 2],
  ])("%o has order %i", (law, order) => {
    const errors = [80, 160].map((steps) => {
      const { state } = evolve(space, { ...problem, law: law(), steps });
      return Math.max(...state.map((value, i) => Math.abs(value - reference[i])));
    });
    expect(observedOrder(errors)).toBeCloseTo(order, 1);
  });
});

test.each([
  ["gasket", 3, undefined, 2 / 9],
  ["tetrahedron", 4, undefined, 1 / 8],
  ["gasket's cells", 3, finiteVolumes(), 4 / 15],
  ["tetrahedron's cells", 4, finiteVolumes(), 1 / 6],
])("the guard finds the sharp limit on the %s", (_, d, scheme, share) => {
  const space = fractal({ set: simplex(d), level: 3, scheme, corners: held });
  const limit = share / (d + 2) ** 3;
  expect(refusal(space, 300 * limit, 299)).toEqual({ limit: +limit.toPrecision(6), needed: 300 });
  expect(refusal(space, 1e6 * limit, 1).limit).toBe(+limit.toPrecision(6));
  expect(largest(explicit(space, 300 * limit, 300))).toBeLessThan(1);
  expect(largest(explicit(space, 300 * limit, 270, false))).toBeGreaterThan(1e6);
});

test.each([2, 10, 2000])("on %i cells it allows Δx²/2, and names a limit that is safe", (cells) => {
  const limit = 2 / (2 * cells * Math.cos(Math.PI / (2 * cells))) ** 2;
  expect(explicit(rod(cells), 50 / cells ** 2, 100).status).toBe("converged");
  const { needed } = refusal(rod(cells), 1e6 * limit, 1000);
  expect(needed).toBeGreaterThanOrEqual(1e6);
  expect(needed).toBeLessThan(1.0001e6);
});

test("a consistent mass has the limit Δx²/6, and θ = ¼ doubles it", () => {
  const space = fractal({
    set: simplex(2),
    level: 4,
    scheme: edgeElements(),
    corners: { flux: 0 },
  });
  expect(refusal(space, 1, 10).needed).toBe(6 * 256);
  expect(() => evolve(space, { law: thetaLaw(0.25), end: 1, steps: 10 })).toThrow("Take 768 steps");
});

test("with advection the limit is Courant's", () => {
  const { limit } = refusal(rod(100, { diffusivity: 0, velocity: 2 }), 1, 150);
  expect(limit / 0.005).toBeCloseTo(1, 2);
});

test("a diffusivity that grows, or has a brief peak, is caught", () => {
  const free = (at) => rod(10, { left: { flux: 0 }, right: { flux: 0 }, diffusivity: { at } });
  expect(
    refusal(
      free((t) => 1 + t),
      1,
      300,
    ).needed,
  ).toBe(400);
  const peak = (t) => (t > 0.01 && t < 0.05 ? 20 : 1);
  expect(() => explicit(free(peak), 1, 1000)).toThrow(/unstable at t = 0\.01.*Take 4000 steps/);
});

test("θ outside [0, 1] is refused", () => {
  expect(() => thetaLaw(1.5)).toThrow("theta must be from 0 to 1, but is 1.5.");
});

test.each([
  [2, 0.2137131577],
  [3, 0.2112600874],
  [4, 0.2107498341],
])("the gasket of level %i cools from 1 to %f at a midpoint", (level, expected) => {
  const space = fractal({ set: gasket(), level, corners: held });
  const [coarse, fine] = [400, 800].map(
    (steps) => evolve(space, { law: crankNicolson(), initial: 1, end: 0.1, steps }).state[3],
  );
  expect((4 * fine - coarse) / 3).toBeCloseTo(expected, 9);
});

test.each([
  [explicitEuler, 3, 6, 5e-6, 0.999589102039],
  [implicitEuler, 3, 6, 5e-6, 0.999571215513],
  [explicitEuler, 4, 5, 1e-5, 0.942487363912],
  [implicitEuler, 4, 5, 1e-5, 0.942427191601],
])("%o with %i corners loses the right share of a point source", (law, d, level, step, left) => {
  const space = fractal({ set: simplex(d), level, corners: held });
  const initial = new Float64Array(space.size).fill(1, d, d + 1);
  const { state } = evolve(space, { law: law(), initial, end: 500 * step, steps: 500 });
  expect(state.reduce((sum, u) => sum + u)).toBeCloseTo(left, 10);
});
