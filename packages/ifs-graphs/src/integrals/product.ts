import { perScale } from "../quadrature/mesh.ts";
import { moved, type QuadratureRule } from "../quadrature/rules.ts";
import type { SelfSimilarSet } from "../set/set.ts";
import type { Centred } from "./moments.ts";
import { type Mean, rescaled } from "./regular.ts";
import type { Fundamental } from "./search.ts";

/**
 * A rule for the whole set, which is then mapped onto a piece of this scale. `set` has the weights
 * of the first measure on side 0, and of the second on side 1.
 */
export type RuleFor = (
  set: SelfSimilarSet,
  piece: { readonly scale: number; readonly side: number },
) => QuadratureRule;

/** The mean of the kernel over a regular pair, by the product of two rules. */
export function productMeans(
  measures: readonly Centred[],
  ruleFor: RuleFor,
  exponent: number,
): (pair: Fundamental) => Mean {
  const [firstRule, secondRule] = measures.map(({ set, centre }, side) =>
    perScale((scale): QuadratureRule => {
      const { coordinates, weights } = ruleFor(set, { scale, side });
      if (
        coordinates.length !== set.axes ||
        coordinates.some(({ length }) => length !== weights.length)
      )
        throw new RangeError(`rule must give ${set.axes} coordinates for each of its weights.`);
      const local = coordinates.map((values, i) => values.map((x) => (x - centre[i]) / set.radius));
      return { coordinates: local, weights };
    }),
  );
  return ({ map, first, scale }) => {
    const { coordinates, weights } = secondRule(first * map.scale);
    const value = productSum(
      firstRule(first),
      { coordinates: moved(map, coordinates), weights },
      exponent,
    );
    return rescaled({ value, error: 0 }, first / scale, exponent);
  };
}

function productSum(first: QuadratureRule, second: QuadratureRule, exponent: number): number {
  const { weights } = second;
  const squares = new Float64Array(weights.length);
  let total = 0;
  for (let i = 0; i < first.weights.length; i++) {
    squares.fill(0);
    for (const [axis, values] of second.coordinates.entries()) {
      const x = first.coordinates[axis][i];
      for (let j = 0; j < values.length; j++) squares[j] += (x - values[j]) * (x - values[j]);
    }
    let sum = 0;
    for (let j = 0; j < weights.length; j++) sum += weights[j] * kernel(squares[j], exponent);
    total += first.weights[i] * sum;
  }
  return total;
}

/** At the distance with this square. A root is many times cheaper than a power. */
function kernel(square: number, exponent: number): number {
  if (exponent === 1) return 1 / Math.sqrt(square);
  if (exponent === 0.5) return 1 / Math.sqrt(Math.sqrt(square));
  return exponent === 0 ? Math.log(square) / 2 : square ** (-exponent / 2);
}
