import { mittagLeffler } from "@frac/fractional-ops";
import { gasket } from "@frac/ifs-graphs";
import { describe, expect, test } from "vitest";
import * as frac from "../index.ts";

const { caputoLaw, evolve, evolveByContour, interval, rectangle } = frac;
const zero = { value: 0 };
const closed = { flux: 0 };
const rod = (more = {}) => interval({ x: [0, 1], cells: 40, left: zero, right: zero, ...more });
const sides = { left: { value: 1 }, right: closed, bottom: closed, top: zero };
const plate = (more = {}) => rectangle({ x: [0, 1], y: [0, 1], cells: [10, 8], ...sides, ...more });
const gap = (a: Float64Array, b: Float64Array) => Math.max(...a.map((v, i) => Math.abs(v - b[i])));

describe.each([
  { path: "direct", of: (space: frac.Space<frac.LineField>) => space },
  { path: "Krylov", of: (space: frac.Space<frac.LineField>) => ({ ...space, line: undefined }) },
])("$path solves", ({ of }) => {
  // Sines are the discrete eigenvectors.
  const modes = [1, 2, 7, 30];
  const eigenvalue = (k: number) => (80 * Math.sin((k * Math.PI) / 80)) ** 2;
  const sum = (x: number, size: (k: number) => number) =>
    modes.reduce((total, k) => total + size(k) * Math.sin(k * Math.PI * x), 0);
  const initial = rod().coordinates[0].map((x) => sum(x, () => 1));

  test.each([0.1, 0.5, 0.9, 1, 1.3, 1.7])("order %d follows Mittag-Leffler", (alpha) => {
    const times = [0.3, 0, 1e-5, 2, 0.01, 0.05];
    const { status, state, readings } = evolveByContour(of(rod()), {
      law: caputoLaw([{ order: alpha, weight: 2 }]),
      initial,
      initialRate: alpha > 1 ? initial : undefined,
      end: 2,
      sensors: [{ point: [0.25], times }],
      tolerance: 1e-10,
    });
    const exact = (x: number, t: number) =>
      sum(x, (k) => {
        const z = (-eigenvalue(k) * t ** alpha) / 2;
        const ofRate = alpha > 1 ? t * mittagLeffler(z, { alpha, beta: 2 }) : 0;
        return mittagLeffler(z, { alpha }) + ofRate;
      });
    expect(status).toBe("converged");
    expect(
      gap(
        readings[0],
        Float64Array.from(times, (t) => exact(0.25, t)),
      ),
    ).toBeLessThan(1e-10);
    expect(
      gap(
        state,
        rod().coordinates[0].map((x) => exact(x, 2)),
      ),
    ).toBeLessThan(1e-10);
  });

  test("mild growth is followed, and strong growth is refused", () => {
    const space = of(rod({ left: closed, right: closed, reaction: -2 }));
    const { status, state } = evolveByContour(space, { initial: 1, end: 3 });
    expect(status).toBe("converged");
    expect(state[7] / Math.exp(6)).toBeCloseTo(1, 8);
    const hot = of(rod({ reaction: (x: number) => (Math.abs(x - 0.5) < 0.05 ? -1e4 : 0) }));
    const refused = evolveByContour(hot, { initial: 1, end: 1 });
    expect(refused).toMatchObject({ status: "untrusted", message: expect.stringMatching(/grow/) });
    expect(refused.state[7]).toBeNaN();
  });
});

const onGasket = (scheme?: frac.FractalScheme) =>
  frac.fractal({ set: gasket(), level: 2, scheme, corners: [{ value: 1 }, closed, { flux: 1 }] });
const axis = { range: [0, 1], cells: 9, order: 1.6, left: 1, right: 0.3 } as const;
const spaces: Record<string, () => frac.Space<unknown>> = {
  interval: () => rod({ velocity: 3, left: { inflow: 2 }, right: { exchange: 2, ambient: 1 } }),
  radial: () => frac.radial({ x: [0, 1], cells: 20, dimension: 2.5, left: closed, right: zero }),
  rectangle: () => plate({ velocity: [2, -1], diffusivity: (x: number) => 1 + x }),
  elements: () =>
    frac.linearElements({
      mesh: frac.rectangleMesh({ x: [0, 1], y: [0, 1], cells: [5, 5] }),
      boundary: [{ where: (x) => x === 0, value: 2 }, { flux: 1 }],
    }),
  laplacian: () => frac.fractionalLaplacian({ x: [-1, 1], cells: 30, order: 1.4, skew: 0.5 }),
  "Riemann-Liouville": () => frac.riemannLiouvilleRectangle({ x: axis, y: { ...axis, cells: 5 } }),
  gasket: () => onGasket(),
  volumes: () => onGasket(frac.finiteVolumes()),
  triangles: () => onGasket(frac.triangleElements()),
  splines: () => onGasket(frac.biharmonicSplines()),
};

describe.each(Object.keys(spaces))("on %s", (name) => {
  const space = spaces[name]();
  const weight = space.coordinates[0].map((x) => 1 + x / 2);
  test.each([
    { kind: "two terms", terms: [{ order: 1 }, { order: 0.4, weight: 0.5 }] },
    { kind: "a weight that varies", terms: [{ order: 0.7, weight }] },
    { kind: "two profiles and a rate", terms: [{ order: 1.2, weight }, { order: 0.5 }] },
  ])("$kind: it agrees with extrapolated steps", ({ terms }) => {
    const law = caputoLaw(terms);
    const initialRate = law.takesRate ? 2 : undefined;
    const options = { law, initial: 0.5, initialRate, source: 3, end: 0.2 };
    const [coarse, fine] = [200, 400].map((steps) => evolve(space, { ...options, steps }).state);
    const limit = fine.map((value, i) => value + (value - coarse[i]) / 3);
    const { status, state } = evolveByContour(space, options);
    expect(status).toBe("converged");
    expect(gap(state, limit)).toBeLessThan(1e-6 * Math.max(...limit.map(Math.abs)));
  });
});

test("a fine grid keeps its digits", () => {
  const space = rod({ cells: 2 ** 15 });
  const initial = space.coordinates[0].map((x) => Math.sin(Math.PI * x));
  const { status, state } = evolveByContour(space, { initial, end: 0.125, tolerance: 1e-10 });
  const eigenvalue = (2 ** 16 * Math.sin(Math.PI / 2 ** 16)) ** 2;
  expect(status).toBe("converged");
  expect(state[2 ** 14]).toBeCloseTo(Math.exp(-eigenvalue / 8), 10);
});

test("waves and strong advection are not trusted", () => {
  const swirl = [(_: number, y: number) => 0.5 - y, (x: number) => x - 0.5];
  const cases: [frac.Space<unknown>, frac.TimeLaw, RegExp][] = [
    [rod(), caputoLaw(2), /waves/],
    [rod(), frac.waveLaw(), /waves/],
    [rod({ cells: 2000, diffusivity: 1e-3, velocity: 1 }), caputoLaw(1), /advection/],
    [plate({ cells: [40, 40], diffusivity: 1e-3, velocity: swirl }), caputoLaw(1), /advection/],
  ];
  for (const [space, law, reason] of cases) {
    const { status, message } = evolveByContour(space, { law, initial: 1, end: 200 });
    expect(message).toMatch(reason);
    expect(status).toBe("untrusted");
  }
});

test("what changes in time is refused, like a bad argument", () => {
  const run =
    (space: frac.Space<unknown>, more = {}) =>
    () =>
      evolveByContour(space, { end: 1, ...more });
  expect(run(rod({ left: { value: Math.sin } }))).toThrow(/boundary data/);
  expect(run(rod(), { source: { profile: 1, signal: Math.sin } })).toThrow(/a source/);
  expect(run(plate({ reaction: { at: Math.sin } }))).toThrow(/coefficients/);
  expect(run(rod(), { law: frac.steadyLaw() })).toThrow(/Caputo/);
  expect(run(rod(), { tolerance: 0 })).toThrow(/tolerance/);
  expect(run(rod(), { sensors: [{ point: [0.5], times: [2] }] })).toThrow(/one is 2/);
});

test("the status tells of a stop, of NaN and of a tolerance out of reach", () => {
  const statusOf = (more = {}) => evolveByContour(plate(), { end: 1, ...more }).status;
  expect(statusOf({ signal: AbortSignal.abort() })).toBe("aborted");
  expect(statusOf({ initial: new Float64Array(plate().size).fill(Number.NaN) })).toBe("not-finite");
  expect(statusOf({ law: caputoLaw(1.7), tolerance: 1e-14 })).toBe("inaccurate");
  expect(evolveByContour({ ...rod(), line: undefined }, { end: 1 }).error).toBe(0);
});
