import { requireLength } from "../direct/banded.ts";

/** Where the triplets of a matrix lie. They may come in any order, and repeat. */
export interface TripletPlaces {
  readonly rows: number;
  readonly columns: number;
  readonly rowIndices: ArrayLike<number>;
  readonly columnIndices: ArrayLike<number>;
}

/** The places of a sparse matrix's entries, in compressed rows. It outlives any workspace. */
export class SparsePattern {
  readonly rows: number;
  readonly columns: number;
  /** Row i has the entries from starts[i] up to starts[i + 1]. */
  readonly starts: Int32Array;
  /** Each entry's column, rising within a row. */
  readonly indices: Int32Array;
  /** The entry that each triplet adds to. */
  readonly places: Int32Array;

  constructor({ rows, columns, rowIndices, columnIndices }: TripletPlaces) {
    const count = rowIndices.length;
    requireLength("columnIndices", columnIndices, count);
    requireIndices("rows", rows, "rowIndices", rowIndices);
    requireIndices("columns", columns, "columnIndices", columnIndices);
    this.rows = rows;
    this.columns = columns;
    this.starts = new Int32Array(rows + 1);
    this.places = new Int32Array(count);
    const indices = new Int32Array(count);
    const sorted = sortedBy(rowIndices, rows, sortedBy(columnIndices, columns));
    for (let row = 0, k = 0, used = 0; row < rows; row++) {
      for (let last = -1; k < count && rowIndices[sorted[k]] === row; k++) {
        const column = columnIndices[sorted[k]];
        if (column !== last) indices[used++] = column;
        last = column;
        this.places[sorted[k]] = used - 1;
      }
      this.starts[row + 1] = used;
    }
    this.indices = indices.slice(0, this.starts[rows]);
  }
}

function requireIndices(axis: string, size: number, name: string, list: ArrayLike<number>): void {
  if (!Number.isInteger(size) || size < 0) {
    throw new RangeError(`${axis} must be a whole number, but is ${size}.`);
  }
  for (let k = 0; k < list.length; k++) {
    if (!(Number.isInteger(list[k]) && list[k] >= 0 && list[k] < size)) {
      throw new RangeError(
        `${name}[${k}] must be a whole number from 0 to ${size - 1}, but is ${list[k]}.`,
      );
    }
  }
}

/** The indices of `keys` by rising key. Ties stay in `order`. */
function sortedBy(keys: ArrayLike<number>, range: number, order?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < range; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) {
    const index = order ? order[k] : k;
    sorted[next[keys[index]]++] = index;
  }
  return sorted;
}
