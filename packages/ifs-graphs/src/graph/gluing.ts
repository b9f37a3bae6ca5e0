import { distance } from "@frac/linalg";
import type { CellPattern } from "@frac/linalg/internal";
import { perSet, type SelfSimilarSet } from "../set/set.ts";
import { apply, fixedPoint } from "../set/similarity.ts";

/** How the pieces are joined at the first level, and so at every level of a finitely ramified set. */
export interface Gluing extends CellPattern {
  /** The vertices of the first level: the corners, then the others. */
  readonly points: readonly Float64Array[];
  /** How far apart two points that were taken as one lie, over the set's radius: the input's rounding. */
  readonly slack: number;
}

/** Points this close, beside the smallest piece, are one. Four typed digits are enough for that. */
const SAME = 3e-3;

export function toleranceOf({ maps, radius }: SelfSimilarSet): number {
  return SAME * radius * Math.min(...maps.map(({ scale }) => scale));
}

/** The maps' fixed points stand in for the corners of a set that lists none. */
function cornersOf(set: SelfSimilarSet): readonly Float64Array[] {
  if (set.corners.length > 0) return set.corners;
  const tolerance = toleranceOf(set);
  const fixed = set.maps.map(fixedPoint);
  return fixed.filter((a, k) => fixed.slice(0, k).every((b) => distance(a, b) >= tolerance));
}

export const gluingOf: (set: SelfSimilarSet) => Gluing = perSet((set) => {
  const { maps, radius } = set;
  const corners = cornersOf(set);
  const tolerance = toleranceOf(set);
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
