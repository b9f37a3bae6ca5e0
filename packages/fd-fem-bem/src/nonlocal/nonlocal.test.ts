import { dot, withWorkspace } from "@frac/linalg";
import gamma from "@stdlib/math-base-special-gamma";
import { describe, expect, test } from "vitest";
import {
  adiLaw,
  caputoLaw,
  crankNicolson,
  evolve,
  explicitEuler,
  fractionalLaplacian,
  implicitEuler,
  interval,
  retardedLaw,
  riemannLiouvilleInterval,
  riemannLiouvilleRectangle,
  solveSteady,
  splitEuler,
  sunWuLaw,
  waveLaw,
} from "../index.ts";
import { elementStencil } from "./element-stencil.ts";

const { PI, abs, atan, cos, log2, sin, tan } = Math;
const gap = (a, b) => a.reduce((most, value, i) => Math.max(most, abs(value - b[i])), 0);
const steadyAt = (space, x, source: unknown = 1) =>
  solveSteady(space, { source, points: [[x]] }).readings[0];
const unit = { x: [0, 1], cells: 16, order: 1.5 };
const axis = (cells, more = {}) => ({ range: [0, 1], cells, order: 1.6, left: 1, ...more });

describe("the fractional Laplacian", () => {
  test.each([
    [0.4, 0],
    [1, 0],
    [1.7, 0],
    [0.6, 0.5],
    [1.1, 0.8],
    [1.5, -0.6],
    [1.5, 1],
  ])("order %d, skew %d: a stable walker's mean exit time, at second order", (order, skew) => {
    const phase = atan(skew * tan((PI * order) / 2));
    const [a, b] = [order / 2 + phase / PI, order / 2 - phase / PI];
    const exact = (x) => (cos(phase) * x ** a * (1 - x) ** b) / gamma(1 + order);
    const [coarse, fine] = [200, 800].map((cells) => {
      const space = fractionalLaplacian({ ...unit, cells, order, skew });
      return Math.max(...[0.1, 0.7].map((x) => abs(steadyAt(space, x) / exact(x) - 1)));
    });
    expect(fine).toBeLessThan(3e-5);
    expect(log2(coarse / fine) / 2).toBeGreaterThan(1.9);
  });

  test("a positive skew is the derivative from the left", () => {
    const [source, velocity] = [(x) => 1 + x, 0.3];
    const left = (x) => (1 + x) / abs(cos(0.8 * PI));
    const skewed = { ...unit, cells: 2000, order: 1.6, skew: 1, diffusivity: (x) => 1 + x };
    const ours = steadyAt(fractionalLaplacian({ ...skewed, velocity }), 0.4, source);
    const other = steadyAt(
      riemannLiouvilleInterval({ x: axis(2000, { left }), velocity }),
      0.4,
      source,
    );
    expect(ours / other).toBeCloseTo(1, 3);
  });

  test("is continuous in the skew, and tends to the classical operator across a layer", () => {
    const given = { ...unit, cells: 500, diffusivity: (x) => (x < 0.3 ? 1 : 4), velocity: 2 };
    const at = (more) => steadyAt(fractionalLaplacian({ ...given, reaction: 1, ...more }), 0.5);
    expect(at({ skew: 1e-9 })).toBeCloseTo(at({}), 9);
    const walls = { left: { value: 0 }, right: { value: 0 } };
    const classical = steadyAt(interval({ ...given, reaction: 1, ...walls }), 0.5);
    for (const order of [2 - 1e-6, 2]) expect(at({ order, skew: 0.7 })).toBeCloseTo(classical, 6);
  });

  test.each([
    [0.5, [0.705055160091, -0.00828943118402, -0.00634772858187, -6.30783524745e-6]],
    [1, [0.882542400611, -0.191438614674, -0.00321541653632, -3.18310204494e-7]],
    [1.5, [1.24637321203, -0.469392255008, -0.000960234966369, -9.46176075598e-9]],
  ])("order %d: the elements' entries keep their digits", (order, checked) => {
    const entries = elementStencil(order, 1000).subarray(1000);
    for (const [k, at] of [0, 1, 10, 1000].entries()) {
      expect(entries[at] / checked[k]).toBeCloseTo(1, 10);
    }
  });
});

test.each([
  ["flux", "weighted", 2],
  ["flux", "product-rule", 2],
  ["flux", "shifted", 1],
  ["plain", "weighted", 2],
  ["plain", "shifted", 1],
])(
  "Riemann-Liouville, %s form, %s: order %d, from functions or nodal values",
  (form, scheme, rate) => {
    // Of x³(1 − x)³, by the power rule. From the right, 1 − x stands for x.
    const derivative = (order, x) =>
      [1, -3, 3, -1].reduce(
        (sum, c, k) => sum + (c * gamma(k + 4) * x ** (k + 3 - order)) / gamma(k + 4 - order),
        0,
      );
    const [left, right] = [(x) => 1 + x * x, (x) => 3 - x];
    const source = (x) =>
      -left(x) * derivative(1.6, x) -
      right(x) * derivative(1.6, 1 - x) -
      (form === "flux" ? 2 * x * derivative(0.6, x) + derivative(0.6, 1 - x) : 0);
    for (const isNodal of [false, true]) {
      const [coarse, fine] = [200, 400].map((cells) => {
        const [nodes] = riemannLiouvilleInterval({ x: axis(cells) }).coordinates;
        const as = (field) => (isNodal ? nodes.map(field) : field);
        const x = axis(cells, { left: as(left), right: as(right) });
        const { state } = solveSteady(riemannLiouvilleInterval({ x, form, scheme }), {
          source: as(source),
        });
        return gap(
          state,
          nodes.map((at) => derivative(0, at)),
        );
      });
      expect(abs(log2(coarse / fine) - rate)).toBeLessThan(0.15);
    }
  },
);

const spaces = {
  "constant coefficients": (cells, solver) =>
    fractionalLaplacian({ ...unit, cells, skew: 0.5, velocity: 1, solver }),
  "a thousandfold layer": (cells, solver) =>
    fractionalLaplacian({
      ...unit,
      cells,
      skew: -0.3,
      diffusivity: (x) => (x < 0.4 ? 1e-3 : 1),
      velocity: (x) => x - 0.5,
      solver,
    }),
  elements: (cells, solver) => fractionalLaplacian({ ...unit, cells, scheme: "elements", solver }),
  "Riemann-Liouville": (cells, solver) =>
    riemannLiouvilleInterval({ x: axis(cells, { left: (x) => x ** 1.6, right: 0.1 }), solver }),
  "a rectangle": (cells, solver) =>
    riemannLiouvilleRectangle({
      x: axis(Math.ceil(cells ** 0.5) + 3, { right: (x, y) => 1 + x * y }),
      y: axis(Math.ceil(cells ** 0.5), { order: 1.3, right: 0.2 }),
      reaction: (x) => x,
      solver,
    }),
};

describe.each(Object.entries(spaces))("%s", (_, spaceOf) => {
  test.each(["direct", "krylov"])("%s solves undo M σ + K, and its transpose", (solver) => {
    const space = spaceOf(200, solver);
    const wave = (phase) => new Float64Array(space.size).map((_, i) => 1.5 + sin(phase * i * i));
    withWorkspace((workspace) => {
      const operators = space.operators(workspace);
      const [x, y, scaled, image] = [0, 1, 2, 3].map(() => workspace.vector(space.size));
      operators.setTime(0);
      for (const shift of [0, 30, wave(3).map((value) => 30 * value)]) {
        operators.factor(shift);
        // From the second solve on, a Toeplitz matrix is inverted by formula.
        for (const phase of [1, 5]) {
          x.values.set(wave(phase));
          y.values.set(wave(2));
          operators.solve(x);
          operators.solveTransposed(y);
          scaled.values.set(x.values.map((value, i) => value * (shift[i] ?? shift)));
          operators.applyMass(scaled, image);
          operators.addStiffness(1, x, image);
          expect(gap(image.values, wave(phase))).toBeLessThan(1e-8);
          expect(dot(y.values, wave(phase)) / dot(x.values, wave(2))).toBeCloseTo(1, 9);
        }
      }
    });
  });

  // u = t² v, where K v = M 1: each law's time term of t², and what it makes of K u.
  const power = (order) => (t) => (2 * t ** (2 - order)) / gamma(3 - order);
  test.each([
    ["BDF2", caputoLaw(1), 1, 0, 1e-3],
    ["order 0.5", caputoLaw(0.5), 0.5, 0, 1e-3],
    ["order 1.5", caputoLaw(1.5), 1.5, 0, 2e-3],
    ["Sun and Wu", sunWuLaw(1.5), 1.5, 0, 2e-3],
    ["waves", waveLaw(), 2, 0, 1e-3],
    ["memory on K", retardedLaw([{ order: 0.7 }]), 1, 0.3, 1e-3],
    ["Crank-Nicolson", crankNicolson(), 1, 0, 1e-9],
    ["implicit Euler", implicitEuler(), 1, 0, 2e-2],
    ["explicit Euler", explicitEuler(), 1, 0, 2e-2],
  ])("follows t² by %s", (_, law, order, memory, tolerance) => {
    const [space, end] = [spaceOf(12, "krylov"), 0.1];
    const ones = new Float64Array(space.size).fill(1);
    const { state: shape } = solveSteady(space, { source: ones });
    const source = [
      { profile: shape, signal: power(order) },
      { profile: ones, signal: power(memory) },
    ];
    const { state } = evolve(space, { law, source, end, steps: 80 });
    const scaled = state.map((value) => value / end ** 2);
    expect(gap(scaled, shape) / Math.max(...shape)).toBeLessThan(tolerance);
  });
});

test.each([
  ["adiLaw", adiLaw(), 2],
  ["splitEuler", splitEuler(), 1],
])("%s tends to the unsplit solution, with coefficients that change", (_, law, rate) => {
  const space = riemannLiouvilleRectangle({
    x: axis(9, { right: { at: (t) => (x, y) => 1 + t + x * y } }),
    y: axis(7, { order: 1.3 }),
    reaction: 2,
  });
  const run = { source: { profile: 1, signal: (t) => t * t }, end: 0.5 };
  const { state } = evolve(space, { ...run, steps: 1000 });
  const [coarse, fine] = [40, 80].map((steps) =>
    gap(evolve(space, { ...run, law, steps }).state, state),
  );
  expect(abs(log2(coarse / fine) - rate)).toBeLessThan(0.1);
});

test("a solve that does not converge throws", () => {
  const reaction = (x) => -3e4 * (1 + sin(40 * x));
  const space = fractionalLaplacian({ ...unit, cells: 1000, reaction });
  expect(() => solveSteady(space, { source: 1 })).toThrow(/did not converge/);
});

test.each([
  [{ order: 2.5 }, /order must be above 0 and at most 2, but is 2.5/],
  [{ skew: 2 }, /skew must be from -1 to 1/],
  [{ order: 1, skew: 0.5 }, /infinite drift/],
  [{ cells: 1 }, /cells must be/],
  [{ diffusivity: -1 }, /diffusivity must be 0 or more/],
  [{ velocity: new Float64Array(3) }, /velocity must have 15 entries, but has 3/],
  [{ scheme: "elements", skew: 1 }, /no skew/],
  [{ solver: "quick" }, /solver must be/],
  [{ diffusivity: 0, cells: 300 }, /no unique solution/],
  [{ x: [1, 2] }, /not in \[1, 2\]/],
])("refuses %j", (options, message) => {
  expect(() => steadyAt(fractionalLaplacian({ ...unit, ...options }), 0.5)).toThrow(message);
});
