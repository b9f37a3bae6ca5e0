import {
  barycentreRule,
  carpet,
  gasket,
  meshOf,
  type QuadratureRule,
  type SelfSimilarSet,
  snowflake,
  vicsek,
} from "@frac/ifs-graphs";

export const citation =
  "Gibbs, Hewett and Major, Numerical evaluation of singular integrals on non-disjoint self-similar fractal sets (2023)";

/** The paper's sets. At level ℓ, pieces are no wider than the diameter times ratio^ℓ. */
export const sets = {
  triangle: { set: gasket(), ratio: 1 / 2 },
  Vicsek: { set: vicsek(), ratio: 1 / 3 },
  carpet: { set: carpet(), ratio: 1 / 3 },
  snowflake: { set: snowflake(), ratio: 1 / Math.sqrt(3) },
};

/** The product of two rules in the plane, for a function of the distance and of the two places. */
export function doubleSum(
  { coordinates: [x, y], weights }: QuadratureRule,
  { coordinates: [u, v], weights: others }: QuadratureRule,
  kernel: (distance: number, i: number, j: number) => number,
): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    for (let j = 0; j < others.length; j++)
      sum +=
        weights[i] * others[j] * kernel(Math.sqrt((x[i] - u[j]) ** 2 + (y[i] - v[j]) ** 2), i, j);
  }
  return sum;
}

/** The method that the paper improves on: only a piece paired with itself is taken to be singular. */
export function asIfDisjoint(
  set: SelfSimilarSet,
  measures: readonly number[][],
  exponent: number,
  size: number,
): number {
  const letters = meshOf(set, { size }).map(({ address }) => address[0]);
  const [x, y] = measures.map((weights) => barycentreRule(set, { size, weights }));
  const kernel = (r: number): number => (exponent === 0 ? Math.log(r) : r ** -exponent);
  let rest = doubleSum(x, y, (r, i, j) => (letters[i] === letters[j] ? 0 : kernel(r)));
  let diagonal = 1;
  for (const [m, { scale }] of set.maps.entries()) {
    const mass = measures[0][m] * measures[1][m];
    diagonal -= mass * scale ** -exponent;
    if (exponent === 0) rest += mass * Math.log(scale);
  }
  return rest / diagonal;
}
