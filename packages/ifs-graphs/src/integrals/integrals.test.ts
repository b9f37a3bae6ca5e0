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
  barycentreRule,
  cantor,
  carpet,
  cubatureRule,
  diameterOf,
  gasket,
  gaussRule,
  IntegralError,
  koch,
  pairsOf,
  selfSimilarSet,
  simplex,
  singularIntegral,
  snowflake,
  unitInterval,
  vicsek,
} from "../index.ts";

const square = towards(SQUARE, 0.5);
const SQUARE_ENERGY = 4 * Math.log(1 + Math.SQRT2) - (4 * (Math.SQRT2 - 1)) / 3;
const GOLDEN = (3 - Math.sqrt(5)) / 2;
const expectNear = (value, expected, share) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const onLine = (scale, shifts) =>
  selfSimilarSet({ maps: shifts.map((x) => ({ scale, shift: [x] })) });

function failure(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof IntegralError) return `${error.code}: ${error.message}`;
    throw error;
  }
  return "no failure";
}

test.each([
  ["square", square, [-0.8050867219501, 1.5844091715699, 2.9732095982474], 2.970190684979],
  ["gasket", gasket(), [-1.0416831486797, 1.8176588595596, 4.3397556918459], 4.335615265345],
  ["Vicsek", vicsek(), [-0.7515068856188, 1.5842645682353, 3.5114132359636], 3.511224869239],
  ["carpet", carpet(), [-0.7515796135821, 1.5518371354635, 2.931330831632], 2.931166201767],
  ["snowflake", snowflake(), [-0.4146669985721, 1.3032516217403, 2.0129851527292], 0],
  ["Cantor set", cantor(), [-1.5377507385472, 4.6904243316483], 0],
  [
    "dust",
    cantor({ axes: 2 }),
    [-0.6552922062707, 1.5440172732866, 4.1740408072096],
    4.173840053312,
  ],
])(
  "%s: ten digits at t = 0, ½ and 1, and the barycentre rule's value",
  (_, set, values, coarse) => {
    const pairs = pairsOf(set);
    for (const [k, expected] of values.entries()) {
      const { value, error } = pairs.total({ exponent: k / 2 });
      expectNear(value, expected, 1e-10);
      expect(Math.abs(value - expected)).toBeLessThan(error);
      expect(error).toBeLessThan(1e-10 * Math.max(1, value));
    }
    if (!coarse) return;
    const size = diameterOf(set) * set.maps[0].scale ** 4;
    const rule = (measure, { scale }) => barycentreRule(measure, { size: size / scale });
    const { value, error } = pairs.total({ exponent: 1, rule });
    expectNear(value, coarse, 1e-11);
    expect(error).toBeCloseTo(values[2] - coarse, 8);
  },
);

test.each([
  ["gasket", gasket(), 7, 30, [-0.811205447239, 1.590545407078, 3.054220537307], 1e-9],
  ["Vicsek", vicsek(), 5, 52, [-0.644992039774, 1.472505934261, 2.705923672755], 1e-9],
  ["carpet", carpet(), 9, 112, [-0.601463147006, 1.424920325596, 2.387322488198], 1e-9],
  ["snowflake", snowflake(), 43, 468, [undefined, undefined, 1.6352549], 1e-6],
])("%s: two measures", (_, set, singularPairs, regularPairs, values, share) => {
  const weights = set.maps.map((_, m) => m + 1);
  const pairs = pairsOf(set, { weights, otherWeights: weights.toReversed(), symmetries: [] });
  for (const [k, expected] of values.entries()) {
    if (!expected) continue;
    const result = pairs.total({ exponent: k / 2 });
    expect(result).toMatchObject({ singularPairs, regularPairs });
    expectNear(result.value, expected, share);
  }
});

test("closed forms, to a tighter tolerance and within the stated error", () => {
  const cases = [
    [square, 1, SQUARE_ENERGY],
    [square, 0, (Math.PI + Math.LN2) / 3 - 25 / 12],
    [square, -1, (2 + Math.SQRT2 + 5 * Math.asinh(1)) / 15],
    [square, -2, 1 / 3],
    ...[0.999, -7, -40].map((t) => [unitInterval(), t, 2 / ((1 - t) * (2 - t))]),
  ];
  for (const [set, exponent, exact] of cases) {
    const { value, error } = singularIntegral(set, { exponent, tolerance: 1e-13 });
    expectNear(value, exact, 1e-12);
    expect(Math.abs(value - exact)).toBeLessThan(error);
  }
});

test("the cube's Coulomb energy", () => {
  const [root2, root3] = [Math.SQRT2, Math.sqrt(3)];
  const logarithm = Math.log((1 + root2) * (2 + root3));
  const exact = 2 * ((1 + root2 - 2 * root3) / 5 - Math.PI / 3 + logarithm);
  const result = singularIntegral(towards(CUBE, 0.5), { exponent: 1 });
  expectNear(result.value, exact, 1e-10);
  // Itself, and by a face, an edge and a corner.
  expect(result.singularPairs).toBe(4);
});

test("one square by other maps: unequal, turned and mirrored, large and far away", () => {
  expectNear(singularIntegral(unevenSquare(), { exponent: 1 }).value, SQUARE_ENERGY, 1e-10);
  const turns = [{ rotate: 90 }, { reflect: true }, {}, { rotate: 180, reflect: true }];
  const maps = SQUARE.map(([x, y], m) => ({ scale: 0.5, shift: [x - 0.5, y - 0.5], ...turns[m] }));
  for (const symmetries of [undefined, []]) {
    const { value } = singularIntegral(selfSimilarSet({ maps }), { exponent: 1, symmetries });
    expectNear(value, SQUARE_ENERGY / 2, 1e-10);
  }
  const far = towards(
    SQUARE.map(([x, y]) => [1e6 + 1e4 * x, 1e4 * y]),
    0.5,
  );
  expectNear(singularIntegral(far, { exponent: 1 }).value, SQUARE_ENERGY / 1e4, 1e-10);
});

test("a gasket tilted in space keeps its energy", () => {
  const tilted = towards(
    TRIANGLE.map(([x, y]) => [0.6 * x, y, 0.8 * x]),
    0.5,
  );
  const result = singularIntegral(tilted, { exponent: 1 });
  expectNear(result.value, 4.3397556918459, 1e-10);
  expect(result.regularPairs).toBe(4);
});

const twisted = selfSimilarSet({
  maps: [
    {
      scale: 0.3,
      rotate: [
        [2, -1, 2],
        [2, 2, -1],
        [-1, 2, 2],
      ].map((row) => row.map((x) => x / 3)),
    },
    {
      scale: 0.2,
      rotate: [
        [0, 0.6, 0.8],
        [1, 0, 0],
        [0, 0.8, -0.6],
      ],
      reflect: true,
      shift: [1, 0, 0],
    },
    { scale: 0.1, shift: [0.4, 1, 0.5] },
  ],
});

test.each([
  ["the dragon", dragon()],
  ["a Cesàro curve", cesaro(70)],
  ["a twisted dust in space", twisted],
])("%s: a polynomial kernel agrees with plain cubature", (_, set) => {
  const weights = set.maps.map((_, m) => m + 2);
  const [x, y] = [weights, set.weights].map((weights) => cubatureRule(set, { order: 5, weights }));
  let exact = 0;
  for (const [i, a] of x.weights.entries()) {
    for (const [j, b] of y.weights.entries())
      exact +=
        a * b * Math.hypot(...x.coordinates.map((axis, k) => axis[i] - y.coordinates[k][j])) ** 4;
  }
  const { value } = singularIntegral(set, { exponent: -4, weights, otherWeights: set.weights });
  expectNear(value, exact, 1e-10);
});

test("the series agrees with a product of cubatures where maps turn in space", () => {
  const rule = (set) => cubatureRule(set, { order: 6 });
  expect(singularIntegral(twisted, { exponent: 0.25, rule }).error).toBeLessThan(1e-6);
});

test("a weighted interval, by the series and by Gauss rules", () => {
  const pairs = pairsOf(unitInterval(), { weights: [1, 2], tolerance: 1e-14 });
  expectNear(pairs.total({ exponent: 0 }).value, -1.6580912953901, 1e-13);
  expectNear(pairs.total({ exponent: 0.5 }).value, 3.19238698617809, 1e-13);
  for (const [count, expected] of [
    [2, 3.191849070638962],
    [4, 3.192386806318634],
    [10, 3.19238698617809],
  ]) {
    const rule = (set) => gaussRule(set, { count });
    expectNear(pairs.total({ exponent: 0.5, rule }).value, expected, 1e-13);
  }
});

test.each([
  [0.5, 1, 2],
  [0.3, 1, 3],
  [GOLDEN, 1, 3],
  [0.3, 2, 4],
  [0.05, 2, 4],
  [GOLDEN, 2, 2],
] as const)("Lebesgue measure cut at %f, strategy %i: %i singular pairs", (at, strategy, count) => {
  const { value, singularPairs } = singularIntegral(unevenInterval(at), {
    exponent: 0.5,
    strategy,
  });
  expect(singularPairs).toBe(count);
  expectNear(value, 8 / 3, 1e-10);
});

test("other measures on the interval end only by strategy 2, if the scales have a common power", () => {
  const run = (at, strategy) =>
    singularIntegral(unevenInterval(at, [1, 1]), { exponent: 0.5, strategy });
  // The roots of ρ² = (1 − ρ)³ and of ρ = (1 − ρ)³.
  const cuts = [0.5, GOLDEN, 0.4301597090019467, 0.3176721961719807];
  expect(cuts.map((at) => run(at, 2).singularPairs)).toEqual([2, 4, 5, 5]);
  expectNear(run(GOLDEN, 2).value, 2.892371683067, 1e-10);
  expect(failure(() => run(GOLDEN, 1))).toMatch(/^endless/);
  expect(failure(() => run(0.3, 2))).toMatch(/^endless/);
  expect(failure(() => singularIntegral(twoMapTree(), { exponent: 0.5 }))).toMatch(/^endless/);
  expect(failure(() => pairsOf(koch(), { maxPairs: 2 }))).toMatch(/^endless.*maxPairs = 2/);
});

test("a divergent integral is refused, though its system can be solved", () => {
  const opposed = { weights: [0.1, 0.9], otherWeights: [0.9, 0.1] };
  const run = (set, exponent, more = {}) =>
    failure(() => singularIntegral(set, { exponent, ...more }));
  expect(run(unitInterval(), 0.5, opposed)).toMatch(/^divergent.*below 0\.304/);
  expect(run(unitInterval(), 0.3, opposed)).toBe("no failure");
  expect(run(unitInterval(), 0.85, { weights: [1, 2] })).toMatch(/^divergent.*below 0\.848/);
  expect(run(cantor(), 1)).toMatch(/^divergent.*dimension/);
  expect(run(square, 2)).toMatch(/^divergent/);
  const dimension = Math.log2(3);
  expect(failure(() => pairsOf(gasket()).total({ exponent: dimension }))).toMatch(/^divergent/);
  // Two measures that shun each other: finite until 0.18 · 3^t = 1, which is past the dimension.
  expect(run(cantor(), 1.5, opposed)).toBe("no failure");
  expect(run(cantor(), 1.6, opposed)).toMatch(/^divergent.*below 1\.561/);
});

test.each([
  ["too much for a line", onLine(0.4, [0, 1, 2])],
  ["a map twice", onLine(0.2, [0, 0, 3])],
  ["a shared cell", onLine(1 / 3, [0, 1, 3])],
  ["interleaved", onLine(0.3, [0, 1, Math.PI])],
  ["a fat gasket", towards(TRIANGLE, 0.51)],
])("overlap is refused: %s", (_, set) => {
  expect(failure(() => singularIntegral(set, { exponent: 0.1 }))).toMatch(/^overlap/);
});

test("a narrow gap is not a touch", () => {
  expect(singularIntegral(towards(TRIANGLE, 0.4999), { exponent: 0 }).singularPairs).toBe(1);
});

test("symmetries follow the weights, and a false one is refused", () => {
  const mirror = { rotate: 180, reflect: true };
  const run = (more) => singularIntegral(gasket(), { exponent: 0.5, weights: [1, 1, 2], ...more });
  const [found, stated, none] = [{}, { symmetries: [mirror] }, { symmetries: [] }].map(run);
  expect(found.regularPairs).toBe(stated.regularPairs);
  expect(found.regularPairs).toBeLessThan(none.regularPairs);
  expectNear(found.value, none.value, 1e-10);
  const otherWeights = [1, 1, 1];
  expectNear(run({ otherWeights }).value, run({ otherWeights, symmetries: [] }).value, 1e-10);
  expect(failure(() => run({ symmetries: [mirror, { rotate: 120 }] }))).toMatch(
    /^asymmetric: symmetries\[1\]/,
  );
  expect(failure(() => run({ otherWeights, otherSymmetries: [{ rotate: 60 }] }))).toMatch(
    /^asymmetric: otherSymmetries\[0\]/,
  );
});

test("the search reports progress, and can be stopped", () => {
  const counts = [];
  pairsOf(carpet(), { onProgress: (count) => counts.push(count) });
  expect(counts.at(-1)).toEqual({ singular: 3, regular: 18 });
  expect(() => pairsOf(carpet(), { signal: AbortSignal.abort(new Error("Enough")) })).toThrow(
    "Enough",
  );
});

test.each([
  [gasket(), { exponent: Number.NaN }, "exponent must be"],
  [gasket(), { tolerance: 0 }, "tolerance must be"],
  [gasket(), { strategy: 3 }, "strategy must be"],
  [gasket(), { otherWeights: [1, 0, 1] }, "otherWeights must be above 0"],
  [gasket(), { rule: () => gaussRule(cantor(), { count: 2 }) }, "rule must give 2"],
  [simplex(5), {}, "1 to 3 axes"],
  [typed(koch()), {}, "maps[1].rotate must be orthogonal"],
])("bad arguments are named: %#", (set, options, message) => {
  expect(() => singularIntegral(set, { exponent: 0.5, ...options })).toThrow(message);
});
