import { distance } from "@frac/linalg";
import { overlappingPieces } from "../graph/ramification.ts";
import { cellOf } from "../set/address.ts";
import { barycentre } from "../set/measure.ts";
import { type SelfSimilarSet, weighted } from "../set/set.ts";
import { apply, compose, identity, inverse } from "../set/similarity.ts";
import { IntegralError } from "./error.ts";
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
    const pieces =
      error instanceof IntegralError && error.code === "endless" && overlappingPieces(set);
    throw pieces
      ? overlap(`The pieces of maps[${pieces[0]}] and maps[${pieces[1]}] overlap`)
      : error;
  }
}

function overlap(finding: string): IntegralError {
  return new IntegralError(
    "overlap",
    `${finding}; shrink them or move them apart, or give rounded maps in full.`,
  );
}
