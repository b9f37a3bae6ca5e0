import { expect, test } from "vitest";
import {
  CUBE,
  cesaro,
  dragon,
  SQUARE,
  TRIANGLE,
  towards,
  twoMapTree,
  typed,
  unevenInterval,
  unevenSquare,
} from "../../test/sets.ts";
import {
  addressOf,
  carpet,
  cellGraphOf,
  cellOf,
  gasket,
  graphOf,
  harmonicStructure,
  presets,
  snowflake,
} from "../index.ts";
import { apply } from "../set/similarity.ts";
import { gluingOf } from "./gluing.ts";
import { sewCells, sewVertices } from "./seams.ts";

const sets = {
  ...presets,
  square: () => towards(SQUARE, 0.5),
  cube: () => towards(CUBE, 0.5),
  unevenSquare,
  dragon,
  twoMapTree,
  cesaro: () => cesaro(85),
  unevenInterval: () => unevenInterval(0.13),
  cornerless: () => towards(TRIANGLE, 0.5, []),
  lackingCorner: () => towards(SQUARE, 0.5, SQUARE.slice(0, 3)),
  overlapping: () => towards(TRIANGLE, (Math.sqrt(5) - 1) / 2),
};
const JOINED = [
  "interval",
  "gasket",
  "tetrahedron",
  "koch",
  "hata",
  "hata-3d",
  "vicsek",
  "pentagasket",
  "twoMapTree",
  "cesaro",
  "unevenInterval",
];
const levelFor = (set, cells) => Math.floor(Math.log(cells) / Math.log(set.maps.length));

test.each(Object.keys(sets))("%s: gluing by address is merging by coordinates", (name) => {
  const set = sets[name]();
  const level = levelFor(set, 2500);
  const { cells, cellCount, vertexCount, coordinates } = graphOf(set, level);
  const corners = gluingOf(set).points.slice(0, cells.length / cellCount);
  const seen = new Map();
  let faults = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    const { map } = cellOf(set, addressOf(set, level, cell));
    for (const [a, corner] of corners.entries()) {
      const [point, vertex] = [apply(map, corner), cells[cell * corners.length + a]];
      const key = point.map((x) => Math.round(x * 1e11 + 0.123)).join();
      if (!seen.has(key)) seen.set(key, vertex);
      if (
        seen.get(key) !== vertex ||
        point.some((x, i) => Math.abs(x - coordinates[i][vertex]) > 1e-12)
      )
        faults++;
    }
  }
  expect([faults, seen.size]).toEqual([0, vertexCount]);
  const coarser = graphOf(set, level - 1).coordinates;
  expect(
    coarser.every((axis, i) => axis.every((x, v) => Math.abs(x - coordinates[i][v]) < 1e-12)),
  ).toBe(true);
});

test.each([
  ["gasket", 7, (n) => [(3 ** (n + 1) + 3) / 2, 3 ** (n + 1), (3 ** (n + 1) - 3) / 2]],
  ["koch", 5, (n) => [4 ** n + 1, 4 ** n, 4 ** n - 1]],
  ["hata", 4, (n) => [5 ** n + 1, 5 ** n, 1.5 * (5 ** n - 1)]],
  ["vicsek", 4, (n) => [3 * 5 ** n + 1, 6 * 5 ** n, 5 ** n - 1]],
  ["cantor", 9, (n) => [2 ** (n + 1), 2 ** n, 0]],
  [
    "square",
    7,
    (n, s = 2 ** n) => [
      (s + 1) ** 2,
      2 * s * (s + 1) + 2 * s * s,
      2 * s * (s - 1) + 2 * (s - 1) ** 2,
    ],
  ],
])("%s: vertices, edges and touching cells are as counted", (name, level, counts) => {
  const set = sets[name]();
  const { vertexCount, edges } = graphOf(set, level);
  expect([vertexCount, edges.length / 2, cellGraphOf(set, level).edges.length / 2]).toEqual(
    counts(level),
  );
});

test("the carpet has its closed forms at depth, also when typed to four digits", () => {
  for (const set of [carpet(), typed(carpet())]) {
    expect(graphOf(set, 6).vertexCount).toBe((44 * 8 ** 6 + 56 * 3 ** 6 + 40) / 35);
    expect(cellGraphOf(set, 4, { sharedVertices: 2 }).edges.length / 2).toBe(
      (8 / 5) * (8 ** 4 - 3 ** 4),
    );
  }
  expect(graphOf(typed(snowflake()), 4).cells.join()).toBe(graphOf(snowflake(), 4).cells.join());
});

test.each(["carpet", "unevenSquare"])(
  "%s: cells are joined just where their squares meet",
  (name) => {
    const set = sets[name]();
    const { cellCount, edges } = cellGraphOf(set, 3);
    const maps = Array.from({ length: cellCount }, (_, k) => cellOf(set, addressOf(set, 3, k)).map);
    const reaches = (a, b) => a.shift.every((x, i) => x + a.scale > b.shift[i] - 1e-12);
    const meeting = maps.flatMap((a, i) =>
      maps.flatMap((b, j) => (i < j && reaches(a, b) && reaches(b, a) ? [i, j] : [])),
    );
    expect([...edges]).toEqual(meeting);
  },
);

test("the snowflake's outer pieces touch the middle one and their two neighbours", () => {
  const { starts, neighbours } = cellGraphOf(snowflake(), 1).adjacency;
  expect([...starts]).toEqual([0, 6, 9, 12, 15, 18, 21, 24]);
  expect([...neighbours.subarray(0, 12)]).toEqual([1, 2, 3, 4, 5, 6, 0, 2, 6, 0, 1, 3]);
});

test.each(JOINED)("%s: sewing agrees with the first level's pattern", (name) => {
  const set = sets[name]();
  expect(sewVertices(set, 3).cells.join()).toBe(graphOf(set, 3).cells.join());
  expect(sewCells(set, 3).length).toBe(cellGraphOf(set, 3).edges.length);
});

test("the gasket's gluing, and the slack of rounded maps", () => {
  expect(gluingOf(gasket())).toMatchObject({ interior: 3, places: [0, 3, 4, 3, 1, 5, 4, 5, 2] });
  expect(gluingOf(gasket()).slack).toBeLessThan(1e-15);
  // 0.6667 − 2 · 0.3333, over a radius of ½.
  expect(gluingOf(typed(presets.koch())).slack).toBeGreaterThan(1e-4);
});

test.each(JOINED)("%s has a harmonic structure, also when typed to four digits", (name) => {
  const [exact, rounded] = [sets[name](), typed(sets[name]())].map(harmonicStructure);
  expect(rounded.gluing.places).toEqual(exact.gluing.places);
  expect(rounded.renormalization[0] / exact.renormalization[0]).toBeCloseTo(1, 2);
});

test.each([
  ...["carpet", "snowflake", "square", "cube", "unevenSquare", "dragon"].map((name) => [
    sets[name](),
    "not finitely ramified",
  ]),
  [typed(carpet()), "not finitely ramified"],
  [towards(SQUARE, 0.5, []), "not finitely ramified"],
  [presets.cantor(), "disconnected"],
  [presets["cantor-dust"](), "disconnected"],
  [towards(TRIANGLE, 0.49), "disconnected"],
  [towards([[0], [1]], 0.3, []), "disconnected"],
  [towards([[0], [1]], 0.6), "The pieces overlap"],
  [towards(TRIANGLE, 0.52), "maps[0] and maps[1] overlap"],
  [towards(SQUARE.slice(0, 2), 0.6), "maps[0] and maps[1] overlap"],
  [
    towards(TRIANGLE, 0.5, TRIANGLE.slice(0, 2)),
    /^A corner is missing.*near \(0.5, 0.87\) to the corners/,
  ],
  [towards(TRIANGLE, 0.5, []), "needs 2 corners or more"],
  [towards(TRIANGLE, 0.5, [...TRIANGLE, [0, 0]]), "listed twice"],
  [towards(TRIANGLE, 0.5, [...TRIANGLE, [2, 2]]), "[2,2] is not the image of any corner"],
])("set %# has no harmonic structure, and is told why", (set, message) => {
  let error: Error;
  try {
    harmonicStructure(set);
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/^[A-Z][^;]+; [^;]+\.$/);
});

test("bad levels are refused at once", () => {
  for (const build of [graphOf, cellGraphOf]) {
    expect(() => build(gasket(), 1.5)).toThrow("but is 1.5");
    for (const set of [gasket(), carpet()]) {
      for (const level of [20, 1000])
        expect(() => build(set, level)).toThrow("too many for memory");
    }
  }
  expect(() => cellGraphOf(gasket(), 1, { sharedVertices: -1 })).toThrow("but is -1");
});
