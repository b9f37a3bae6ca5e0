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
  let first = unknownsAt(pattern, level) - boundary;
  for (let from = 0, to = 0; from < cells.length; from += boundary, first += interior) {
    for (let k = 0; k < places.length; k++) {
      const place = places[k];
      finer[to++] = place < boundary ? cells[from + place] : first + place;
    }
  }
  return finer;
}
