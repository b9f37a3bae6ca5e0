import { expect, test } from "vitest";
import { TRIANGLE, towards, unevenInterval } from "../../test/sets.ts";
import {
  addressOf,
  barycentreRule,
  cantor,
  cellOf,
  chaosRule,
  gasket,
  graphOf,
  koch,
  locate,
  presets,
  selfSimilarSet,
  simplex,
  snowflake,
  spatialHataTree,
} from "../index.ts";
import { cellProducts } from "../internal.ts";

const { log, sqrt } = Math;
const near = (values, digits = 12) =>
  Array.from(values, (value: number) => expect.closeTo(value, digits));
const mean = (values, f = (x) => x) => values.reduce((sum, x) => sum + f(x), 0) / values.length;

test("the presets have their dimensions", () => {
  const thirds = (count) => log(count) / log(3);
  const expected = {
    interval: 1,
    gasket: Math.log2(3),
    tetrahedron: 2,
    koch: thirds(4),
    snowflake: 2,
    hata: thirds(5),
    "hata-3d": thirds(6),
    vicsek: thirds(5),
    carpet: thirds(8),
    cantor: thirds(2),
    "cantor-dust": thirds(4),
    pentagasket: log(5) / log((3 + sqrt(5)) / 2),
  };
  expect(Object.keys(presets)).toEqual(Object.keys(expected));
  expect(Object.values(presets).map((make) => make().dimension)).toEqual(
    near(Object.values(expected)),
  );
  expect([...snowflake().weights]).toEqual(near([1 / 3, ...Array(6).fill(1 / 9)]));
});

test("the first branch of the tree in space leans by 45° towards 60°", () => {
  const tip = [0.11785113, 0.20412415, 0.56903559];
  expect(locate(spatialHataTree(), tip)).toMatchObject({
    address: [3],
    corner: 1,
    distance: expect.closeTo(0, 7),
  });
});

const half = { scale: 0.5, shift: [0.5, 0] };
const withMap =
  (map, rest = {}) =>
  () =>
    selfSimilarSet({ maps: [half, map], ...rest });

test.each([
  [() => selfSimilarSet({ maps: [half] }), "maps must list 2 or more, but lists 1"],
  [() => selfSimilarSet({ maps: [{ scale: 0.5 }, { scale: 0.3 }] }), "needs a shift"],
  [withMap(half), "all fix one point"],
  [withMap({ scale: 1 }), "maps[1].scale must be above 0 and below 1, but is 1"],
  [withMap({ scale: Number.NaN }), "but is NaN"],
  [withMap({ scale: 0.5, shift: [1] }), "maps[1].shift must be 2 finite numbers"],
  [
    withMap({
      scale: 0.5,
      rotate: [
        [1, 1],
        [0, 1],
      ],
    }),
    "orthogonal",
  ],
  [withMap({ scale: 0.5 }, { weights: [1, 0] }), "weights must be above 0"],
  [withMap({ scale: 0.5 }, { weights: [1] }), "weights must be 2"],
  [withMap({ scale: 0.5 }, { corners: [[0, 0], [1]] }), "corners[1] must be 2"],
  [
    () =>
      selfSimilarSet({
        maps: [
          { scale: 0.5, rotate: 9 },
          { scale: 0.5, shift: [1] },
        ],
      }),
    "only in the plane",
  ],
  [() => simplex(1), "but is 1"],
  [() => cantor({ scale: 0.5 }), "below 0.5"],
  [() => cantor({ axes: 0 }), "axes must be"],
  [() => locate(gasket(), [0]), "point must be 2 finite numbers"],
  [() => cellOf(gasket(), [0, 3]), "address[1] must be a whole number from 0 to 2, but is 3"],
  [() => addressOf(gasket(), 2, 9), "from 0 to 8, but is 9"],
  [() => barycentreRule(gasket(), { level: 30 }), "too many for memory"],
  [() => barycentreRule(gasket(), { level: 1, size: 1 }), "one of size and level"],
  [() => chaosRule(gasket(), { count: -1 }), "count must be"],
  [() => chaosRule(gasket(), { count: 1, seed: 0.5 }), "seed must be"],
])("refusal %#", (attempt, message) => {
  expect(attempt).toThrow(RangeError);
  expect(attempt).toThrow(message);
});

test("an address is an index in base N, with the first map outermost", () => {
  expect(addressOf(gasket(), 4, 2 * 9 + 1)).toEqual([0, 2, 0, 1]);
  const { index, map, mass } = cellOf(koch(), [1, 3]);
  expect([index, mass, map.scale]).toEqual(near([7, 1 / 16, 1 / 9]));
  expect([...map.shift]).toEqual(near([4 / 9, sqrt(3) / 9]));
  expect([...map.matrix]).toEqual(near([1, -sqrt(3), sqrt(3), 1].map((entry) => entry / 18)));
  expect([...cellProducts([2, 3], 2)]).toEqual([4, 6, 6, 9]);
});

test("the cells' measure has the moments of a biased coin's binary fraction", () => {
  const { weights: masses, coordinates: centres } = barycentreRule(unevenInterval(0.5, [1, 3]), {
    level: 10,
  });
  const moment = (f) => masses.reduce((sum, mass, k) => sum + mass * f(centres[0][k]), 0);
  // The ten digits that a cell fixes have variances p (1 − p) / 4^k.
  expect([moment(() => 1), moment((x) => x), moment((x) => (x - 0.75) ** 2)]).toEqual(
    near([1, 0.75, (1 - 4 ** -10) / 16]),
  );
  expect(barycentreRule(koch(), { level: 0 }).coordinates.map(([x]) => x)).toEqual(
    near([0.5, sqrt(3) / 18]),
  );
});

test("the chaos game repeats by seed, stays on the set and follows the weights", () => {
  const play = (seed) => chaosRule(cantor(), { count: 20, seed }).coordinates[0];
  expect(play(1)).toEqual(play(1));
  expect(new Set([0, 1, -1, 2 ** 32].map((seed) => play(seed)[0])).size).toBe(4);
  for (const x of play(0)) expect(locate(cantor(), [x]).distance).toBeLessThan(1e-11);
  const [x] = chaosRule(unevenInterval(0.5, [1, 3]), { count: 50_000 }).coordinates;
  expect([mean(x), mean(x, (value) => (value - 0.75) ** 2)]).toEqual(near([0.75, 1 / 16], 2));
});

test("locate finds the nearest point across a hole, a gap and from outside", () => {
  const hole = locate(gasket(), [0.5, 0.4]);
  expect([...hole.point, hole.distance]).toEqual(near([0.5, sqrt(3) / 4, sqrt(3) / 4 - 0.4]));
  expect([...locate(cantor(), [0.45]).point]).toEqual(near([1 / 3]));
  expect(locate(gasket(), [4, -4])).toMatchObject({ address: [], corner: 1, distance: 5 });
  // A quarter is in Cantor's set, but is the end of no cell.
  expect(locate(cantor(), [0.25]).address.slice(0, 6)).toEqual([0, 1, 0, 1, 0, 1]);
  expect(locate(towards(TRIANGLE, 0.5, []), [0.5, 0]).distance).toBeLessThan(1e-14);
  expect([...locate(koch(), [0.3333, 0]).point]).toEqual(near([1 / 3, 0]));
});

test.each(Object.keys(presets))("%s: locate is no farther than the nearest fine vertex", (name) => {
  const set = presets[name]();
  const { coordinates } = graphOf(set, 4);
  const cell = 2 * set.radius * Math.max(...set.maps.map(({ scale }) => scale)) ** 4;
  for (const k of [1, 2, 3]) {
    const point = coordinates.map((_, i) => 0.4 + Math.sin(7 * k + 2 * i));
    const gaps = coordinates[0].map((_, v) =>
      Math.hypot(...point.map((x, i) => x - coordinates[i][v])),
    );
    const least = gaps.reduce((a, b) => Math.min(a, b));
    const { distance } = locate(set, point);
    expect(distance).toBeLessThan(least * (1 + 1e-6));
    expect(distance).toBeGreaterThan(least - cell);
  }
});
