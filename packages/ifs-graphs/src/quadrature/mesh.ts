import { type SelfSimilarSet, weighted } from "../set/set.ts";
import { compose, identity, type Similarity } from "../set/similarity.ts";
import { diameterOf } from "./extent.ts";

/** The options of `meshOf`. */
export interface MeshOptions {
  /** The greatest diameter of a piece. */
  readonly size: number;
  /** The mass of each map's piece, in proportion. Default: the set's. */
  readonly weights?: ArrayLike<number>;
}

/** The image of the whole set under the maps that an address names, the first outermost. */
export interface Piece {
  readonly address: readonly number[];
  readonly map: Similarity;
  readonly mass: number;
}

/** The pieces that are no wider than `size` while their parents are, in the order of their addresses. */
export function meshOf(set: SelfSimilarSet, options: MeshOptions): Piece[] {
  const { maps, weights, axes } = weighted(set, options.weights);
  const largest = largestScale(set, options.size, 2 ** 21);
  const pieces: Piece[] = [];
  const visit = (piece: Piece): void => {
    if (piece.map.scale <= largest) {
      pieces.push(piece);
      return;
    }
    for (const [i, map] of maps.entries()) {
      const address = [...piece.address, i];
      visit({ address, map: compose(piece.map, map), mass: piece.mass * weights[i] });
    }
  };
  visit({ address: [], map: identity(axes), mass: 1 });
  return pieces;
}

/** The greatest scale in a mesh, with slack since ties are the rule. Refuses over `most` pieces. */
export function largestScale(set: SelfSimilarSet, size: number, most: number): number {
  if (!(size > 0)) throw new RangeError(`size must be above 0, but is ${size}.`);
  const largest = (size / diameterOf(set)) * (1 + 1e-9);
  const count = perScale<number>((scale, again) =>
    scale <= largest ? 1 : set.maps.reduce((sum, map) => sum + again(scale * map.scale), 0),
  );
  if (largest ** -set.dimension > most || count(1) > most)
    throw new RangeError(`A size of ${size} gives more than ${most} pieces; raise it.`);
  return largest;
}

/** Computes something once for each scale. `again` is the same function, for a recursion. */
export function perScale<Value>(
  compute: (scale: number, again: (scale: number) => Value) => Value,
): (scale: number) => Value {
  const known = new Map<number, Value>();
  const again = (scale: number): Value => {
    const key = Math.round(1e11 * Math.log(scale));
    if (!known.has(key)) known.set(key, compute(scale, again));
    return known.get(key) as Value;
  };
  return again;
}
