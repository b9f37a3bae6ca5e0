import {
  gasket,
  hataTree,
  koch,
  pentagasket,
  selfSimilarSet,
  simplex,
  spatialHataTree,
} from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import {
  edgeElements,
  estimateSchemeConstant,
  finiteVolumes,
  fractal,
  graphDifferences,
  solveSteady,
  triangleElements,
  weightedDifferences,
} from "../../index.ts";

const raw = { raw: true };
const rise = Math.sqrt(3);
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const solve = (set, level, scheme, first, source, points) => {
  const corners = set.corners.map((_, a) => ({ value: a ? 0 : first }));
  return [...solveSteady(fractal({ set, level, scheme, corners }), { source, points }).readings];
};

test.each([
  ["gasket", gasket(), [5 / 3, 5, 5 / 4]],
  ["Koch curve", koch(), [4, 16, 16 / 9]],
  ["planar tree", hataTree(), [3, 15, 5 / 3]],
  ["spatial tree", spatialHataTree(), [3, 18, 2]],
])("the exact constants of the %s", (_, set, constants) => {
  const schemes = [weightedDifferences(), graphDifferences(), edgeElements()];
  expect(schemes.map((scheme) => scheme.exactConstant(set))).toEqual(close(constants, 12));
});

test.each([
  [graphDifferences, hataTree, 2, [14.538461538, 14.779345457, 15]],
  [graphDifferences, hataTree, 4, [14.980830671, 14.992368227, 15]],
  [graphDifferences, spatialHataTree, 2, [17.596153846, 17.786804137, 18]],
  [graphDifferences, spatialHataTree, 4, [17.988436123, 17.994734166, 18]],
  [edgeElements, spatialHataTree, 2, [2, 2.001730209, 2.00330033]],
  [edgeElements, spatialHataTree, 4, [2, 2.000041815, 2.000091853]],
  [weightedDifferences, hataTree, 1, [3, 3, 3]],
  [graphDifferences, koch, 1, [16, 16, 16]],
  [triangleElements, gasket, 1, [1.25, 1.25, 1.25]],
])("the estimate for %o on %o from level %i", (scheme, set, level, expected) => {
  const { min, mean, max } = estimateSchemeConstant({ set: set(), level, scheme: scheme(raw) });
  expect([min, mean, max]).toEqual(close(expected));
});

test("the plain graph of the pentagasket shows the constant of its harmonic structure", () => {
  const { mean } = estimateSchemeConstant({
    set: pentagasket(),
    level: 6,
    scheme: weightedDifferences(raw),
  });
  expect(mean).toBeCloseTo((Math.sqrt(161) + 9) / 10, 2);
});

test.each([
  [weightedDifferences, 1],
  [graphDifferences, 3 / 2],
  [edgeElements, 3],
  [triangleElements, 3 / 2],
])("on the gasket %o is off by %f if raw, and right if not", (scheme, factor) => {
  const at = (options) =>
    solve(gasket(), 4, scheme(options), 0, 1, [
      [0.5, 0],
      [0.25, 0],
    ]);
  expect(at()).toEqual(close([1 / 15, 4 / 75], 13));
  expect(at(raw)).toEqual(close([factor / 15, (4 * factor) / 75], 13));
});

test("the caller's constant scales the forced part by its power", () => {
  const [u] = solve(gasket(), 4, edgeElements({ constant: 1.3 }), 1, 1, [[0.5, 0]]);
  expect(u).toBeCloseTo(2 / 5 + (1.25 / 1.3) ** 4 / 15, 13);
});

const midpoints = [
  [0.5, 0],
  [0.25, rise / 4],
  [0.75, rise / 4],
];
const thirds = [
  [1 / 3, 0],
  [2 / 3, 0],
  [0.5, rise / 6],
];
test.each([
  [graphDifferences, gasket, 5, midpoints, [0.462899320335, 0.465978533238, 0.274705890246]],
  [edgeElements, gasket, 5, midpoints, [0.525801466504, 0.531953269381, 0.349401246198]],
  [triangleElements, gasket, 5, midpoints, [0.46290143971, 0.465975685417, 0.274697989526]],
  [weightedDifferences, gasket, 5, midpoints, [0.441932880224, 0.443985688825, 0.249803926831]],
  [weightedDifferences, gasket, 9, midpoints, [0.4419388066, 0.443988534297, 0.249804030919]],
  [graphDifferences, koch, 5, thirds, [0.797637697527, 0.308607521698, 0.573199309397]],
  [edgeElements, koch, 5, thirds, [0.797637678958, 0.308607523722, 0.573199263512]],
  [graphDifferences, hataTree, 3, thirds, [0.739103474615, 0.417371952874, 0.759408674621]],
  [edgeElements, hataTree, 3, thirds, [0.737866487767, 0.41623093574, 0.757201127029]],
])("raw %o on %o at level %i, for sin(x + y)", (scheme, set, level, points, expected) => {
  const source = (x, y) => Math.sin(x + y);
  expect(solve(set(), level, scheme(raw), 1, source, points)).toEqual(close(expected));
});

test.each([
  [graphDifferences, 0.168, 0.159979423868],
  [edgeElements, 1 / 6, 0.15920781893],
  [weightedDifferences, 1 / 6, 0.15920781893],
])("%o for a source of 1 on the curve and the trees", (scheme, planarTip, spatialTip) => {
  const at = (set, ...points) => solve(set, 3, scheme(), 0, 1, points);
  expect(at(koch(), thirds[0], thirds[2])).toEqual(close([3 / 32, 1 / 8]));
  expect(at(hataTree(), thirds[0], thirds[2])).toEqual(close([2 / 15, planarTip]));
  const tip = [0.11785113, 0.20412415, 0.56903559];
  expect(at(spatialHataTree(), [0, 0, 1 / 3], [0, 0, 2 / 3], tip)).toEqual(
    close([7 / 54, 4 / 27, spatialTip]),
  );
});

test("what makes no sense is refused", () => {
  const maps = [{ scale: 0.4 }, { scale: 0.6, shift: [0.4] }];
  const uneven = selfSimilarSet({ corners: [[0], [1]], maps });
  const on = (set, scheme) => () => fractal({ set, level: 2, scheme, corners: { value: 0 } });
  expect(on(simplex(4), triangleElements())).toThrow("3 corners, but it has 4");
  expect(on(uneven, graphDifferences())).toThrow("equal measure");
  expect(on(uneven, weightedDifferences({ constant: 2 }))).toThrow("need 2.5, 1.66667");
  expect(on(gasket(), edgeElements)).toThrow("scheme must be");
  expect(() => edgeElements({ constant: 0 })).toThrow("constant must be above 0");
  const estimate = (level, scheme) => () =>
    estimateSchemeConstant({ set: gasket(), level, scheme });
  expect(estimate(0, edgeElements())).toThrow("1 or more, but is 0");
  expect(estimate(1, finiteVolumes())).toThrow("takes a constant");
});
