import { expect, test } from "vitest";
import { CUBE, dragon, SQUARE, towards, unevenInterval } from "../../test/sets.ts";
import {
  barycentreRule,
  cantor,
  carpet,
  chaosRule,
  cubatureRule,
  diameterOf,
  gasket,
  gaussRule,
  koch,
  meshOf,
  selfSimilarSet,
  snowflake,
  unitInterval,
  vicsek,
} from "../index.ts";

const sum = ({ coordinates, weights }, f) =>
  weights.reduce(
    (total, weight, k) => total + weight * f(...coordinates.map((axis) => axis[k])),
    0,
  );

test("diameters are those of the hulls, whether or not fixed points span them", () => {
  expect(diameterOf(carpet())).toBeCloseTo(Math.SQRT2, 12);
  expect(diameterOf(snowflake())).toBeCloseTo(2, 12);
  // [0, 1] again, from maps that fix 1/3 and 2/3.
  const maps = [0.5, 1].map((shift) => ({ scale: 0.5, reflect: true, shift: [shift] }));
  expect(diameterOf(selfSimilarSet({ maps }))).toBeCloseTo(1, 10);
});

test.each([
  ["gasket", gasket(), 2 ** -5, 243],
  ["Vicsek", vicsek(), Math.SQRT2 / 81, 625],
  ["carpet", carpet(), Math.SQRT2 / 81, 4096],
  ["snowflake", snowflake(), 2 / 81, 11_605],
])("%s: the mesh keeps pieces that tie with its size", (_, set, size, count) => {
  const mesh = meshOf(set, { size });
  expect(mesh).toHaveLength(count);
  expect(mesh.reduce((total, { mass }) => total + mass, 0)).toBeCloseTo(1, 11);
});

test("a mesh of unequal pieces and its barycentre rule, by hand", () => {
  const options = { size: 0.6, weights: [1, 1] };
  const mesh = meshOf(unevenInterval(0.25), options);
  expect(mesh.map(({ address }) => address)).toEqual([[0], [1, 0], [1, 1]]);
  const { coordinates, weights } = barycentreRule(unevenInterval(0.25), options);
  expect([...weights]).toEqual([0.5, 0.25, 0.25]);
  // The centre of mass solves c = (c/4 + 3c/4 + 1/4) / 2.
  for (const [k, { map }] of mesh.entries())
    expect(coordinates[0][k]).toBeCloseTo(map.shift[0] + map.scale / 4, 14);
});

test("the barycentre rule is of second order", () => {
  const [coarse, fine] = [1 / 8, 1 / 16].map(
    (size) => sum(barycentreRule(unitInterval(), { size }), Math.exp) - (Math.E - 1),
  );
  expect(coarse / fine).toBeCloseTo(4, 2);
});

test("the Gauss rule has the known nodes, and is exact to degree 2N − 1", () => {
  const { coordinates, weights } = gaussRule(unitInterval(), { count: 3, weights: [1, 2] });
  const near = (values) => values.map((value) => expect.closeTo(value, 8));
  expect([...coordinates[0]]).toEqual(near([0.17858896, 0.56970358, 0.93647271]));
  expect([...weights]).toEqual(near([0.1616387, 0.40162241, 0.43673889]));
  const legendre = gaussRule(unevenInterval(0.2), { count: 12 });
  expect(sum(legendre, (x) => x ** 23)).toBeCloseTo(1 / 24, 13);
  expect(sum(gaussRule(cantor(), { count: 3 }), (x) => x ** 4)).toBeCloseTo(87 / 320, 14);
});

test("cubature meets closed forms on 1, 2 and 3 axes, and on a line in the plane", () => {
  // The Fourier transform of Cantor's measure is a product of cosines.
  const product = Array.from({ length: 40 }, (_, k) => Math.cos(3 / 3 ** (k + 1))).reduce(
    (a, b) => a * b,
  );
  expect(sum(cubatureRule(cantor(), { order: 16 }), (x) => Math.cos(3 * (x - 0.5)))).toBeCloseTo(
    product,
    13,
  );
  const square = cubatureRule(towards(SQUARE, 0.5), { order: 12 });
  expect(sum(square, (x, y) => Math.exp(x + y))).toBeCloseTo((Math.E - 1) ** 2, 12);
  const cube = cubatureRule(towards(CUBE, 0.5), { order: 4 });
  expect(sum(cube, (x, y, z) => x ** 3 * y * y * z)).toBeCloseTo(1 / 24, 13);
  const flat = cubatureRule(towards(SQUARE.slice(0, 2), 0.5), { order: 5 });
  expect(flat.weights).toHaveLength(5);
  expect(sum(flat, (x) => x ** 4)).toBeCloseTo(1 / 5, 13);
});

test.each([
  ["Koch's curve", koch(), [1, 2, 3, 4]],
  ["the dragon", dragon(), [1, 2]],
])("cubature on %s, whose maps turn, agrees with the barycentre rule", (_, set, weights) => {
  const f = (x, y) => Math.cos(x + 2 * y);
  const fine = sum(barycentreRule(set, { size: 0.01, weights }), f);
  const [low, high] = [14, 16].map((order) => sum(cubatureRule(set, { order, weights }), f));
  expect(low).toBeCloseTo(fine, 4);
  expect(low).toBeCloseTo(high, 10);
});

test("the chaos game follows the weights, and its seed", () => {
  const options = { count: 20_000, seed: 3, weights: [1, 2] };
  const mean = (more) => sum(chaosRule(unitInterval(), { ...options, ...more }), (x) => x);
  expect(Math.abs(mean({}) - 2 / 3)).toBeLessThan(0.01);
  expect(mean({})).toBe(mean({}));
  expect(mean({})).not.toBe(mean({ seed: 4 }));
});

test.each([
  [() => meshOf(gasket(), { size: 0 }), "size must be above 0"],
  [() => meshOf(gasket(), { size: 1e-9 }), "raise it"],
  [() => barycentreRule(gasket(), { size: 0.1, weights: [1, 2] }), "weights must be 3"],
  [() => gaussRule(gasket(), { count: 3 }), "1 axis"],
  [() => gaussRule(cantor(), { count: 1.5 }), "count must be"],
  [() => chaosRule(cantor(), { count: 0 }), "count must be"],
  [() => cubatureRule(gasket(), { order: 100 }), "order must be"],
])("bad arguments are named: %#", (call, message) => expect(call).toThrow(message));
