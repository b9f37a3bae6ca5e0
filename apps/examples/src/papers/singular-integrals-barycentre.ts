import { barycentreRule, cellOf, diameterOf, pairsOf } from "@frac/ifs-graphs";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { asIfDisjoint, citation, sets } from "../setups/singular-integrals.ts";

/** Two levels to compare, the level and the points of the paper's reference, and the integral of 1/r. */
const cases = [
  { name: "triangle", levels: [4, 5], finest: 10, points: 1_291_401_630, exact: 3.054220537307 },
  { name: "Vicsek", levels: [3, 4], finest: 7, points: 2_382_812_500, exact: 2.705923672755 },
  { name: "carpet", levels: [2, 3], finest: 6, points: 18_790_481_920, exact: 2.387322488198 },
  { name: "snowflake", levels: [4, 6], finest: 12, points: 379_046_894_100, exact: 1.6352549 },
] as const;

function figuresOf(
  { name, levels, finest, points, exact }: (typeof cases)[number],
  brief: boolean,
): Figure[] {
  const { set, ratio } = sets[name];
  const weights = set.maps.map((_, m) => (2 * (m + 1)) / (set.maps.length * (set.maps.length + 1)));
  const otherWeights = weights.toReversed();
  const pairs = pairsOf(set, { weights, otherWeights, symmetries: [] });
  const sizeAt = (level: number): number => diameterOf(set) * ratio ** level;
  const order = ([coarse, fine]: number[]): number =>
    Math.log(fine / coarse) / Math.log(ratio ** (levels[1] - levels[0]));

  const counts: Record<string, number> = {};
  const pointsOn = (address: readonly number[]): number => {
    const size = sizeAt(finest) / cellOf(set, address).map.scale;
    counts[size.toPrecision(6)] ??= barycentreRule(set, { size }).weights.length;
    return counts[size.toPrecision(6)];
  };
  const count = pairs.fundamental.regular.reduce(
    (sum, [a, b]) => sum + pointsOn(a) * pointsOn(b),
    0,
  );

  return [
    {
      label: `${name}: ∫∫ 1/r`,
      ours: pairs.total({ exponent: 1 }).value,
      expected: within(exact, name === "snowflake" ? 1e-6 : 1e-9),
    },
    {
      label: `${name}: points at level ${finest}`,
      ours: count,
      paper: points,
      expected: [points, 0],
    },
    ...(brief ? [1] : [0, 0.5, 1]).flatMap((exponent): Figure[] => {
      const { value } = pairs.total({ exponent });
      const errors = levels.map(sizeAt).map(
        (size) =>
          pairs.total({
            exponent,
            rule: (measure, { scale }) => barycentreRule(measure, { size: size / scale }),
          }).error,
      );
      const size = sizeAt(levels[1]);
      const before = Math.abs(asIfDisjoint(set, [weights, otherWeights], exponent, size) - value);
      const label = `${name}, t = ${exponent}`;
      return [
        { label: `${label}: order`, ours: order(errors), paper: 2, expected: [2, 0.2] },
        { label: `${label}: error at level ${levels[1]}`, ours: errors[1] },
        { label: `${label}: the same, as if the pieces were disjoint`, ours: before },
      ];
    }),
  ];
}

export default {
  title: "Singular integrals of two measures on four fractals, by the barycentre rule",
  citation,
  corrections: [
    "The weights are in proportion to 1, 2, … and the reverse, not the paper's random ones. Errors are against ten-digit values. A brief run takes t = 1 only.",
    "The snowflake's count of points belongs to level 12, not 6.",
    "For the snowflake's logarithmic energy, the printed third constant is 27 times too small.",
  ],
  run: ({ brief }): Outcome => ({ figures: cases.flatMap((one) => figuresOf(one, brief)) }),
} satisfies Example;
