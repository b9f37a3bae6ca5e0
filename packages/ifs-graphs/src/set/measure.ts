import type { SelfSimilarSet } from "./set.ts";
import { apply, fixedPoint } from "./similarity.ts";

/** The weighted mean of the maps is a contraction too, and fixes the centre of mass. */
export function barycentre({ maps, weights }: SelfSimilarSet): Float64Array {
  const mean = (part: "matrix" | "shift"): Float64Array =>
    maps[0][part].map((_, k) => maps.reduce((sum, map, i) => sum + weights[i] * map[part][k], 0));
  const scale = Math.max(...maps.map((map) => map.scale));
  return fixedPoint({ scale, matrix: mean("matrix"), shift: mean("shift") });
}

/** How many points the chaos game gives, and from which seed. */
export interface ChaosOptions {
  readonly count: number;
  /** Any safe integer. Default: 0. */
  readonly seed?: number;
}

/** Points of the set, spread by its measure: one array for each axis. Each is an image of the last. */
export function chaosGame(set: SelfSimilarSet, { count, seed = 0 }: ChaosOptions): Float64Array[] {
  const { maps, weights, axes } = set;
  const most = Math.floor(2 ** 28 / axes);
  if (!(Number.isInteger(count) && count >= 0 && count <= most))
    throw new RangeError(`count must be a whole number from 0 to ${most}, but is ${count}.`);
  if (!Number.isSafeInteger(seed))
    throw new RangeError(`seed must be a whole number, but is ${seed}.`);
  const uniform = generator(seed);
  const points = Array.from({ length: axes }, () => new Float64Array(count));
  // The start is on the set, and is forgotten before the first point is kept.
  let point = fixedPoint(maps[0]);
  for (let kept = 0, memory = 1; kept < count; ) {
    let i = 0;
    for (let left = uniform() - weights[0]; left >= 0 && i < maps.length - 1; )
      left -= weights[++i];
    point = apply(maps[i], point);
    if (memory > 1e-16) memory *= maps[i].scale;
    else {
      for (let axis = 0; axis < axes; axis++) points[axis][kept] = point[axis];
      kept++;
    }
  }
  return points;
}

/** Numbers in [0, 1), by Doty-Humphrey's small fast counting generator, sfc32. */
function generator(seed: number): () => number {
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const next = (): number => {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  // Until neighbouring seeds share nothing.
  for (let k = 0; k < 15; k++) next();
  return next;
}
