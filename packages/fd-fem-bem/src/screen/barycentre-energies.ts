import { cellOf, type Pairs, type Piece } from "@frac/ifs-graphs";
import { dot, Lu } from "@frac/linalg";
import { productSum } from "./kernel.ts";
import { placed, type Rules } from "./rules.ts";

/**
 * The mean of 1/r over two elements that touch, as Gibbs, Hewett and Major find it: each pair is similar
 * to an unknown of the whole set's system, whose regular integrals go to the barycentre rule.
 */
export function barycentreEnergies(
  rules: Rules,
  pairs: Pairs,
): (first: Piece, second: Piece) => number {
  const { set } = rules;
  const pieceAt = (address: readonly number[]): Piece => ({ address, ...cellOf(set, address) });
  const apart = Float64Array.from(pairs.fundamental.regular, (addresses) => {
    const [one, other] = addresses
      .map(pieceAt)
      .map((piece) => placed(rules.barycentresOf(piece, 1), piece, [1, 0]));
    return productSum(one, other, 0)[0];
  });
  const { singular, regular } = pairs.system(1);
  const values = Float64Array.from(singular.flatMap((row) => [...row]));
  const integrals = new Lu({ rows: singular.length, values }).solve(
    regular.map((row) => dot(row, apart)),
  );
  const atUnitScale = new Map(
    pairs.fundamental.singular.map((addresses, i) => {
      const [first, second] = addresses.map(pieceAt);
      const { key, scale } = pairs.classOf(first, second);
      return [key, (integrals[i] * scale) / (first.mass * second.mass)];
    }),
  );
  return (first, second) => {
    const { key, scale } = pairs.classOf(first, second);
    // Splitting the larger piece first, as the system does, meets every pair of a mesh.
    return (atUnitScale.get(key) as number) / scale;
  };
}
