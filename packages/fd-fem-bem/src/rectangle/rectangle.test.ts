import { dot, withWorkspace } from "@frac/linalg";
import { expect, test } from "vitest";
import { add, div, invert, observedOrder, pow } from "../../test/laplace.ts";
import {
  adiLaw,
  caputoLaw,
  crankNicolson,
  eigenpairs,
  evolve,
  explicitEuler,
  interval,
  rectangle,
  retardedLaw,
  solveSteady,
  waveLaw,
} from "../index.ts";

const { PI, sin, cos, exp, abs, SQRT2 } = Math;
const all = (side) => ({ left: side, right: side, bottom: side, top: side });
const square = { x: [0, 1], y: [0, 1], cells: 8, ...all({ value: 0 }) };
const worst = (values, points, exact) =>
  Math.max(...points.map((point, k) => abs(values[k] - exact(...point))));

test.each([
  ["caputoLaw", caputoLaw(0.6), invert((s) => div(pow(s, -0.4), add(pow(s, 0.6), 2)), 1)],
  [
    "retardedLaw",
    retardedLaw([{ order: 0.4 }]),
    invert((s) => div(pow(s, -0.6), add(pow(s, 0.4), 2)), 1),
  ],
  ["crankNicolson", crankNicolson(), exp(-2)],
  ["adiLaw", adiLaw(), exp(-2)],
  ["waveLaw", waveLaw(), cos(SQRT2)],
])("%s: a mode decays at second order", (_, law, amplitude) => {
  const mode = (x, y) => sin(x) * cos(y);
  const errors = [64, 128].map((n) => {
    const sides = { ...all({ flux: 0 }), left: { value: 0 } };
    const space = rectangle({
      x: [0, PI / 2],
      y: [0, PI],
      cells: [n, 1.5 * n],
      sampling: "nodes",
      ...sides,
    });
    const sensors = [{ point: [1.1, 0.4], times: [1] }];
    const { readings } = evolve(space, { law, initial: mode, end: 1, steps: n, sensors });
    return abs(readings[0][0] - amplitude * mode(1.1, 0.4));
  });
  expect(observedOrder(errors)).toBeCloseTo(2, 0.7);
});

test.each([
  ["BDF2", caputoLaw(1), "means"],
  ["BDF2", caputoLaw(1), "nodes"],
  ["Crank-Nicolson", crankNicolson(), "means"],
  ["ADI", adiLaw(), "means"],
])(
  "%s (%#): second order with every kind of side, and all else changing",
  (name, law, sampling) => {
    const u = (x, y, t) => sin(x + 2 * y + t);
    const slope = (x, y, t) => cos(x + 2 * y + t);
    const D = (x, y, t) => 1 + x * y + t / 2;
    const [vx, vy, q] = [(_x, y, t) => 1 + y * t, (x) => -x, (x, _y, t) => x + t];
    const h = (x, _y, t) => 1 + x + t;
    const changing = (f) => ({ at: (t) => (x, y) => f(x, y, t) });
    const source = (x, y, t) =>
      (1 + vx(x, y, t) + 2 * vy(x) - y - 2 * x) * slope(x, y, t) +
      (5 * D(x, y, t) + q(x, y, t)) * u(x, y, t);
    // At a corner between two changing fluxes, splitting has an error like h² log h.
    const points = [name === "ADI" ? 0.1 : 0, 0.37, 1].flatMap((x) =>
      [0, 0.21, 0.5].map((y) => [x, y]),
    );
    const errors = [8, 16, 32].map((n) => {
      const space = rectangle({
        x: [0, 1],
        y: [0, 0.5],
        cells: n,
        sampling,
        diffusivity: changing(D),
        velocity: [changing(vx), vy],
        reaction: changing(q),
        left: { inflow: changing((...p) => u(...p) - (D(...p) * slope(...p)) / vx(...p)) },
        right: { value: changing(u) },
        bottom: { flux: changing((...p) => -2 * D(...p) * slope(...p)) },
        top: {
          exchange: [{ profile: (x) => 1 + x }, (t) => t],
          ambient: changing((...p) => u(...p) + (2 * D(...p) * slope(...p)) / h(...p)),
        },
      });
      const { readings } = evolve(space, {
        law,
        initial: (x, y) => u(x, y, 0),
        source: changing(source),
        end: 1,
        steps: 2 * n,
        sensors: points.map((point) => ({ point, times: [1] })),
      });
      return worst(
        readings.map(([value]) => value),
        points,
        (x, y) => u(x, y, 1),
      );
    });
    expect(observedOrder(errors)).toBeGreaterThan(1.8);
    expect(errors[2]).toBeLessThan(2e-3);
  },
);

test.each([0, 1])("layers across axis %i may end inside a cell", (axis) => {
  // u = g(s) cos r, where D g′ = 1 in both layers.
  const turned = (f) => (x, y) => (axis ? f(y, x) : f(x, y));
  const D = (s) => (s < 1 / 3 ? 0.02 : 1);
  const u = turned((s, r) => (s < 1 / 3 ? 50 * s : 49 / 3 + s) * cos(r));
  const points = [0.2, 0.33, 0.34, 0.8].map((s) => (axis ? [0.4, s] : [s, 0.4]));
  const errors = [8, 32, 128].map((cells) => {
    const sides = all({ value: { profile: u } });
    const space = rectangle({ ...square, cells, diffusivity: turned(D), ...sides });
    const source = (x, y) => turned(D)(x, y) * u(x, y);
    return worst(solveSteady(space, { source, points }).readings, points, u);
  });
  expect(observedOrder(errors) / 2).toBeGreaterThan(1.8);
});

test("a value that jumps along a side keeps second order", () => {
  let exact = 0;
  for (let k = PI; k < 40 * PI; k += PI) {
    exact += (((2 * (1 - cos(k / 3))) / k) * sin(k / 2)) / (2 * Math.cosh(k / 2));
  }
  const errors = [8, 32, 128].map((cells) => {
    const bottom = { value: { profile: (x) => Number(x < 1 / 3) } };
    const space = rectangle({ ...square, cells, bottom });
    return abs(solveSteady(space, { points: [[0.5, 0.5]] }).readings[0] - exact);
  });
  expect(observedOrder(errors) / 2).toBeGreaterThan(1.8);
});

test("a patch keeps its mass wherever its sides fall", () => {
  const space = rectangle({ ...square, cells: 20, ...all({ flux: 0 }) });
  const load = space.integrate((x, y) => Number(x > 0.213 && y < 0.788 && y > 0.11 && x < 0.7));
  expect(load.reduce((sum, part) => sum + part)).toBeCloseTo(0.487 * 0.678, 2.7);
  const strip = space.integrate((x) => Number(x > 0.213));
  expect(strip.reduce((sum, part) => sum + part)).toBeCloseTo(0.787, 9);
});

test("strong advection on a coarse grid stays between the boundary values", () => {
  const flow = { diffusivity: 1e-4, velocity: [1, (x) => 0.5 - x], left: { value: 1 } };
  const { state } = solveSteady(rectangle({ ...square, cells: 12, ...flow }));
  expect(Math.min(...state)).toBeGreaterThan(-1e-14);
  expect(Math.max(...state)).toBeLessThan(1 + 1e-14);
  expect(state[6 * 13 + 6]).toBeGreaterThan(0.8);
});

test.each([{ velocity: [3, 0] }, { velocity: [3, -2], top: { exchange: 2, ambient: 0 } }])(
  "solves invert M σ + K and its transpose, with %j",
  (options) => {
    const space = rectangle({ ...square, cells: [9, 6], ...options });
    const rough = (phase) => space.coordinates[0].map((_, n) => sin(phase * (n + 1) ** 2));
    for (const shift of [space.project(3), space.project((x, y) => 1 + x * y)]) {
      withWorkspace((workspace) => {
        const operators = space.operators(workspace);
        const [x, y, image] = [1, 2, 0].map((phase) => workspace.vector(rough(phase)));
        operators.setTime(0);
        operators.factor(shift);
        operators.solve(x);
        operators.solveTransposed(y);
        expect(dot(x.values, rough(2))).toBeCloseTo(dot(y.values, rough(1)), 12);
        operators.applyMass(workspace.vector(x.values.map((value, n) => value * shift[n])), image);
        operators.addStiffness(1, x, image);
        for (const [n, given] of rough(1).entries()) expect(image.values[n]).toBeCloseTo(given, 12);
      });
    }
  },
);

test("the eigenvalues and the explicit limit are those of the five-point formula", () => {
  const of = (k) => 256 * sin((k * PI) / 16) ** 2;
  const { values } = eigenpairs(rectangle(square), { count: 3 });
  for (const [k, value] of [2 * of(1), of(1) + of(2), of(1) + of(2)].entries()) {
    expect(values[k]).toBeCloseTo(value, 7);
  }
  const run = { law: explicitEuler(), end: 1, steps: 100 };
  expect(() => evolve(rectangle(square), run)).toThrow(`Take ${Math.ceil(of(7))} steps`);
});

test.each([
  [{ cells: 20000 }, /GiB/],
  [{ cells: [4, 0] }, /cells must/],
  [{ y: [1, 0] }, /y must/],
  [{ velocity: 1 }, /pair/],
  [{ top: undefined }, /top must be/],
  [{ top: { value: (x, y) => x + y } }, /profile/],
  [{ top: { exchange: -1, ambient: 0 } }, /exchange must/],
  [{ diffusivity: (x) => x - 0.5 }, /diffusivity must/],
  [{ reaction: new Float64Array(3) }, /81 values/],
  [all({ flux: 0 }), /no unique solution/],
])("refuses %j", (options, message) => {
  expect(() => solveSteady(rectangle({ ...square, ...options }))).toThrow(message);
});

test("a point outside, and alternating directions on a line, are refused", () => {
  expect(() => rectangle(square).probe([0.5, 1.1], 0)).toThrow(/not in the rectangle/);
  expect(() => evolve(interval(square), { law: adiLaw(), end: 1, steps: 1 })).toThrow(/directions/);
});
