import { distance } from "@frac/linalg";
import { perSet, type SelfSimilarSet } from "../set/set.ts";
import { apply, compose, inverse, type Similarity } from "../set/similarity.ts";
import { gluingOf } from "./gluing.ts";

/** Of the first cell, or of the second. */
export type Side = 0 | 1;

/**
 * How two cells lie to each other, whatever their size: a neighbour map of Bandt and Graf,
 * "Self-similar sets 7" (1992). Most sets have only a few, which are met in the first levels.
 */
export interface Position {
  /** The second cell, where the first is the whole set. */
  readonly map: Similarity;
  readonly larger: Side;
  /** The corners of the first and of the second that are one point. */
  readonly shared: readonly (readonly [number, number])[];
  /** For each side, whether it has a further corner that may lie in the other cell. */
  readonly hasLooseCorner: readonly [boolean, boolean];
  /** The same for the parts of one side, once known. Those that are clearly apart are absent. */
  readonly parts: [Parts?, Parts?];
  touches?: boolean;
}

type Parts = readonly (Position | undefined)[];

const MOST_POSITIONS = 300_000;

export function tooEntangled(): RangeError {
  return new RangeError(
    "The pieces meet in too many ways to be glued at this level; lower the level, or give rounded maps in full.",
  );
}

/** The positions met so far. Each stands for all that are near it, so rounding does not build up. */
export class Neighbours {
  private readonly known = new Map<number, { marks: number[]; position: Position }[]>();
  private count = 0;
  private readonly corners: readonly Float64Array[];
  /** Beside the smaller cell's radius. Wide only if the first level shows that the maps are rounded. */
  private readonly tolerance: number;

  constructor(private readonly set: SelfSimilarSet) {
    const { points, boundary, slack } = gluingOf(set);
    this.corners = points.slice(0, boundary);
    const smallest = Math.min(...set.maps.map(({ scale }) => scale));
    this.tolerance = Math.min(Math.max((50 * slack) / smallest, 1e-7), 0.02);
  }

  ofPieces(i: number, j: number): Position | undefined {
    return this.positionOf(compose(inverse(this.set.maps[i]), this.set.maps[j]));
  }

  partsOf(position: Position, side: Side): Parts {
    position.parts[side] ??= this.set.maps.map((map) =>
      this.positionOf(side ? compose(position.map, map) : compose(inverse(map), position.map)),
    );
    return position.parts[side];
  }

  /** Cells touch if the balls of some of their parts meet, however small. */
  touch(position: Position): boolean {
    const descend = (at: Position | undefined, size: number): boolean => {
      if (!at || at.touches !== undefined) return at?.touches ?? false;
      if (at.shared.length > 0 || size < 1e-12) return true;
      const { maps } = this.set;
      if (this.partsOf(at, at.larger).some((part, i) => descend(part, size * maps[i].scale)))
        return true;
      at.touches = false;
      return false;
    };
    position.touches ??= descend(position, 1);
    return position.touches;
  }

  private positionOf(map: Similarity): Position | undefined {
    const { centre, radius } = this.set;
    const larger: Side = map.scale > 1.01 ? 1 : 0;
    const inner = larger ? inverse(map) : map;
    const middle = apply(inner, centre);
    const close = this.tolerance * inner.scale * radius;
    if (distance(middle, centre) > (1 + inner.scale) * radius + close) return undefined;

    const marks = [
      larger,
      Math.log(map.scale),
      ...middle.map((value, i) => (value - centre[i]) / (inner.scale * radius)),
      ...inner.matrix.map((entry) => entry / inner.scale),
    ];
    // Marks that agree within the tolerance have keys at most 1 apart.
    const blend = marks.reduce((sum, mark, k) => sum + Math.sin(k + 1) * mark, 0);
    const key = Math.round(blend / (marks.length * this.tolerance));
    const twin = [key, key - 1, key + 1]
      .flatMap((near) => this.known.get(near) ?? [])
      .find((old) => old.marks.every((mark, k) => Math.abs(mark - marks[k]) < this.tolerance));
    if (twin) return twin.position;
    if (++this.count > MOST_POSITIONS) throw tooEntangled();
    const position = this.describe(map, larger);
    this.known.set(key, [...(this.known.get(key) ?? []), { marks, position }]);
    return position;
  }

  private describe(map: Similarity, larger: Side): Position {
    const { centre, radius } = this.set;
    const close = this.tolerance * Math.min(map.scale, 1) * radius;
    const images = this.corners.map((corner) => apply(map, corner));
    const shared = this.corners.flatMap((corner, a) =>
      images.flatMap((image, b) => (distance(corner, image) < close ? [[a, b] as const] : [])),
    );
    const isLoose = (side: Side, middle: Float64Array, reach: number): boolean =>
      (side ? images : this.corners).some(
        (point, a) =>
          distance(point, middle) < reach + close && shared.every((pair) => pair[side] !== a),
      );
    const hasLooseCorner = [
      isLoose(0, apply(map, centre), map.scale * radius),
      isLoose(1, centre, radius),
    ] as const;
    return { map, larger, shared, hasLooseCorner, parts: [] };
  }
}

export const neighboursOf: (set: SelfSimilarSet) => Neighbours = perSet(
  (set) => new Neighbours(set),
);
