/** The neighbours of k, in rising order, run from `starts[k]` to just before `starts[k + 1]`. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** A table with rows of one width, as lists. */
export function rowsOf(table: Int32Array, width: number): Adjacency {
  const starts = new Int32Array(table.length / width + 1).map((_, row) => row * width);
  return { starts, neighbours: table };
}

/** For each of `count` members, the lists that hold it. */
export function transposed({ starts, neighbours }: Adjacency, count: number): Adjacency {
  const ends = new Int32Array(count + 1);
  for (let k = 0; k < neighbours.length; k++) ends[neighbours[k]]++;
  for (let member = 0; member < count; member++) ends[member + 1] += ends[member];
  const holders = new Int32Array(neighbours.length);
  for (let list = starts.length - 2; list >= 0; list--) {
    for (let k = starts[list]; k < starts[list + 1]; k++) holders[--ends[neighbours[k]]] = list;
  }
  return { starts: ends, neighbours: holders };
}

/** Joins two of `count` members if at least `fewest` groups hold them both. */
export function sharing(groups: Adjacency, count: number, fewest = 1): Adjacency {
  const held = transposed(groups, count);
  const starts = new Int32Array(count + 1);
  const [lastSeen, times] = [new Int32Array(count), new Int32Array(count)];
  const sweep = (out?: Int32Array): number => {
    lastSeen.fill(-1);
    let total = 0;
    for (let member = 0; member < count; starts[++member] = total) {
      for (let k = held.starts[member]; k < held.starts[member + 1]; k++) {
        const group = held.neighbours[k];
        for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++) {
          const other = groups.neighbours[at];
          times[other] = lastSeen[other] === member ? times[other] + 1 : 1;
          lastSeen[other] = member;
          if (other === member || times[other] !== fewest) continue;
          if (out) out[total] = other;
          total++;
        }
      }
    }
    return total;
  };
  const neighbours = new Int32Array(sweep());
  sweep(neighbours);
  // The relation is symmetric, so this only sorts the lists.
  return transposed({ starts, neighbours }, count);
}

/** Each edge once, as its lower end and then its higher, in rising order. */
export function edgesOf({ starts, neighbours }: Adjacency): Int32Array {
  const edges = new Int32Array(neighbours.length);
  for (let from = 0, at = 0; from < starts.length - 1; from++) {
    for (let k = starts[from]; k < starts[from + 1]; k++) {
      if (neighbours[k] < from) continue;
      edges[at++] = from;
      edges[at++] = neighbours[k];
    }
  }
  return edges;
}
