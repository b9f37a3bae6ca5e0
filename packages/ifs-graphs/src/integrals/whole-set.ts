import { distance } from "@frac/linalg";
import { cellOf } from "../set/address.ts";
import { barycentre } from "../set/measure.ts";
import { type SelfSimilarSet, weighted } from "../set/set.ts";
import { apply, compose, identity, inverse } from "../set/similarity.ts";
import { IntegralError } from "./error.ts";
import type { Centred } from "./moments.ts";
import { type Fundamental, type Search, type SearchOptions, search } from "./search.ts";
import type { Shapes } from "./shapes.ts";
import { keepsSet } from "./symmetry.ts";

/** Throws unless the maps are such as the search can follow. */
export function requireIntegrable({ maps, axes, dimension }: SelfSimilarSet): void {
  if (axes > 3) throw new RangeError(`Double integrals need 1 to 3 axes, but the set has ${axes}.`);
  const skewed = maps.findIndex(
    (map) => distance(compose(map, inverse(map)).matrix, identity(axes).matrix) > 1e-10,
  );
  if (skewed >= 0)
    throw new RangeError(
      `maps[${skewed}].rotate must be orthogonal to ten digits; give it in full.`,
    );
  if (dimension > axes + 1e-9)
    throw overlap(
      `The pieces overlap, as their scales give a dimension of ${dimension}, above ${axes}`,
    );
}

/** The search from the whole set paired with itself, which also shows whether pieces overlap. */
export function searchWhole(shapes: Shapes, options: SearchOptions): Search {
  const [{ set, centre }, other] = shapes.measures;
  const middle = barycentre(
    weighted(
      set,
      set.maps.map(({ scale }) => scale ** set.dimension),
    ),
  );
  // If the search ends, pieces can overlap only by having a cell in common.
  const requireDistinct = ({ addresses, map }: Fundamental): void => {
    const [[i], [j]] = addresses;
    if (i === j || Math.abs(map.scale - 1) > 1e-9) return;
    const [first, second] = addresses.map((address) => cellOf(set, address).map);
    const between = compose(inverse(first), second);
    if (distance(apply(between, middle), middle) < 1e-8 * set.radius && keepsSet(set, between))
      throw overlap(`The pieces of maps[${i}] and maps[${j}] overlap, as they share a whole cell`);
  };
  const shift = other.centre.map((x, i) => (x - centre[i]) / set.radius);
  try {
    return search(shapes, { ...identity(set.axes), shift }, options, requireDistinct);
  } catch (error) {
    if (!(error instanceof IntegralError && error.code === "endless")) throw error;
    const pieces = coinciding(shapes.measures[0]);
    throw pieces
      ? overlap(`The pieces of maps[${pieces[0]}] and maps[${pieces[1]}] overlap`)
      : error;
  }
}

/**
 * Two pieces with cells that all but coincide. The open set condition holds exactly if no maps
 * between cells tend to the identity: Bandt and Graf, "Self-similar sets 7" (1992). The pairs
 * nearest to it are followed down.
 */
function coinciding({ maps, reach, set }: Centred): readonly number[] | undefined {
  const inverses = maps.map(inverse);
  const unit = identity(set.axes).matrix;
  let pairs = maps.flatMap((map, j) =>
    inverses
      .slice(0, j)
      .map((undo, i) => ({ pieces: [i, j], map: compose(undo, map), size: maps[i].scale })),
  );
  for (let step = 0; step < 60; step++) {
    const ranked = pairs
      .map((pair) => ({ pair, apart: Math.hypot(...pair.map.shift) / reach }))
      .filter(({ pair, apart }) => pair.size > 1e-11 && apart < 1 + pair.map.scale)
      .map(({ pair, apart }) => ({ pair, apart, turn: distance(pair.map.matrix, unit) }))
      .sort((a, b) => a.apart + a.turn / 4 - b.apart - b.turn / 4)
      // Many addresses lead to one position.
      .filter(
        ({ apart, turn }, k, all) =>
          k === 0 || Math.abs(apart - all[k - 1].apart) + Math.abs(turn - all[k - 1].turn) > 1e-6,
      )
      .slice(0, 2000 / maps.length);
    const twins = ranked.find(({ apart, turn }) => apart + turn < 0.1);
    if (twins) return twins.pair.pieces;
    pairs = ranked.flatMap(({ pair: { pieces, map, size } }) =>
      maps.map((piece, m) =>
        map.scale > 1
          ? { pieces, map: compose(map, piece), size }
          : { pieces, map: compose(inverses[m], map), size: size * piece.scale },
      ),
    );
  }
  return undefined;
}

function overlap(finding: string): IntegralError {
  return new IntegralError(
    "overlap",
    `${finding}; shrink them or move them apart, or give rounded maps in full.`,
  );
}
