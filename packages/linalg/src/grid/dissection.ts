import { requirePivot } from "../direct/singular.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { FivePointMatrix, GridShape } from "./lines.ts";

/** The nodes with left ≤ i < right and bottom ≤ j < top. */
type Box = readonly [left: number, right: number, bottom: number, top: number];

/** A box of at most this many nodes is eliminated whole. */
const LEAF = 6;
const MOST_BYTES = 2 ** 31;

const areaOf = (box: Box): number => (box[1] - box[0]) * (box[3] - box[2]);
const evenOf = (size: number): number => size + (size % 2);

/** The line that halves a box, and the two halves. */
function split(box: Box): [pivots: Box, ...halves: Box[]] {
  if (areaOf(box) <= LEAF) return [box];
  const [left, right, bottom, top] = box;
  const isWide = right - left >= top - bottom;
  const part = (from: number, to: number): Box =>
    isWide ? [from, to, bottom, top] : [left, right, from, to];
  const [from, to] = isWide ? [left, right] : [bottom, top];
  const middle = (from + to) >> 1;
  return [part(middle, middle + 1), part(from, middle), part(middle + 1, to)];
}

/** The lines of nodes just outside a box. */
function ringOf([left, right, bottom, top]: Box, shape: GridShape): Box[] {
  const ring: Box[] = [];
  if (left > 0) ring.push([left - 1, left, bottom, top]);
  if (right < shape[0]) ring.push([right, right + 1, bottom, top]);
  if (bottom > 0) ring.push([left, right, bottom - 1, bottom]);
  if (top < shape[1]) ring.push([left, right, top, top + 1]);
  return ring;
}

const packedLength = (size: number, pivots: number): number =>
  pivots * size - (pivots * (pivots - 1)) / 2;

/**
 * L D U factors of any five-point matrix that needs no pivoting, such as a diagonally dominant one, in
 * O(N^1.5) work and O(N log N) memory. George, "Nested dissection of a regular finite element mesh"
 * (1973).
 */
export class DissectionSolver {
  /** As `solveFronts` reads it. */
  private readonly plan: Vector;
  private readonly words: number;
  /** One dense matrix for each depth of the dissection. */
  private readonly fronts: Vector[];
  private readonly lower: Vector;
  /** A symmetric matrix needs no second triangle. */
  private spare: Vector | undefined;
  private upper: Vector;
  private readonly whole: Box;

  constructor(
    private readonly workspace: Workspace,
    private readonly shape: GridShape,
  ) {
    this.whole = [0, shape[0], 0, shape[1]];
    const largest: number[] = [];
    let [words, entries] = [0, 0];
    const measure = (box: Box, depth: number): void => {
      const [pivots, ...halves] = split(box);
      const size = ringOf(box, shape).reduce((sum, line) => sum + areaOf(line), areaOf(pivots));
      largest[depth] = Math.max(largest[depth] ?? 0, evenOf(size) ** 2);
      words += size + 3;
      entries += packedLength(size, areaOf(pivots));
      this.requireRoom(entries);
      for (const half of halves) measure(half, depth + 1);
    };
    measure(this.whole, 0);
    this.requireRoom(largest.reduce((sum, length) => sum + length, entries + words / 2));
    this.words = words;
    this.plan = workspace.vector(Math.ceil(words / 2));
    this.fronts = largest.map((length) => workspace.vector(length));
    this.lower = this.upper = workspace.vector(entries);
  }

  factor({ diagonal, couplings }: FivePointMatrix): void {
    const { shape, fronts, lower } = this;
    const strides = [1, shape[0]];
    const isSymmetric = couplings.every(({ before, after }, axis) =>
      after.every((entry, node) => entry === (before[node + strides[axis]] ?? 0)),
    );
    if (!isSymmetric && !this.spare) {
      this.requireRoom(lower.length);
      this.spare = this.workspace.vector(lower.length);
    }
    this.upper = (!isSymmetric && this.spare) || lower;
    const plan = new Int32Array(this.plan.values.buffer, this.plan.address, this.words);
    const places = new Int32Array(diagonal.length);
    let [word, entry] = [0, 0];

    /** Leaves the Schur complement on the ring in this depth's front, and returns the front's nodes. */
    const eliminate = (box: Box, depth: number): [nodes: number[], pivots: number] => {
      const [line, ...halves] = split(box);
      const nodes = nodesOf([line, ...ringOf(box, shape)], shape[0]);
      const [size, pivots, pitch] = [nodes.length, areaOf(line), evenOf(nodes.length)];
      const front = fronts[depth].values.fill(0, 0, size * pitch);
      const mark = (): void => {
        for (let k = 0; k < size; k++) places[nodes[k]] = k;
      };
      mark();
      for (let k = 0; k < pivots; k++) {
        const node = nodes[k];
        front[k * pitch + k] = diagonal[node];
        for (let side = 0; side < 4; side++) {
          const { before, after } = couplings[side >> 1];
          const other = node + (side % 2 ? 1 : -1) * strides[side >> 1];
          const place = places[other];
          // Each pair is entered once, by whichever of the two is eliminated first.
          if (!(place > k) || nodes[place] !== other) continue;
          front[k * pitch + place] += side % 2 ? after[node] : before[node];
          front[place * pitch + k] += side % 2 ? before[other] : after[other];
        }
      }
      for (const half of halves) {
        const [theirs, from] = eliminate(half, depth + 1);
        mark();
        for (let k = from; k < theirs.length; k++) theirs[k] = places[theirs[k]];
        addComplement(front, pitch, fronts[depth + 1].values, theirs, from);
      }
      const [columns, rows] = [lower.address + 8 * entry, this.upper.address + 8 * entry];
      lower.heap.kernels.eliminateFront(fronts[depth].address, size, pivots, columns, rows);
      for (let k = 0; k < pivots; k++) requirePivot(1 / front[k * pitch + k] / diagonal[nodes[k]]);
      plan[word] = plan[word + size + 2] = size;
      plan[word + 1] = pivots;
      plan.set(nodes, word + 2);
      word += size + 3;
      entry += packedLength(size, pivots);
      return [nodes, pivots];
    };
    eliminate(this.whole, 0);
  }

  solve(vector: Vector, transposed: boolean): void {
    const { plan, words, lower, upper, shape } = this;
    plan.requireFit(vector, shape[0] * shape[1]);
    const [down, up] = (transposed ? [upper, lower] : [lower, upper]).map((v) => v.address);
    const work = this.fronts.reduce((most, front) => (front.length > most.length ? front : most));
    plan.heap.kernels.solveFronts(vector.address, plan.address, words, down, up, work.address);
  }

  private requireRoom(entries: number): void {
    if (this.workspace.bytes + 8 * entries <= MOST_BYTES) return;
    throw new RangeError(
      `The factors for ${this.shape.join(" × ")} nodes need more than the limit of 2 GiB; use a coarser grid.`,
    );
  }
}

function nodesOf(boxes: readonly Box[], columns: number): number[] {
  const nodes: number[] = [];
  for (const box of boxes) {
    for (let j = box[2]; j < box[3]; j++) {
      for (let i = box[0]; i < box[1]; i++) nodes.push(i + j * columns);
    }
  }
  return nodes;
}

/** Adds the rows and columns of `source` from `from` on, at their `places` in the front. */
function addComplement(
  front: Float64Array,
  pitch: number,
  source: Float64Array,
  places: readonly number[],
  from: number,
): void {
  const size = places.length;
  for (let i = from; i < size; i++) {
    const row = places[i] * pitch;
    const start = i * evenOf(size);
    for (let j = from; j < size; j++) front[row + places[j]] += source[start + j];
  }
}
