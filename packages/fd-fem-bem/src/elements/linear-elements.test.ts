import { dot, withWorkspace } from "@frac/linalg";
import { describe, expect, test } from "vitest";
import {
  caputoLaw,
  crankNicolson,
  eigenpairs,
  evolve,
  explicitEuler,
  implicitEuler,
  linearElements,
  rectangleMesh,
  retardedLaw,
  segmentMesh,
  solveSteady,
  sunWuLaw,
  waveLaw,
} from "../index.ts";

const { PI, sin, cos, exp, sqrt } = Math;
const unit = [0, 1] as const;
const square = (cells: number) => rectangleMesh({ x: unit, y: unit, cells });
const worst = (a, b) => Math.max(...Array.from(a, (value: number, i) => Math.abs(value - b[i])));

/** The unit square with its inner nodes moved, and every third triangle turned over. */
function crooked(n: number) {
  const { coordinates, cells } = square(n);
  const [x, y] = coordinates.map((axis, k) =>
    Array.from(axis, (v, i) => (v > 0 && v < 1 ? v + (0.2 * sin(i * i + k)) / n : v)),
  );
  const turned = Array.from(cells, (node, at) =>
    at % 9 < 2 ? cells[at + 1 - 2 * (at % 9)] : node,
  );
  return { coordinates: [x, y], cells: turned };
}

test("a linear solution is exact, with a tensor and every kind of condition", () => {
  const u = (x, y) => 1 + 2 * x - 3 * y;
  // The tensor times the gradient is (2.5, -2).
  const space = linearElements({
    mesh: crooked(7),
    diffusivity: { xx: 2, xy: 0.5, yy: 1 },
    reaction: (x, y) => 1 + x * y,
    boundary: [
      { where: (x) => x === 0, value: u },
      { where: (x) => x === 1, flux: 2.5 },
      { where: (_, y) => y === 0, flux: 2 },
      { exchange: (x) => 1 + x, ambient: (x, y) => u(x, y) - 2 / (1 + x) },
    ],
  });
  const points = Array.from({ length: 300 }, (_, k) => [sin(k) ** 2, cos(k * k) ** 2]);
  const { state, readings } = solveSteady(space, {
    source: (x, y) => (1 + x * y) * u(x, y),
    points,
  });
  expect(worst(state, space.project(u))).toBeLessThan(1e-12);
  expect(
    worst(
      readings,
      points.map(([x, y]) => u(x, y)),
    ),
  ).toBeLessThan(1e-12);
  expect(space.evaluate(state, [0.3, 0.9])).toBeCloseTo(u(0.3, 0.9), 12);
});

describe.each(["consistent", "lumped"] as const)("with a %s mass", (mass) => {
  test.each(["rising", "falling", "crossed"] as const)("a %s cut is second order", (cut) => {
    const u = (x, y) => sin(PI * x) * exp(y);
    const [coarse, fine] = [16, 32].map((n) => {
      const mesh = rectangleMesh({ x: unit, y: [0, 2], cells: [n, 2 * n], cut });
      const space = linearElements({ mesh, mass, reaction: 2, boundary: { value: u } });
      const source = space.project((x, y) => (PI * PI + 1) * u(x, y));
      return worst(solveSteady(space, { source }).state, space.project(u));
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  test("a segment has its known eigenvalues", () => {
    const mesh = segmentMesh({ x: unit, cells: 20 });
    const { values } = eigenpairs(linearElements({ mesh, mass, boundary: { value: 0 } }), {
      count: 3,
    });
    const exact = [1, 2, 3].map((k) => cos((k * PI) / 20));
    const known = exact.map((c) => (800 * (1 - c)) / (mass === "lumped" ? 1 : (2 + c) / 3));
    expect(worst(values, known)).toBeLessThan(1e-8);
  });

  // u = 1 + t² s with s linear, so that a consistent mass leaves only the error in time.
  const shape = (x, y) => 1 + x + 2 * y;
  const uAt = (t) => (x, y) => 1 + t * t * shape(x, y);
  const half = (t) => (8 / (3 * sqrt(PI))) * t ** 1.5;
  const weight = (x, y) => (x < 0.5 ? 1 : 5 + y);
  const laws = [
    ["BDF2", () => caputoLaw(1), (t) => 2 * t, 2],
    ["order ½", () => caputoLaw(0.5), half, 2],
    ["L1", () => caputoLaw(0.5, { scheme: "l1" }), half, 1.5],
    ["order 3/2", () => caputoLaw(1.5), (t) => 4 * sqrt(t / PI), 2],
    ["Sun-Wu", () => sunWuLaw(1.5), (t) => 4 * sqrt(t / PI), 1.5],
    ["waves", waveLaw, () => 2, 2],
    ["Crank-Nicolson", crankNicolson, (t) => 2 * t, 2],
    ["implicit Euler", implicitEuler, (t) => 2 * t, 1],
    ["explicit Euler", explicitEuler, (t) => 2 * t, 1],
    ["retarded", () => retardedLaw([{ order: 1 }]), (t) => 2 * t, 2],
    ["nodal weights", (w) => caputoLaw([{ order: 0.5, weight: w }]), half, 2],
  ] as const;
  test.each(laws)("%s meets data and coefficients that change", (name, law, derivative, order) => {
    const diffusivity = (t) => 0.01 * (1 + t);
    const space = linearElements({
      mesh: crooked(4),
      mass,
      diffusivity: { at: diffusivity },
      reaction: { at: (t) => t },
      boundary: [
        { where: (x) => x === 0, value: { at: uAt } },
        { where: (x) => x === 1, flux: { profile: 1, signal: (t) => diffusivity(t) * t * t } },
        { where: (_, y) => y === 0, flux: { at: (t) => -2 * diffusivity(t) * t * t } },
        mass === "lumped"
          ? { value: { at: uAt } }
          : {
              exchange: { at: diffusivity },
              ambient: { at: (t) => (x, y) => uAt(t)(x, y) + 2 * t * t },
            },
      ],
    });
    const weights = space.project(name === "nodal weights" ? weight : 1);
    // Loads that are M times nodal values leave a lumped mass no error in space either.
    const masses = space.integrate(1);
    const lumping = (field: Float64Array) =>
      mass === "lumped" ? field.map((value, i) => value * masses[i]) : space.integrate(field);
    const source = {
      at: (t) =>
        space.project(shape).map((s, i) => weights[i] * derivative(t) * s + t * (1 + t * t * s)),
    };
    const [coarse, fine] = [40, 80].map((steps) => {
      const sensors = [{ point: [0, 0.3], times: [0.777] }];
      const options = { law: law(weights), initial: 1, source, end: 1, steps, sensors };
      const { state, readings } = evolve({ ...space, integrate: lumping }, options);
      expect(readings[0][0]).toBeCloseTo(uAt(0.777)(0, 0.3), 12);
      return worst(state, space.project(uAt(1)));
    });
    expect(fine).toBeLessThan(10 / 80 ** order);
    if (coarse > 1e-9) expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.15);
  });

  test.each([0, 1e-2, 1e8])(
    "solves and their transposes are exact, at a contrast of %s",
    (contrast) => {
      const boundary = [
        { where: (x) => x === 0, value: 0 },
        { exchange: 2, ambient: 0 },
      ];
      const space = linearElements({ mesh: crooked(12), mass, boundary });
      const shift = space.project((x, y) => (sin(9 * x + 7 * y) > 0 ? 3 + contrast : 3));
      const [a, b] = [1, 2].map((k) => shift.map((_, i) => sin(k * i * i + 1)));
      withWorkspace((workspace) => {
        const operators = space.operators(workspace);
        const [x, y, scaled, image] = [a, b, shift, a].map((values) => workspace.vector(values));
        operators.setTime(0);
        operators.factor(contrast ? shift : 3);
        operators.solve(x);
        operators.solveTransposed(y);
        expect(dot(x.values, b) / dot(a, y.values)).toBeCloseTo(1, 10);
        scaled.setProduct(scaled, x);
        operators.applyMass(scaled, image);
        operators.addStiffness(1, x, image);
        expect(worst(image.values, a)).toBeLessThan(1e-12 * Math.max(100, contrast));
      });
    },
  );
});

test("bad meshes are refused", () => {
  const on = (x, y, cells) => () =>
    linearElements({ mesh: { coordinates: y ? [x, y] : [x], cells }, boundary: { flux: 0 } });
  const [x, y] = [
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ];
  expect(on(x, y, [0, 1, 2, 1, 2, 4])).toThrow("cells[5] must be a node from 0 to 3");
  expect(on(x, y, [0, 1, 2, 3])).toThrow("3 nodes for each cell");
  expect(on(x, y, [0, 1, 2])).toThrow("Node 3 belongs to no cell");
  expect(on(x, y, [0, 1, 2, 0, 1, 3])).toThrow("Cells 0 and 1 overlap");
  expect(on([0.1, 0.2, 0.3], [0.7, 0.8, 0.9], [0, 1, 2])).toThrow("no area");
  expect(on([0, Number.NaN], undefined, [0, 1])).toThrow("must be finite");
  expect(on([0, 1, 2], undefined, [0, 1, 2, 0])).toThrow("overlap");
  expect(on([1, 1], undefined, [0, 1])).toThrow("no length");
});

test("bad conditions, coefficients and points are refused", () => {
  const given = (options) => () =>
    linearElements({ mesh: square(2), boundary: { flux: 0 }, ...options });
  expect(given({ boundary: { where: (x) => x === 0, value: 1 } })).toThrow("no condition at");
  expect(given({ boundary: [{ where: (x) => x > 1, value: 1 }, { flux: 0 }] })).toThrow(
    "picks nothing",
  );
  expect(given({ boundary: { value: 0, flux: 0 } })).toThrow("but is { flux, value }");
  expect(given({ boundary: { exchange: -1, ambient: 0 } })).toThrow("0 or more");
  expect(given({ diffusivity: { xx: 1, xy: 2, yy: 1 } })).toThrow("xy² ≤ xx · yy");
  expect(given({ reaction: new Float64Array(3) })).toThrow("9 nodal values");
  const { coordinates, cells } = square(3);
  const holed = Array.from(cells).filter((_, at) => Math.floor(at / 6) !== 4);
  const space = given({ mesh: { coordinates, cells: holed } })();
  expect(() => space.probe([0.5, 0.5], 0)).toThrow("not in the mesh");
  expect(() => space.probe([1 + 1e-9, 0.5], 0)).toThrow("not in the mesh");
  expect(() => space.probe([0.5], 0)).toThrow("[x, y]");
});

test("a piece of the mesh that nothing holds has no steady state", () => {
  const mesh = { coordinates: [[0, 1, 2, 2.3, 3]], cells: [0, 1, 2, 3, 4, 3] };
  const boundary = [{ where: (x) => x === 0, value: 1 }, { flux: 0 }];
  expect(() => solveSteady(linearElements({ mesh, boundary }))).toThrow("no unique solution");
});
