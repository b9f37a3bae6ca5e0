import type { Similarity } from "../set/similarity.ts";

/** Pairs that agree as closely as this, beside their size, are similar. */
export const CLOSE = 1e-9;
/** Weights for telling vectors and matrices apart, with no simple relation between them. */
export const BLEND = Float64Array.from({ length: 13 }, (_, k) => Math.sin((k + 1) ** 2));

/**
 * Picks one T ∘ g ∘ T′ to stand for all, with T and T′ from two groups: first the T that sends the
 * shift highest along one direction, then among those the T′ that does the same for the matrix.
 * It allocates nothing, since a boundary-element matrix asks for millions.
 */
export class StandardForm {
  private readonly axes: number;
  private readonly lefts: readonly Float64Array[];
  private readonly rights: readonly Float64Array[];
  /** For each member of a group, the weights that give the height before it has acted. */
  private readonly leftBlends: Float64Array;
  private readonly rightBlends: Float64Array;
  /** The orthogonal parts and the shifts of g and of its inverse. */
  private readonly turns: readonly Float64Array[];
  private readonly shifts: readonly Float64Array[];
  private readonly turned: Float64Array;
  private readonly heights: Float64Array;
  private readonly marks: Float64Array;

  constructor(lefts: readonly Similarity[], rights: readonly Similarity[]) {
    const n = lefts[0].shift.length;
    this.axes = n;
    this.lefts = lefts.map(({ matrix }) => matrix);
    this.rights = rights.map(({ matrix }) => matrix);
    this.leftBlends = new Float64Array(lefts.length * n);
    this.rightBlends = new Float64Array(rights.length * n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        for (const [g, left] of this.lefts.entries())
          this.leftBlends[g * n + j] += BLEND[i] * left[i * n + j];
        for (const [g, right] of this.rights.entries()) {
          for (let k = 0; k < n; k++)
            this.rightBlends[(g * n + i) * n + k] += BLEND[i * n + j] * right[k * n + j];
        }
      }
    }
    this.turns = [new Float64Array(n * n), new Float64Array(n * n)];
    this.shifts = [new Float64Array(n), new Float64Array(n)];
    this.turned = new Float64Array(n * n);
    this.heights = new Float64Array(2 * lefts.length);
    this.marks = new Float64Array(1 + n + n * n);
  }

  /**
   * The logarithm of the scale, the shift and the orthogonal part, valid until the next call. The
   * choice is among the map if `forth`, and its inverse if `back`.
   */
  of(map: Similarity, forth: boolean, back: boolean): Float64Array {
    const { axes: n, lefts, rights, turns, shifts, turned, heights, marks } = this;
    const shrink = 1 / map.scale;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) {
        const entry = map.matrix[j * n + i] * shrink;
        turns[0][j * n + i] = entry;
        turns[1][i * n + j] = entry;
        sum -= entry * map.shift[j];
      }
      shifts[0][i] = map.shift[i];
      shifts[1][i] = sum * shrink;
    }
    const from = forth ? 0 : 1;
    const to = back ? 1 : 0;
    let highest = -Infinity;
    for (let way = from, at = 0; way <= to; way++) {
      for (let g = 0; g < lefts.length; g++) {
        const height = heightOf(this.leftBlends, g, shifts[way]);
        heights[at++] = height;
        if (height > highest) highest = height;
      }
    }
    marks[0] = Math.log(forth ? map.scale : shrink);
    let best = -Infinity;
    for (let way = from, at = 0; way <= to; way++) {
      for (let g = 0; g < lefts.length; g++) {
        if (heights[at++] < highest - 10 * CLOSE) continue;
        multiply(n, lefts[g], turns[way], turned, 0);
        let chosen = -1;
        for (let h = 0; h < rights.length; h++) {
          const height = heightOf(this.rightBlends, h, turned);
          if (height <= best) continue;
          best = height;
          chosen = h;
        }
        if (chosen < 0) continue;
        multiply(n, turned, rights[chosen], marks, 1 + n);
        for (let i = 0; i < n; i++) marks[1 + i] = heightOf(lefts[g], i, shifts[way]);
      }
    }
    return marks;
  }
}

/** One row of a matrix times a vector. */
function heightOf(rows: Float64Array, row: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0, at = row * vector.length; k < vector.length; k++) sum += rows[at + k] * vector[k];
  return sum;
}

function multiply(
  n: number,
  a: Float64Array,
  b: Float64Array,
  target: Float64Array,
  at: number,
): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      target[at + i * n + j] = sum;
    }
  }
}
