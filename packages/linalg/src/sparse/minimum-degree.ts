import type { SparsePattern } from "./pattern.ts";

/**
 * An order of elimination with little fill, for the symmetric matrix that has this lower triangle.
 * Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm" (1996).
 */
export function minimumDegreeOrder(pattern: SparsePattern): Int32Array {
  const graph = new QuotientGraph(pattern);
  while (graph.remaining > 0) graph.eliminateNext();
  return graph.order;
}

/**
 * An eliminated node becomes a clique, kept as the list of its members, so that the graph hardly
 * grows. A live node lists its cliques and then its neighbours. Nodes with equal lists are merged.
 */
class QuotientGraph {
  readonly order: Int32Array;
  remaining: number;
  private ordered = 0;
  private pool: Int32Array;
  private used = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly cliqueCount: Int32Array;
  /** How many nodes a live one stands for, and 0 for any other. They form a ring by `twin`. */
  private readonly weight: Int32Array;
  private readonly twin: Int32Array;
  /** The weight of a clique, 0 once it is absorbed; and of its part outside the newest clique. */
  private readonly cliqueWeight: Int32Array;
  private readonly outside: Int32Array;
  /** The last pivot whose clique held this node, or met this clique. */
  private readonly metBy: Int32Array;
  private readonly degree: Int32Array;
  /** Doubly linked lists of the nodes of each degree. */
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;
  private readonly hash: Int32Array;
  private readonly bucket: Int32Array;
  /** The last comparison whose first list held this node. */
  private readonly seen: Int32Array;
  private comparisons = 0;

  constructor({ rows: size, starts, indices }: SparsePattern) {
    const filled = (value: number): Int32Array => new Int32Array(size).fill(value);
    [this.order, this.start, this.length, this.cliqueCount] = [0, 0, 0, 0].map(filled);
    [this.cliqueWeight, this.outside, this.degree, this.hash] = [0, 0, 0, 0].map(filled);
    [this.metBy, this.head, this.next, this.previous] = [-1, -1, -1, -1].map(filled);
    [this.weight, this.bucket, this.seen] = [1, -1, 0].map(filled);
    this.twin = filled(0).map((_, i) => i);
    const { start, length, degree, weight } = this;
    for (let i = 0; i < size; i++) {
      for (let k = starts[i]; k < starts[i + 1] && indices[k] < i; k++) {
        degree[i]++;
        degree[indices[k]]++;
      }
    }
    for (let i = 0; i < size; i++) {
      start[i] = this.used;
      this.used += degree[i];
    }
    this.pool = new Int32Array(2 * this.used + size);
    for (let i = 0; i < size; i++) {
      for (let k = starts[i]; k < starts[i + 1] && indices[k] < i; k++) {
        const j = indices[k];
        this.pool[start[i] + length[i]++] = j;
        this.pool[start[j] + length[j]++] = i;
      }
    }
    this.remaining = size;
    for (let i = 0; i < size; i++) {
      if (degree[i] <= 10 * Math.sqrt(size)) this.enqueue(i);
      else {
        // A hub would be scanned at every step, and belongs at the end anyway.
        weight[i] = 0;
        this.order[--this.remaining] = i;
      }
    }
  }

  eliminateNext(): void {
    while (this.head[this.lowest] < 0) this.lowest++;
    const pivot = this.head[this.lowest];
    this.dequeue(pivot);
    this.emit(pivot);
    const from = this.used;
    this.gather(pivot);
    const { pool, weight, degree, used } = this;
    for (let at = from; at < used; at++) this.measure(pool[at], pivot);
    for (let at = from; at < used; at++) this.prune(pool[at], pivot);
    let total = 0;
    for (let at = from; at < used; at++) total += weight[pool[at]];
    for (let at = from; at < used; at++) if (weight[pool[at]] > 0) this.mergeTwins(pool[at]);
    this.used = from;
    for (let at = from; at < used; at++) {
      const node = pool[at];
      if (weight[node] === 0) continue;
      degree[node] = Math.min(degree[node] + total, this.remaining) - weight[node];
      this.enqueue(node);
      pool[this.used++] = node;
    }
    this.start[pivot] = from;
    this.length[pivot] = this.used - from;
    this.cliqueWeight[pivot] = total;
  }

  /** Appends all that the pivot reaches to the pool, and absorbs its cliques. */
  private gather(pivot: number): void {
    if (this.used + this.remaining > this.pool.length) {
      const larger = new Int32Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    const { pool, start, length, cliqueWeight } = this;
    const neighbours = start[pivot] + this.cliqueCount[pivot];
    for (let at = start[pivot]; at < neighbours; at++) {
      const clique = pool[at];
      if (cliqueWeight[clique] > 0) this.take(start[clique], start[clique] + length[clique], pivot);
      cliqueWeight[clique] = 0;
    }
    this.take(neighbours, start[pivot] + length[pivot], pivot);
  }

  private take(from: number, to: number, pivot: number): void {
    const { pool, weight, metBy } = this;
    for (let at = from; at < to; at++) {
      const node = pool[at];
      if (weight[node] === 0 || metBy[node] === pivot) continue;
      metBy[node] = pivot;
      pool[this.used++] = node;
      this.dequeue(node);
    }
  }

  private measure(node: number, pivot: number): void {
    const { pool, outside, metBy } = this;
    for (let at = this.start[node], end = at + this.cliqueCount[node]; at < end; at++) {
      const clique = pool[at];
      if (metBy[clique] !== pivot) outside[clique] = this.cliqueWeight[clique];
      metBy[clique] = pivot;
      outside[clique] -= this.weight[node];
    }
  }

  /** Drops from a member's list what the new clique covers, and bounds its degree outside it. */
  private prune(node: number, pivot: number): void {
    const { pool, outside, weight } = this;
    const from = this.start[node];
    const neighbours = from + this.cliqueCount[node];
    let kept = from;
    let degree = 0;
    let sum = 0;
    for (let at = from; at < neighbours; at++) {
      const clique = pool[at];
      if (outside[clique] <= 0) this.cliqueWeight[clique] = 0;
      else {
        degree += outside[clique];
        sum += clique;
        pool[kept++] = clique;
      }
    }
    const cliquesEnd = kept;
    for (let at = neighbours; at < from + this.length[node]; at++) {
      const other = pool[at];
      if (weight[other] === 0 || this.metBy[other] === pivot) continue;
      degree += weight[other];
      sum += other;
      pool[kept++] = other;
    }
    if (kept === from) {
      this.emit(node);
      return;
    }
    // There is room, since the pivot or one of its cliques has just left the list.
    pool[kept] = pool[cliquesEnd];
    pool[cliquesEnd] = pivot;
    this.cliqueCount[node] = cliquesEnd + 1 - from;
    this.length[node] = kept + 1 - from;
    this.degree[node] = Math.min(this.degree[node], degree);
    const hash = sum % weight.length;
    this.hash[node] = hash;
    this.next[node] = this.bucket[hash];
    this.bucket[hash] = node;
  }

  /** Empties the bucket of this node's hash, merging those in it that have equal lists. */
  private mergeTwins(member: number): void {
    const { pool, next, weight, start, length, seen, twin } = this;
    let node = this.bucket[this.hash[member]];
    this.bucket[this.hash[member]] = -1;
    for (; node >= 0 && next[node] >= 0; node = next[node]) {
      if (weight[node] === 0) continue;
      const stamp = ++this.comparisons;
      for (let k = 0; k < length[node]; k++) seen[pool[start[node] + k]] = stamp;
      for (let other = next[node]; other >= 0; other = next[other]) {
        if (weight[other] === 0 || length[other] !== length[node]) continue;
        let k = 0;
        while (k < length[node] && seen[pool[start[other] + k]] === stamp) k++;
        if (k < length[node]) continue;
        weight[node] += weight[other];
        weight[other] = 0;
        const after = twin[node];
        twin[node] = twin[other];
        twin[other] = after;
      }
    }
  }

  private emit(node: number): void {
    for (let k = 0, member = node; k < this.weight[node]; k++, member = this.twin[member]) {
      this.order[this.ordered++] = member;
    }
    this.remaining -= this.weight[node];
    this.weight[node] = 0;
  }

  private enqueue(node: number): void {
    const degree = this.degree[node];
    const first = this.head[degree];
    this.next[node] = first;
    this.previous[node] = -1;
    if (first >= 0) this.previous[first] = node;
    this.head[degree] = node;
    this.lowest = Math.min(this.lowest, degree);
  }

  private dequeue(node: number): void {
    const after = this.next[node];
    const before = this.previous[node];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[node]] = after;
  }
}
