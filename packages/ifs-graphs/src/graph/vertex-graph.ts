import { cellsAt, unknownsAt } from "@frac/linalg";
import type { SelfSimilarSet } from "../set/set.ts";
import { type Gluing, gluingOf } from "./gluing.ts";

/**
 * The corners of all cells of one level. The set's own corners come first, and each level's numbering
 * begins with the one before. A cell's index is its address, read as a number in base `maps.length`.
 */
export interface VertexGraph {
  readonly set: SelfSimilarSet;
  readonly level: number;
  readonly vertexCount: number;
  readonly cellCount: number;
  /** One array for each axis. Like `cells`, it is worked out when first asked for. */
  readonly coordinates: readonly Float64Array[];
  /** The vertex at each corner of each cell. Two vertices are joined if they share a cell. */
  readonly cells: Int32Array;
}

const MOST_BYTES = 2 ** 31;

export function graphOf(set: SelfSimilarSet, level: number): VertexGraph {
  if (!Number.isInteger(level) || level < 0)
    throw new RangeError(`level must be a whole number, 0 or more, but is ${level}.`);
  const gluing = gluingOf(set);
  const vertexCount = unknownsAt(gluing, level);
  const cellCount = set.maps.length ** level;
  const bytes = 8 * set.axes * vertexCount + 4 * gluing.boundary * cellCount;
  if (!(bytes <= MOST_BYTES)) {
    throw new RangeError(
      `Level ${level} has ${vertexCount.toPrecision(2)} vertices, too many for memory; lower the level.`,
    );
  }
  let coordinates: Float64Array[] | undefined;
  let cells: Int32Array | undefined;
  return {
    set,
    level,
    vertexCount,
    cellCount,
    get coordinates(): Float64Array[] {
      coordinates ??= coordinatesOf(set, gluing, level);
      return coordinates;
    },
    get cells(): Int32Array {
      cells ??= cellsAt(gluing, level);
      return cells;
    },
  };
}

/** The vertices that are new at one level are the images, map by map, of those new at the last. */
function coordinatesOf(
  { maps, axes }: SelfSimilarSet,
  gluing: Gluing,
  level: number,
): Float64Array[] {
  const all = Array.from({ length: axes }, () => new Float64Array(unknownsAt(gluing, level)));
  for (const [i, values] of all.entries())
    values.set(gluing.points.slice(0, values.length).map((point) => point[i]));
  for (let k = 1; k < level; k++) {
    const [from, next] = [unknownsAt(gluing, k - 1), unknownsAt(gluing, k)];
    const count = next - from;
    for (const [m, { matrix, shift }] of maps.entries()) {
      for (const [i, values] of all.entries()) {
        const target = values.subarray(next + m * count, next + (m + 1) * count).fill(shift[i]);
        for (const [j, source] of all.entries()) {
          if (matrix[i * axes + j] !== 0)
            addScaled(target, matrix[i * axes + j], source.subarray(from, next));
        }
      }
    }
  }
  return all;
}

function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += scale * source[k];
}
