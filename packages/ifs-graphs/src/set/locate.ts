import { distance } from "@frac/linalg";
import { perSet, type SelfSimilarSet } from "./set.ts";
import { apply, fixedPoint, pointOf, undo } from "./similarity.ts";

/** The point of a set that is nearest to a given one. */
export interface NearestPoint {
  readonly point: Float64Array;
  readonly distance: number;
  /** It is the image, under these maps with the first outermost, of the corner `corner`. */
  readonly address: readonly number[];
  /** For a set without corners, this counts the maps' fixed points instead. */
  readonly corner: number;
}

/** A cell, with the given point pulled back through its maps. */
interface Candidate {
  readonly address: readonly number[];
  readonly scale: number;
  readonly pulled: Float64Array;
}

const anchorsOf = perSet(({ corners, maps }) => (corners.length ? corners : maps.map(fixedPoint)));

/** A point this close to a vertex, beside the size of its cell, is that vertex rounded. */
const ROUNDED = 1e-3;

/**
 * Searches the cells whose balls could hold a nearer point. A point that is off the set, but near a
 * vertex for the size of that vertex's cell, is taken as that vertex typed with a few digits.
 */
export function locate(set: SelfSimilarSet, given: ArrayLike<number>): NearestPoint {
  const target = pointOf("point", given, set.axes);
  const { maps, centre, radius } = set;
  const anchors = anchorsOf(set);
  let best = { address: [] as readonly number[], corner: 0, distance: Infinity };
  let rounded: typeof best | undefined;
  for (let cells: Candidate[] = [{ address: [], scale: 1, pulled: target }]; cells.length > 0; ) {
    for (const { address, scale, pulled } of cells) {
      for (const [corner, anchor] of anchors.entries()) {
        const gap = scale * distance(pulled, anchor);
        if (gap < best.distance - 1e-14 * radius) best = { address, corner, distance: gap };
        if (gap < ROUNDED * scale * radius) rounded ??= { address, corner, distance: gap };
      }
    }
    const enough = Math.max(1e-6 * best.distance, 1e-13 * radius);
    cells = cells
      .map((cell) => ({ cell, least: cell.scale * (distance(cell.pulled, centre) - radius) }))
      .filter(({ least }) => Math.max(least, 0) < best.distance - enough)
      // Overlapping pieces would multiply without end.
      .sort((a, b) => a.least - b.least)
      .slice(0, 500)
      .flatMap(({ cell }) =>
        maps.map((map, i) => ({
          address: [...cell.address, i],
          scale: cell.scale * map.scale,
          pulled: undo(map, cell.pulled),
        })),
      );
  }
  const chosen = best.distance > 1e-11 * radius && rounded ? rounded : best;
  const point = chosen.address.reduceRight<Float64Array>(
    (inner, i) => apply(maps[i], inner),
    anchors[chosen.corner].slice(),
  );
  return { ...chosen, point };
}
