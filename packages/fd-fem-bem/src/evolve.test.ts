import { withWorkspace } from "@frac/linalg";
import { expect, test } from "vitest";
import { caputoLaw, evolve, interval, solveSteady } from "./index.ts";

const closed = { x: [0, 1], cells: 20, left: { flux: 0 }, right: { flux: 0 } };

test.each([1e-3, 1e-8, 0])(
  "a front at diffusivity %f stays monotone on 20 cells",
  (diffusivity) => {
    const space = interval({ ...closed, diffusivity, velocity: 1, left: { value: 1 } });
    const sensors = Array.from({ length: 101 }, (_, i) => ({ point: [i / 100], times: [0.4] }));
    const profile = evolve(space, { end: 0.4, steps: 200, sensors }).readings.map(([u]) => u);
    for (let i = 1; i <= 100; i++) expect(profile[i]).toBeLessThanOrEqual(profile[i - 1] + 1e-12);
    expect(profile[100]).toBeGreaterThanOrEqual(0);
    expect(profile[35]).toBeGreaterThan(0.5);
    expect(profile[45]).toBeLessThan(0.5);
  },
);

test("a listed pulse far shorter than a step delivers all of its mass", () => {
  const flux = { value: (t) => (t > 0.31 && t < 0.311 ? 1000 : 0), breaks: [0.31, 0.311] };
  const { state } = evolve(interval({ ...closed, left: { flux } }), { end: 40, steps: 100 });
  for (const u of state) expect(u).toBeCloseTo(1, 9);
});

test("readings come at any times, in any order, and are exact for a cubic in time", () => {
  const times = [0.77, 0, 1, 0.02, 0.77, 0.5];
  const sensors = [{ point: [0.3], times }];
  const law = { start: (run) => (_, to) => run.state.values.fill(to ** 3) };
  const [readings] = evolve(interval(closed), { law, end: 1, steps: 7, sensors }).readings;
  for (const [k, t] of times.entries()) expect(readings[k]).toBeCloseTo(t ** 3, 13);
});

test("the start and a prescribed side are read exactly", () => {
  const space = interval({ ...closed, left: { value: (t) => (t < 0.5 ? 3 : 4) } });
  const sensors = [
    { point: [0], times: [0.49, 0.51] },
    { point: [0.33], times: [0] },
  ];
  const { readings } = evolve(space, { initial: Math.exp, end: 1, steps: 4, sensors });
  expect(readings.flatMap((values) => [...values])).toEqual([3, 4, Math.exp(0.33)]);
});

test("a run allocates nothing as it steps, and only log N before", () => {
  const bytes = (steps) => {
    const seen = new Set();
    const law = {
      start(run) {
        const advance = caputoLaw(0.5).start(run);
        return (from, to) => {
          advance(from, to);
          seen.add(run.workspace.bytes);
        };
      },
    };
    evolve(interval(closed), { law, initial: 1, end: 1, steps });
    expect(seen.size).toBe(1);
    return [...seen][0];
  };
  expect(bytes(1e5) / bytes(1e3)).toBeLessThan(Math.log(1e5) / Math.log(1e3));
});

test("overflow and an abort are named", () => {
  const growing = interval({ ...closed, reaction: -1000 });
  expect(evolve(growing, { initial: 1, end: 1, steps: 9000 }).status).toBe("not-finite");
  const controller = new AbortController();
  const stopped = evolve(interval(closed), {
    initial: 2,
    end: 1,
    steps: 10,
    sensors: [{ point: [0.5], times: [0.35, 0.45] }],
    signal: controller.signal,
    onProgress: ({ step }) => step === 5 && controller.abort(),
  });
  expect(stopped.status).toBe("aborted");
  expect(stopped.readings[0][0]).toBeCloseTo(2, 12);
  expect(stopped.readings[0][1]).toBeNaN();
});

test("a steady flux through two layers is exact between the nodes too", () => {
  const diffusivity = (x) => (x < 0.33 ? 1 : 10);
  const space = interval({ ...closed, diffusivity, left: { flux: 2 }, right: { value: 1 } });
  const { readings } = solveSteady(space, { points: [[0.32], [0.34]] });
  expect(readings[0]).toBeCloseTo(1 + 0.2 * 0.67 + 2 * 0.01, 12);
  expect(readings[1]).toBeCloseTo(1 + 0.2 * 0.66, 12);
});

test("an indefinite steady problem is solved with pivoting", () => {
  const space = { x: [0, 1], cells: 4000, reaction: -64, left: { value: 0 }, right: { value: 1 } };
  const { readings } = solveSteady(interval(space), { points: [[0.3]] });
  expect(readings[0]).toBeCloseTo(Math.sin(8 * 0.3) / Math.sin(8), 5);
});

test("the transposed solve is the adjoint of the solve", () => {
  const space = interval({ ...closed, velocity: (x) => 9 * x, left: { value: 0 } });
  const [a, b] = [Math.sin, Math.exp].map((f) => space.project(f));
  withWorkspace((workspace) => {
    const operators = space.operators(workspace);
    const [x, y] = [a, b].map((values) => workspace.vector(values));
    operators.setTime(0);
    operators.factor(3);
    operators.solve(x);
    operators.solveTransposed(y);
    const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);
    expect(dot(x.values, b) / dot(a, y.values)).toBeCloseTo(1, 12);
  });
});

test.each([
  [{ diffusivity: (x) => 0.5 - x }, {}, "diffusivity must be 0 or more"],
  [{ cells: 0 }, {}, "cells must be a positive whole number, but is 0"],
  [{ x: [1, 0] }, {}, "from below to"],
  [{ left: { value: 0, flux: 0 } }, {}, "left must be"],
  [{ right: undefined }, {}, "right must be"],
  [{}, { sensors: [{ point: [2], times: [1] }] }, "[2] is not in the interval [0, 1]"],
  [{}, { sensors: [{ point: [1], times: [2] }] }, "from 0 to 1, but one is 2"],
  [{}, { law: caputoLaw([{ order: 1, weight: 0 }]) }, "weight is above 0"],
])("%o %o is refused", (space, run, message) => {
  expect(() => evolve(interval({ ...closed, ...space }), { end: 1, steps: 2, ...run })).toThrow(
    message,
  );
});

test("a steady problem with only fluxes is refused", () => {
  expect(() => solveSteady(interval(closed), { source: 1 })).toThrow("no unique solution");
});

test("a steady solve that overflows says so", () => {
  const sides = { left: { value: 0 }, right: { value: 0 } };
  const space = interval({ x: [0, 1], cells: 8, diffusivity: 1e-20, ...sides });
  expect(solveSteady(space, { source: 1 }).status).toBe("converged");
  expect(solveSteady(space, { source: 1e300 }).status).toBe("not-finite");
});
