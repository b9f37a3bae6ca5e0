import { addScaled } from "@frac/linalg";
import { unknownsAt } from "@frac/linalg/internal";
import type { SelfSimilarSet } from "../set/set.ts";
import type { Gluing } from "./gluing.ts";

/** Takes a run of vertices from `first` on, as one array for each axis. They are only lent. */
export type VertexVisitor = (first: number, axes: readonly Float64Array[]) => void;

/** A run of at least this many vertices is worth a call, and a few such still fit in the cache. */
const RUN = 2048;

/** The vertices that are new at one level are the images, map by map, of those new at the last. */
export function coordinatesOf(
  { maps, axes }: SelfSimilarSet,
  gluing: Gluing,
  level: number,
): Float64Array[] {
  const all = Array.from({ length: axes }, () => new Float64Array(unknownsAt(gluing, level)));
  for (const [i, values] of all.entries())
    values.set(gluing.points.slice(0, values.length).map((point) => point[i]));
  const part = (from: number, count: number): Float64Array[] =>
    all.map((values) => values.subarray(from, from + count));
  for (let k = 1; k < level; k++) {
    const [from, next] = [unknownsAt(gluing, k - 1), unknownsAt(gluing, k)];
    const count = next - from;
    for (const [m, map] of maps.entries())
      applyMap(map, part(from, count), part(next + m * count, count));
  }
  return all;
}

/** The same numbers to the last bit, a run at a time and depth first, without storing them all. */
export function streamCoordinates(
  set: SelfSimilarSet,
  gluing: Gluing,
  level: number,
  visit: VertexVisitor,
): void {
  const newAt = (k: number): number => unknownsAt(gluing, k) - unknownsAt(gluing, k - 1);
  let base = Math.min(1, level);
  while (base < level && newAt(base) < RUN) base++;
  const coarse = coordinatesOf(set, gluing, base);
  visit(0, coarse);
  if (base === level) return;
  const seed = coarse.map((values) => values.subarray(unknownsAt(gluing, base - 1)));
  const runs = Array.from({ length: level - base }, () => seed.map((values) => values.slice()));
  const descend = (k: number, offset: number, sources: readonly Float64Array[]): void => {
    for (const [m, map] of set.maps.entries()) {
      const [images, place] = [runs[k - base], m * newAt(k) + offset];
      applyMap(map, sources, images);
      visit(unknownsAt(gluing, k) + place, images);
      if (k + 1 < level) descend(k + 1, place, images);
    }
  };
  descend(base, 0, seed);
}

function applyMap(
  { matrix, shift }: SelfSimilarSet["maps"][number],
  sources: readonly Float64Array[],
  targets: readonly Float64Array[],
): void {
  for (const [i, target] of targets.entries()) {
    setScaled(target, shift[i], matrix[i * sources.length + i], sources[i]);
    for (const [j, source] of sources.entries()) {
      const scale = matrix[i * sources.length + j];
      if (j !== i && scale !== 0) addScaled(target, scale, source);
    }
  }
}

function setScaled(target: Float64Array, shift: number, scale: number, source: Float64Array): void {
  for (let k = 0, count = target.length; k < count; k++) target[k] = shift + scale * source[k];
}
