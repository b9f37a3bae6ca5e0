import type { SelfSimilarSet } from "./set.ts";
import { compose, identity, type Similarity } from "./similarity.ts";

/** The image of the whole set under the maps that an address names, the first outermost. */
export interface Cell {
  /** Its place among the cells of its level. Exact up to 2^53. */
  readonly index: number;
  readonly map: Similarity;
  readonly mass: number;
}

/** The cell that an address names, with its index, map and mass. */
export function cellOf({ maps, weights, axes }: SelfSimilarSet, address: ArrayLike<number>): Cell {
  let cell: Cell = { index: 0, map: identity(axes), mass: 1 };
  for (const [k, letter] of Array.from(address).entries()) {
    requireBelow(`address[${k}]`, letter, maps.length);
    cell = {
      index: cell.index * maps.length + letter,
      map: compose(cell.map, maps[letter]),
      mass: cell.mass * weights[letter],
    };
  }
  return cell;
}

/** The maps that lead to a level's cell of that index, the outermost first. */
export function addressOf({ maps }: SelfSimilarSet, level: number, index: number): number[] {
  requireLevel(level);
  requireBelow("index", index, Math.min(maps.length ** level, 2 ** 53));
  return Array.from(
    { length: level },
    (_, k) => Math.floor(index / maps.length ** (level - 1 - k)) % maps.length,
  );
}

function requireBelow(name: string, value: number, count: number): void {
  if (!(Number.isInteger(value) && value >= 0 && value < count))
    throw new RangeError(`${name} must be a whole number from 0 to ${count - 1}, but is ${value}.`);
}

export function requireLevel(level: number): void {
  if (!Number.isInteger(level) || level < 0)
    throw new RangeError(`level must be a whole number, 0 or more, but is ${level}.`);
}

const MOST_BYTES = 2 ** 31;

/** Refuses a level before anything is allocated for it. */
export function requireRoom(level: number, count: number, what: string, bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new RangeError(
    `Level ${level} has ${count.toPrecision(2)} ${what}, too many for memory; lower the level.`,
  );
}

/** A point's image in each cell of a level: one array for each axis. */
export function imagesOf(
  { maps, axes }: SelfSimilarSet,
  point: Float64Array,
  level: number,
): Float64Array[] {
  const images = Array.from(point, (value) =>
    new Float64Array(maps.length ** level).fill(value, 0, 1),
  );
  const source = new Float64Array(axes);
  for (let k = 0, count = 1; k < level; k++, count *= maps.length) {
    // The first map goes last, since it overwrites what the others read.
    for (let m = maps.length - 1; m >= 0; m--) {
      const { matrix, shift } = maps[m];
      for (let cell = 0; cell < count; cell++) {
        for (let j = 0; j < axes; j++) source[j] = images[j][cell];
        for (let i = 0; i < axes; i++) {
          let sum = shift[i];
          for (let j = 0; j < axes; j++) sum += matrix[i * axes + j] * source[j];
          images[i][m * count + cell] = sum;
        }
      }
    }
  }
  return images;
}
