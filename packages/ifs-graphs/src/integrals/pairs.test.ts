import { expect, test } from "vitest";
import { towards } from "../../test/sets.ts";
import {
  carpet,
  cellGraphOf,
  cellOf,
  gasket,
  meshOf,
  pairsOf,
  snowflake,
  unitInterval,
  vicsek,
} from "../index.ts";

const square = towards(
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  0.5,
);
/** The paper numbers the maps from 1. */
const named = (pairs) =>
  pairs.map((pair) => pair.map((word) => word.map((m) => m + 1).join("")).join());
const piece = (set, word) => {
  const address = [...word].map((letter) => Number(letter) - 1);
  return { address, ...cellOf(set, address) };
};
const near = (rows) => rows.map((row) => row.map((entry) => expect.closeTo(entry, 12)));
const plain = (rows) => rows.map((row) => [...row]);

/** Compares a row of B with a printed one, whose pairs may be other members of their classes. */
function expectRow(set, pairs, t, row, printed) {
  const keyOf = (name) => pairs.classOf(...name.split(",").map((word) => piece(set, word))).key;
  const keys = named(pairs.fundamental.regular).map(keyOf);
  const expected = keys.map(() => 0);
  for (const [name, entry] of Object.entries(printed)) expected[keys.indexOf(keyOf(name))] += entry;
  expect([[...pairs.system(t).regular[row]]]).toEqual(near([expected]));
}

const t = 0.7;
const [two, three, q] = [2 ** t, 3 ** t, 3 ** (t / 2)];

test.each([
  [
    "square",
    square,
    1,
    ["1,2", "1,3"],
    7,
    [
      [1 / 2, -8, -4],
      [0, 3 / 4, -1 / 4],
      [0, 0, 7 / 8],
    ],
  ],
  [
    "gasket",
    gasket(),
    t,
    ["1,2"],
    4,
    [
      [1 - two / 3, -6],
      [0, 1 - two / 9],
    ],
  ],
  [
    "Vicsek",
    vicsek(),
    t,
    ["1,5"],
    9,
    [
      [1 - three / 5, -8],
      [0, 1 - three / 25],
    ],
  ],
  [
    "carpet",
    carpet(),
    t,
    ["1,2", "2,4"],
    18,
    [
      [1 - three / 8, -16, -8],
      [0, 1 - (3 * three) / 64, -three / 16],
      [0, 0, 1 - three / 64],
    ],
  ],
  [
    "snowflake",
    snowflake(),
    t,
    ["1,2", "2,3"],
    14,
    [
      [1 - q / 9 - (2 * three) / 27, -12, -12],
      [0, 1 - (2 * q) / 9, -1],
      [0, 0, 1 - three / 81],
    ],
  ],
])("%s: the paper's fundamental pairs and matrix", (_, set, exponent, singular, count, matrix) => {
  const pairs = pairsOf(set);
  expect(named(pairs.fundamental.singular)).toEqual([",", ...singular]);
  expect(pairs.fundamental.regular).toHaveLength(count);
  expect(plain(pairs.system(exponent).singular)).toEqual(near(matrix));
});

test("the square's right side", () => {
  const pairs = pairsOf(square);
  expectRow(square, pairs, 1, 0, {});
  expectRow(square, pairs, 1, 1, { "11,21": 4, "11,24": 4, "11,22": 2, "11,23": 2 });
  expectRow(square, pairs, 1, 2, { "11,24": 4, "11,23": 2, "13,33": 4, "12,33": 4, "11,33": 1 });
});

test("the gasket's right side, and its integrals", () => {
  const set = gasket();
  const pairs = pairsOf(set);
  expectRow(set, pairs, t, 1, { "11,21": 3, "11,22": 1, "11,23": 2, "12,23": 2 });
  expect(plain([pairs.system(0).constants])).toEqual(near([[-Math.LN2 / 3, -Math.LN2 / 81]]));
  const known = {
    "1,2": 0.2410975384,
    "11,21": 0.02505619,
    "11,22": 0.0165651185,
    "11,23": 0.0188176546,
    "12,23": 0.029075655,
  };
  for (const [name, value] of Object.entries(known)) {
    const [first, second] = name.split(",").map((word) => piece(set, word));
    expect(pairs.integral(first, second, 1)).toBeCloseTo(value, 9);
  }
});

test("the snowflake's right side, with the third constant corrected, and its other strategy", () => {
  const set = snowflake();
  const pairs = pairsOf(set);
  const constants = [7 / 54, 1 / 243, 41 / 13122].map((entry) => -Math.log(3) * entry);
  expect(plain([pairs.system(0).constants])).toEqual(near([constants]));
  expectRow(set, pairs, t, 0, { "2,4": 12, "2,5": 6 });
  expectRow(set, pairs, t, 1, { "13,2": 2, "14,2": 2 });
  expectRow(set, pairs, t, 2, {
    "2,4": q / 9 + (4 * three) / 81,
    "2,5": (2 * three) / 81,
    "13,2": (2 * q) / 9,
    "14,2": (4 * q) / 9,
    "21,33": 4,
    "21,34": 2,
    "22,32": 6,
    "22,33": 2,
    "22,34": 4,
    "22,35": 2,
    "22,36": 4,
    "22,37": 6,
    "23,34": 4,
    "27,34": 1,
  });
  const other = pairsOf(set, { strategy: 1 });
  expect(named(other.fundamental.singular)).toEqual([",", "1,2", "2,3", "11,25"]);
  expect(other.fundamental.regular).toHaveLength(43);
  expect(other.total({ exponent: 0 }).value).toBeCloseTo(-0.4146669985721, 10);
});

test("a weighted interval has two regular pairs", () => {
  const { regular } = pairsOf(unitInterval(), { weights: [1, 2] }).fundamental;
  expect(named(regular)).toEqual(["11,21", "11,22"]);
});

test("the carpet's cells touch as in its graph, and their classes are their distances", () => {
  const pairs = pairsOf(carpet());
  const mesh = meshOf(carpet(), { size: Math.SQRT2 / 9 });
  const all = mesh.flatMap((a, i) => mesh.slice(0, i).map((b) => [a, b]));
  const touching = all.filter(([a, b]) => pairs.touch(a, b));
  expect(2 * touching.length).toBe(cellGraphOf(carpet(), 2).edges.length);
  const keys = all.map(([a, b]) => pairs.classOf(a, b).key);
  const steps = all.map(([a, b]) =>
    a.map.shift
      .map((x, i) => Math.round(9 * Math.abs(x - b.map.shift[i])))
      .sort()
      .join(),
  );
  expect(new Set(keys).size).toBe(new Set(steps).size);
  expect(new Set(keys.map((key, k) => `${key} ${steps[k]}`)).size).toBe(new Set(steps).size);
});

test.each([
  ["one measure", {}],
  ["two", { otherWeights: [2, 1, 1, 1, 1, 1, 1] }],
])("unequal pieces add up to the whole, and scale within a class: %s", (_, options) => {
  const set = snowflake();
  const pairs = pairsOf(set, options);
  const mesh = meshOf(set, { size: 2 / 3 });
  const others = meshOf(set, { size: 2 / 3, weights: options.otherWeights });
  for (const exponent of [1, 0, -3]) {
    const means = new Map();
    let sum = 0;
    for (const [a, b] of mesh.flatMap((a) => others.map((b) => [a, b]))) {
      const value = pairs.integral(a, b, exponent);
      sum += value;
      if (exponent === 0) continue;
      const { key, scale } = pairs.classOf(a, b);
      const mean = (value * scale ** exponent) / (a.mass * b.mass);
      expect(mean / (means.get(key) ?? mean)).toBeCloseTo(1, 12);
      means.set(key, mean);
    }
    expect(sum / pairs.total({ exponent }).value).toBeCloseTo(1, 10);
  }
});
