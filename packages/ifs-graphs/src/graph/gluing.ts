import type { CellPattern } from "@frac/linalg";
import { perSet, type SelfSimilarSet } from "../set/set.ts";
import { apply, distance } from "../set/similarity.ts";

/** How the pieces are joined at the first level, and so at every level of a finitely ramified set. */
export interface Gluing extends CellPattern {
  /** The vertices of the first level: the corners, then the others. */
  readonly points: readonly Float64Array[];
  /** How far apart two points that were taken as one lie, over the set's radius: the input's rounding. */
  readonly slack: number;
}

/** Points this close, beside the smallest piece, are one. Four typed digits are enough for that. */
const SAME = 3e-3;

export const gluingOf: (set: SelfSimilarSet) => Gluing = perSet(({ maps, corners, radius }) => {
  if (corners.length < 2)
    throw new RangeError("The set needs 2 corners or more; list the points at which it is joined.");
  const tolerance = SAME * radius * Math.min(...maps.map(({ scale }) => scale));
  const twice = corners.findIndex((a, k) =>
    corners.slice(0, k).some((b) => distance(a, b) < tolerance),
  );
  if (twice >= 0)
    throw new RangeError(`The corner [${corners[twice]}] is listed twice; remove one.`);

  const points = [...corners];
  let gap = 0;
  const places = maps.flatMap((map) =>
    corners.map((corner) => {
      const image = apply(map, corner);
      const index = points.findIndex((point) => distance(point, image) < tolerance);
      if (index >= 0) gap = Math.max(gap, distance(points[index], image));
      return index >= 0 ? index : points.push(image) - 1;
    }),
  );
  const stray = corners.find((_, a) => !places.includes(a));
  if (stray) {
    throw new RangeError(
      `The corner [${stray}] is not the image of any corner; check the maps and the corners, to four digits at least.`,
    );
  }
  const boundary = corners.length;
  return {
    children: maps.length,
    boundary,
    interior: points.length - boundary,
    places,
    points,
    slack: gap / radius,
  };
});
