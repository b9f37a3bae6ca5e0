import { expect, test } from "vitest";
import { load } from "../../test/problems.ts";
import { InputError, solveStudy } from "../index.ts";

const gasket = { kind: "fractal", preset: "gasket", level: 5 };
const poisson = {
  domain: gasket,
  equation: { source: 1 },
  boundary: { all: { value: 0 } },
  time: { steady: true },
};
const solved = async (change, ...at) => solveStudy(await load({ ...poisson, ...change }), { at });
const midpoint = { x: 0.5, y: 0 };

test("−Δu = 1 on the gasket, from a preset and from maps typed to four digits", async () => {
  const corners = [
    [0, 0],
    [1, 0],
    [0.5, 0.866],
  ];
  const maps = [
    { scale: 0.5 },
    { scale: "1/2", shift: [0.5, 0] },
    { scale: 0.5, shift: [0.25, 0.433] },
  ];
  for (const domain of [gasket, { kind: "fractal", level: 5, corners, maps }]) {
    const { values, grid } = await solved({ domain }, midpoint, { x: 0.25, y: 0.433 });
    expect(values.map(({ u }) => u)).toEqual(Array(2).fill(expect.closeTo(1 / 15, 13)));
    expect(grid).toEqual({ cells: 243, level: 5 });
  }
});

test("each corner has its own condition, and fields depend on x and y", async () => {
  const boundary = { corners: [{ value: "1 - x" }, { value: 0 }, { value: 0 }] };
  const { values } = await solved({ boundary, equation: { source: "sin(x + y)" } }, midpoint);
  expect(values[0].u).toBeCloseTo(0.441932880224, 11);
});

test("the Koch curve from rotated maps is a string", async () => {
  const maps = [
    { scale: "1/3" },
    { scale: "1/3", rotate: 60, shift: ["1/3", 0] },
    { scale: "1/3", rotate: -60, shift: [0.5, "sqrt(3)/6"] },
    { scale: "1/3", shift: ["2/3", 0] },
  ];
  const domain = {
    kind: "fractal",
    level: 3,
    corners: [
      [0, 0],
      [1, 0],
    ],
    maps,
  };
  expect((await solved({ domain }, { x: 0.3333333, y: 0 })).values[0].u).toBeCloseTo(3 / 32, 6);
});

test("without a level, heat on the gasket settles to the limit", async () => {
  const change = { domain: { ...gasket, level: undefined }, equation: { initial: 1 }, time: {} };
  const { values, status } = await solved(change, { ...midpoint, t: 0.1 });
  // Levels 5 and 6, exact in time, extrapolated by their ratio of 5.
  const limit = 0.2106264291 - (0.2106470218 - 0.2106264291) / 4;
  expect([status, values[0].u]).toEqual(["converged", expect.closeTo(limit, 4.5)]);
});

test("without a place, the vertices of a low level; in space, with z", async () => {
  const { values } = await solved({ domain: { ...gasket, preset: "tetrahedron" } });
  expect(values.map(({ u }) => u)).toEqual([
    ...Array(4).fill(0),
    ...Array(6).fill(expect.closeTo(1 / 24, 13)),
  ]);
  expect(values[3].z).toBeCloseTo(Math.sqrt(2 / 3), 12);
});

test.each([
  [
    {},
    { x: 0.5, y: 0.4 },
    "--at: the point (0.5, 0.4) is not on the set; the nearest point that is lies at (0.5, 0.4330127).",
  ],
  [{}, { x: 0.5 }, "y is missing; give x and y."],
  [{ domain: { ...gasket, preset: "gaskit" } }, midpoint, 'did you mean "gasket"?'],
  [{ domain: { ...gasket, levle: 2 } }, midpoint, 'did you mean "level"?'],
  [
    { domain: { ...gasket, cells: 2 } },
    midpoint,
    'unknown key "cells"; use one of "kind", "level"',
  ],
  [{ domain: { ...gasket, level: 20 } }, midpoint, /domain.level: this grid needs about .* GiB/],
  [{ domain: { ...gasket, level: 1000 } }, midpoint, "lower level"],
  [{ domain: { kind: "fractal" } }, midpoint, "give a preset"],
  [
    { domain: { kind: "fractal", corners: [[0], [1]], maps: [{ scale: 0.5 }, { scale: 2 }] } },
    { x: 0 },
    "maps[2].scale must be",
  ],
  [{ boundary: { left: { value: 0 } } }, midpoint, "use corners or all"],
  [{ boundary: { corners: [{ value: 0 }] } }, midpoint, "1 conditions for 3 corners"],
  [{ boundary: { all: { flux: 0 } } }, midpoint, "no unique solution"],
  [{ equation: { velocity: 1 } }, midpoint, "nothing flows on a fractal"],
  [{ equation: { diffusivity: "y - 0.5" } }, midpoint, /diffusivity: the value is -.* at y = /],
  [{ equation: { source: "z" } }, midpoint, "this cannot depend on z"],
])("%j at %j is refused", async (change, at, message) => {
  const error = await solved(change, at).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
