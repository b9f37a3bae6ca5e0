/**
 * How a cell is made of smaller ones, the same at every level. A cell has `boundary` unknowns that it
 * shares, and `interior` ones that only its children share. Locally the boundary ones come first.
 *
 * Globally, the whole set's boundary comes first. Then, level by level and cell by cell, come the
 * interior unknowns, so that each level's numbering begins with the one before. The children of
 * cell c are c · children + 0, 1, ...
 */
export interface CellPattern {
  readonly children: number;
  readonly boundary: number;
  readonly interior: number;
  /** For each child in turn, the local index of each of its boundary unknowns. */
  readonly places: ArrayLike<number>;
}

/** The number of cells in all levels before `level`. */
export function cellsBefore({ children }: CellPattern, level: number): number {
  return Math.round((children ** level - 1) / (children - 1));
}

export function unknownsAt(pattern: CellPattern, level: number): number {
  return pattern.boundary + pattern.interior * cellsBefore(pattern, level);
}

/** For each cell of a level, the global index of each of its boundary unknowns. */
export function cellsAt(pattern: CellPattern, level: number): Int32Array {
  let cells: Int32Array = Int32Array.from({ length: pattern.boundary }, (_, a) => a);
  for (let k = 0; k < level; k++) {
    cells = subdivide(pattern, k, cells, new Int32Array(cells.length * pattern.children));
  }
  return cells;
}

/** Writes the table of the next level into `finer`, and returns it. */
export function subdivide(
  pattern: CellPattern,
  level: number,
  cells: Int32Array,
  finer: Int32Array,
): Int32Array {
  const { boundary, interior } = pattern;
  const places = Int32Array.from(pattern.places);
  const [count, width] = [cells.length, places.length];
  const first = (unknownsAt(pattern, level) - boundary) | 0;
  // One place at a time leaves no branch in the loops.
  for (let k = 0; k < width; k++) {
    const [place, end] = [places[k], ((count / boundary) * width) | 0];
    if (place < boundary) {
      for (let to = k, from = place; to < end; to += width, from += boundary)
        finer[to] = cells[from];
    } else {
      for (let to = k, own = first + place; to < end; to += width, own += interior) finer[to] = own;
    }
  }
  return finer;
}
