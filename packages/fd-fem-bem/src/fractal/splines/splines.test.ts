import { gasket, graphOf, selfSimilarSet, simplex } from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import { add, div, invert, mul, observedOrder, pow } from "../../../test/laplace.ts";
import {
  biharmonicSplines,
  caputoLaw,
  eigenpairs,
  evolve,
  expand,
  fractal,
  harmonicSplines,
  solveSteady,
  splineOf,
  splineResidual,
} from "../../index.ts";

const set = gasket();
const held = { value: 0 };
const schemes = { harmonic: harmonicSplines(), biharmonic: biharmonicSplines() };
const kinds = Object.keys(schemes);
const on = (kind, level, more = {}) =>
  fractal({ set, level, corners: held, scheme: schemes[kind], ...more });
const at = (space, source, point = [0.5, 0]) =>
  solveSteady(space, { source, points: [point] }).readings[0];
const solved = (space, source) => splineOf(space, solveSteady(space, { source }).state);
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const towards = (points, scale) =>
  points.map((p) => ({ scale, shift: p.map((v) => (1 - scale) * v) }));
const pentagon = [0, 1, 2, 3, 4].map((k) => [Math.cos, Math.sin].map((f) => f(0.4 * Math.PI * k)));
const square = [0, 1, 2, 3].map((k) => [k % 2, k >> 1]);
const uneven = selfSimilarSet({
  corners: [[0], [1]],
  maps: [{ scale: 0.4 }, { scale: 0.6, shift: [0.4] }],
});
const thirds = selfSimilarSet({
  corners: set.corners,
  maps: [0, 1, 2, 0.5, 1.5, 1].map((x, k) => ({
    scale: 1 / 3,
    shift: [x / 3, [0, 0, 0, 1, 1, 2][k] / Math.sqrt(12)],
  })),
});

test.each([
  ["harmonic", [0.0635593220339, 0.0630235183415, 0.06291771246871, 0.06289660473137]],
  ["biharmonic", [0.06288439453003, 0.06289102296428, 0.06289131822496, 0.06289133007871]],
])("%s splines for −Δu + u = 1", (kind, expected) => {
  expect([1, 2, 3, 4].map((m) => at(on(kind, m, { reaction: 1 }), 1))).toEqual(close(expected, 13));
});

test("deep levels keep their digits, and the normal derivative is the true one", () => {
  expect(at(on("biharmonic", 9, { reaction: 1 }), 1)).toBeCloseTo(0.0628913305723851, 13);
  expect([...solved(on("biharmonic", 4, { reaction: 1 }), 1).normalDerivatives()]).toEqual(
    close(Array(3).fill(-0.315850597227), 11),
  );
});

test("the lowest eigenvalues", () => {
  const lowest = (kind, level, count) => [...eigenpairs(on(kind, level), { count }).values];
  expect([1, 2, 3, 4, 5].flatMap((level) => lowest("harmonic", level, 1))).toEqual(
    close([20.454545455, 17.462628216, 16.942394857, 16.841163275, 16.821027193], 8),
  );
  expect(lowest("biharmonic", 0, 3)).toEqual(close([16.875, 59.54268293, 59.54268293], 7));
});

test.each([
  [1, 2e-9],
  [2, 1e-10],
  [3, 4e-12],
])("a varying source and reaction, with Simpson's rule at depth %i", (depth, tolerance) => {
  const scheme = biharmonicSplines({ depth });
  const space = on("biharmonic", 3, { scheme, reaction: Float64Array.of(1, 0, 0) });
  expect(Math.abs(at(space, (x) => x) - 0.032668631887)).toBeLessThan(tolerance);
});

test("between the vertices, a reading is the refined spline", () => {
  const space = on("biharmonic", 1);
  const [x, y] = graphOf(set, 3).coordinates;
  const exact = solveSteady(fractal({ set, level: 3, corners: held }), { source: 1 }).state;
  expect([...x].map((_, i) => at(space, 1, [x[i], y[i]]))).toEqual(close([...exact], 14));
  expect([...solved(space, 1).values(3)]).toEqual(close([...exact], 14));
});

test("a projection keeps a cubic, and the norms are the cubic's", () => {
  const space = on("biharmonic", 2, { set: uneven });
  const state = space.project((x) => x ** 3);
  expect(space.evaluate(state, [0.123])).toBeCloseTo(0.123 ** 3, 12);
  const { l2, energy, maximum } = splineOf(space, state).norms();
  expect([l2 ** 2, energy ** 2, maximum]).toEqual(close([1 / 7, 9 / 5, 1], 12));
  const tent = Float64Array.of(0, 0, 1);
  const coarse = on("harmonic", 3, { set: uneven });
  expect(coarse.evaluate(coarse.project(tent), [0.7])).toBeCloseTo(0.5, 12);
  expect(coarse.evaluate(tent, [0.1])).toBeCloseTo(0.25, 12);
});

test.each(kinds)("%s: varying diffusivity, flux and exchange on unequal pieces", (kind) => {
  // u = exp(x) solves −(eˣ u′)′ + 2eˣ u = 0.
  const space = on(kind, kind === "harmonic" ? 13 : 9, {
    set: uneven,
    corners: [{ flux: -1 }, { exchange: Math.E, ambient: 2 * Math.E }],
    diffusivity: Math.exp,
    reaction: (x) => 2 * Math.exp(x),
  });
  expect([at(space, 0, [0]), at(space, 0, [0.77])]).toEqual(close([1, Math.exp(0.77)], 6));
});

test.each([
  ["tetrahedron", simplex(4), 8],
  [
    "pentagasket",
    selfSimilarSet({ corners: pentagon, maps: towards(pentagon, 1.5 - 1.25 ** 0.5) }),
    7,
  ],
  [
    "Vicsek set",
    selfSimilarSet({ corners: square, maps: towards([...square, [0.5, 0.5]], 1 / 3) }),
    7,
  ],
])("on the %s both kinds agree with a fine graph", (_, set, level) => {
  const problem = { set, corners: held, reaction: 2 };
  const source = Float64Array.from(set.corners, (_, a) => a);
  const coarse = on("harmonic", 0, problem);
  const fine = solveSteady(fractal({ ...problem, level }), {
    source: splineOf(coarse, source).values(level),
  }).state;
  const expected = [...fine.slice(0, graphOf(set, 2).vertexCount)];
  expect([...solved(on("biharmonic", 3, problem), source).values(2)]).toEqual(close(expected, 6));
  expect([...solved(on("harmonic", 6, problem), source).values(2)]).toEqual(close(expected, 6));
});

test("where three pieces meet, harmonic splines serve and biharmonic ones are refused", () => {
  const point = [1 / 3, 0];
  expect(at(on("harmonic", 2, { set: thirds }), 1, point)).toBeCloseTo(
    at(fractal({ set: thirds, level: 4, corners: held }), 1, point),
    13,
  );
  expect(() => on("biharmonic", 2, { set: thirds })).toThrow("but 3 meet at");
});

/** u(1/2, 0) for −Δu + z u = 1 on the gasket itself, by condensing cells from level 30 up. */
function resolvent(z) {
  let sigma = mul(z, 3 ** -31);
  let delta = add(3 * (5 / 3) ** 30, mul(z, 3 ** -30 / 15));
  for (let k = 1; k < 30; k++) {
    [sigma, delta] = [
      div(mul(3, sigma, delta), add(mul(2, sigma), delta)),
      div(mul(3, delta, add(sigma, delta)), add(sigma, mul(5, delta))),
    ];
  }
  return div(mul(3, sigma), mul(z, add(mul(2, sigma), delta)));
}

test.each([
  ["harmonic", 8],
  ["biharmonic", 5],
])("%s: order 0.6 from a start that ignores the corners is second order", (kind, level) => {
  const exact = invert((s) => mul(pow(s, -0.4), resolvent(pow(s, 0.6))), 0.1);
  const sensors = [{ point: [0.5, 0], times: [0.1] }];
  const errors = [10, 20, 40].map((steps) => {
    const run = { law: caputoLaw(0.6), initial: 1, end: 0.1, steps, sensors };
    return Math.abs(evolve(on(kind, level), run).readings[0][0] - exact);
  });
  expect(Math.abs(observedOrder(errors) - 2)).toBeLessThan(0.1);
});

test.each(kinds)("%s: a weight that varies, and coefficients that change", (kind) => {
  // u = t sin(πx) solves (1 + x) u′ − (1 + t) u″ + t x u = f.
  const space = on(kind, 7, {
    set: simplex(2),
    diffusivity: { at: (t) => 1 + t },
    reaction: { at: (t) => (x) => t * x },
  });
  const source = {
    at: (t) => (x) => (1 + x + (1 + t) * t * Math.PI ** 2 + t * t * x) * Math.sin(Math.PI * x),
  };
  const law = caputoLaw([{ order: 1, weight: space.coordinates[0].map((x) => 1 + x) }]);
  const { state } = evolve(space, { law, source, end: 1, steps: 100 });
  expect(space.evaluate(state, [0.25])).toBeCloseTo(Math.SQRT1_2, 4);
});

test("the residual vanishes for an exact solution", () => {
  const space = on("biharmonic", 2, { diffusivity: 3 });
  const source = Float64Array.of(1, 2, 0);
  expect(splineResidual(space, solveSteady(space, { source }).state, { source })).toBeLessThan(
    1e-11,
  );
});

test("the residual of a given spline, by tables and by quadrature", () => {
  // For u = x³, the residual x + u″ − 2u is 7x − 2x³.
  for (const reaction of [2, () => 2]) {
    const space = on("biharmonic", 4, { set: simplex(2), reaction });
    const state = space.project((x) => x ** 3);
    const residual = splineResidual(space, state, { source: Float64Array.of(0, 1) });
    expect(residual ** 2).toBeCloseTo(49 / 3 - 28 / 5 + 4 / 7, 8);
  }
});

test("twenty modes give the heat at level 5", () => {
  const space = on("biharmonic", 5);
  const initial = solveSteady(space, { source: 1 }).state;
  const heat = expand(space, { equation: "heat", initial, count: 20 });
  expect(heat.at([0.5, 0], 0.05)).toBeCloseTo(0.029035833155, 11);
});

test("bad input is named", () => {
  const space = on("biharmonic", 2);
  const law = caputoLaw([{ order: 1, weight: space.project(2) }]);
  expect(() => evolve(space, { law, end: 1, steps: 1 })).toThrow("a value and its derivative");
  expect(() => harmonicSplines({ depth: 0 })).toThrow("depth");
  expect(() => at(space, new Float64Array(7))).toThrow("has 7 entries");
  expect(() => splineOf(space, [1])).toThrow("30 entries");
  expect(() => splineOf(fractal({ set, level: 0, corners: held }), [])).toThrow("scheme");
  expect(() => at(on("harmonic", 1, { diffusivity: (x) => x - 0.5 }), 1)).toThrow("diffusivity");
  expect(() => at(on("biharmonic", 2, { corners: { flux: 0 } }), 1)).toThrow("no unique");
  expect(() => on("biharmonic", 14)).toThrow("lower the level");
  expect(() => solved(space, 1).minus(solved(on("harmonic", 1, { set: uneven }), 1))).toThrow(
    "set",
  );
});
