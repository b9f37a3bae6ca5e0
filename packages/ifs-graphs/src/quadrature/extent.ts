import { distance } from "@frac/linalg";
import { perSet, type SelfSimilarSet } from "../set/set.ts";
import { apply, compose, fixedPoint, identity, type Similarity } from "../set/similarity.ts";

/** The greatest distance between two points of the set, to twelve digits. */
export const diameterOf: (set: SelfSimilarSet) => number = perSet((set) => {
  const { maps, centre } = set;
  const radius = reachFrom(set, centre);
  const anchors = maps.map(fixedPoint);
  let longest = 0;
  let pairs = [[identity(set.axes), identity(set.axes)]];
  // Breadth first, so that pairs are held against a length that is nearly the final one.
  while (pairs.length > 0) {
    for (const [first, second] of pairs) {
      const ends = anchors.map((anchor) => apply(second, anchor));
      for (const anchor of anchors) {
        const start = apply(first, anchor);
        for (const end of ends) longest = Math.max(longest, distance(start, end));
      }
    }
    const bound = ([first, second]: Similarity[]): number =>
      distance(apply(first, centre), apply(second, centre)) + (first.scale + second.scale) * radius;
    pairs = pairs
      .flatMap(([larger, smaller]) => maps.map((map) => [compose(larger, map), smaller]))
      .map((pair) => ({ pair: pair.sort((a, b) => b.scale - a.scale), most: bound(pair) }))
      .filter(({ most }) => most > longest * (1 + 1e-12))
      .sort((a, b) => b.most - a.most)
      // Overlapping pieces would hold each end many times over.
      .slice(0, 2000)
      .map(({ pair }) => pair);
  }
  return longest;
});

/** The radius of a ball about a point that holds the set, within 1% of the least. */
export function reachFrom(set: SelfSimilarSet, point: Float64Array): number {
  const { maps, centre, radius } = set;
  const anchors = maps.map(fixedPoint);
  let farthest = Math.max(...anchors.map((anchor) => distance(anchor, point)));
  const visit = (cell: Similarity): void => {
    farthest = Math.max(farthest, distance(apply(cell, anchors[0]), point));
    if (distance(apply(cell, centre), point) + cell.scale * radius <= 1.01 * farthest) return;
    for (const map of maps) visit(compose(cell, map));
  };
  visit(identity(set.axes));
  return 1.01 * farthest;
}
