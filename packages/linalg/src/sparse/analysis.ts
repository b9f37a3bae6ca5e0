import { minimumDegreeOrder } from "./minimum-degree.ts";
import type { SparsePattern } from "./pattern.ts";

/** A wider panel would not stay in the cache. */
const WIDEST = 48;

/**
 * Where the entries of L lie. Neighbouring columns with the same rows form a panel, a dense block
 * stored by columns whose first rows are those columns themselves.
 */
export interface Analysis {
  /** For each panel, and once more at the end: its first column, place in `rows`, and entry. */
  readonly table: Int32Array;
  /** The panels' rows, numbered in the order of elimination, and as the caller numbers them. */
  readonly rows: Int32Array;
  readonly givenRows: Int32Array;
  /** The panel of each column. */
  readonly owners: Int32Array;
  /** When each of the caller's rows is eliminated. */
  readonly rank: Int32Array;
  /** Where each entry of the pattern's lower triangle goes in the panels. */
  readonly targets: Int32Array;
  readonly tallest: number;
  /** The entries of L, with its diagonal. */
  readonly fill: number;
}

/** The lower triangle by rows in a new numbering, with each entry's index in the pattern. */
interface Renumbered {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly sources: Int32Array;
}

/** Liu, "The role of elimination trees in sparse factorization" (1990). */
export function analyse(pattern: SparsePattern): Analysis {
  const size = pattern.rows;
  const rough = inverseOf(minimumDegreeOrder(pattern));
  const later = postorder(eliminationTree(renumber(pattern, rough)));
  const rank = rough.map((place) => later[place]);
  const lower = renumber(pattern, rank);
  const parents = eliminationTree(lower);
  const heights = columnCounts(lower, parents);

  const owners = new Int32Array(size);
  const list: number[] = [];
  let [rowCount, entryCount, tallest, fill] = [0, 0, 0, 0];
  for (let j = 0, first = 0; j < size; j++) {
    if (
      j === 0 ||
      parents[j - 1] !== j ||
      heights[j - 1] !== heights[j] + 1 ||
      j - first >= WIDEST
    ) {
      first = j;
      list.push(j, rowCount, entryCount);
      rowCount += heights[j];
      tallest = Math.max(tallest, heights[j]);
    }
    owners[j] = list.length / 3 - 1;
    entryCount += heights[first];
    fill += heights[j];
  }
  if (entryCount >= 2 ** 28) {
    throw new RangeError(`The factor would have ${fill} entries, more than a workspace holds.`);
  }
  list.push(size, rowCount, entryCount);
  const table = Int32Array.from(list);
  const targets = new Int32Array(pattern.indices.length);
  const rows = panelRows(lower, parents, table, owners, targets);
  const order = inverseOf(rank);
  const givenRows = rows.map((row) => order[row]);
  return { table, rows, givenRows, owners, rank, targets, tallest, fill };
}

function inverseOf(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let k = 0; k < inverse.length; k++) inverse[permutation[k]] = k;
  return inverse;
}

function renumber(
  { rows: size, starts: from, indices }: SparsePattern,
  rank: Int32Array,
): Renumbered {
  const starts = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) {
    for (let k = from[i]; k < from[i + 1] && indices[k] <= i; k++) {
      starts[Math.max(rank[i], rank[indices[k]]) + 1]++;
    }
  }
  for (let i = 0; i < size; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const [columns, sources] = [new Int32Array(starts[size]), new Int32Array(starts[size])];
  for (let i = 0; i < size; i++) {
    for (let k = from[i]; k < from[i + 1] && indices[k] <= i; k++) {
      const at = next[Math.max(rank[i], rank[indices[k]])]++;
      columns[at] = Math.min(rank[i], rank[indices[k]]);
      sources[at] = k;
    }
  }
  return { starts, columns, sources };
}

/** Each column's first row below the diagonal of L, or the size if it has none. */
function eliminationTree({ starts, columns }: Renumbered): Int32Array {
  const size = starts.length - 1;
  const parents = new Int32Array(size).fill(size);
  const ancestors = parents.slice();
  for (let i = 0; i < size; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      for (let j = columns[k]; j < i; ) {
        const above = ancestors[j];
        ancestors[j] = i;
        if (above === size) parents[j] = i;
        j = above;
      }
    }
  }
  return parents;
}

/** New numbers that keep each subtree together. The fill stays the same, and panels get wider. */
function postorder(parents: Int32Array): Int32Array {
  const size = parents.length;
  const counts = new Int32Array(size + 1).fill(1);
  for (let j = 0; j < size; j++) counts[parents[j]] += counts[j];
  const numbers = new Int32Array(size);
  const free = new Int32Array(size + 1).fill(size);
  for (let j = size - 1; j >= 0; j--) {
    numbers[j] = free[parents[j]] - 1;
    free[j] = numbers[j];
    free[parents[j]] -= counts[j];
  }
  return numbers;
}

/** Row i of L holds the paths up the tree from the entries of row i of A. */
function columnCounts({ starts, columns }: Renumbered, parents: Int32Array): Int32Array {
  const counts = new Int32Array(parents.length).fill(1);
  const reached = new Int32Array(parents.length);
  for (let i = 0; i < parents.length; i++) {
    reached[i] = i;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      for (let j = columns[k]; reached[j] !== i; j = parents[j]) {
        reached[j] = i;
        counts[j]++;
      }
    }
  }
  return counts;
}

/** The same paths, a panel at a time. Fills in `targets` on the way. */
function panelRows(
  { starts, columns, sources }: Renumbered,
  parents: Int32Array,
  table: Int32Array,
  owners: Int32Array,
  targets: Int32Array,
): Int32Array {
  const rows = new Int32Array(table[table.length - 2]);
  const counts = new Int32Array(table.length / 3);
  const reached = new Int32Array(counts.length);
  for (let i = 0; i < parents.length; i++) {
    reached[owners[i]] = i;
    rows[table[3 * owners[i] + 1] + counts[owners[i]]++] = i;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const own = owners[columns[k]];
      for (let s = own; reached[s] !== i; s = owners[parents[table[3 * s + 3] - 1]]) {
        reached[s] = i;
        rows[table[3 * s + 1] + counts[s]++] = i;
      }
      const height = table[3 * own + 4] - table[3 * own + 1];
      const column = table[3 * own + 2] + (columns[k] - table[3 * own]) * height;
      targets[sources[k]] = column + counts[own] - 1;
    }
  }
  return rows;
}
