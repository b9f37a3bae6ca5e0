import { compose, identity, inverse, type Similarity } from "../set/similarity.ts";
import { IntegralError } from "./error.ts";
import type { Centred } from "./moments.ts";

/** All the pairs of pieces that are similar to each other, under the measures' symmetries. */
export interface Shape {
  readonly key: number;
  /** The second piece of one such pair, where the first is the whole set. Both are centred. */
  readonly map: Similarity;
  /** How small its pieces were when it was first met, and so how far rounding has been magnified. */
  readonly depth: number;
  touches?: boolean;
  parts?: readonly Part[];
}

/** A pair within a pair. */
export interface Part {
  readonly shape: Shape;
  /** Its share of the mass. */
  readonly mass: number;
  /** The unit of its shape, in that of the whole pair. */
  readonly scale: number;
}

/** Pairs that agree as closely as this, beside their size, are similar. */
const CLOSE = 1e-9;
const BUCKET = 1e-5;
/** Below this, rounding would pass for a new way to touch, or for a gap. */
const LEAST_DEPTH = 1e-7;
const MOST_VISITS = 50_000;
/** Weights for telling vectors and matrices apart, with no simple relation between them. */
const BLEND = Float64Array.from({ length: 13 }, (_, k) => Math.sin((k + 1) ** 2));

export class Shapes {
  private readonly buckets = new Map<number, { marks: Float64Array; shape: Shape }[]>();
  private count = 0;
  private visits = 0;
  private readonly axes: number;
  private readonly isSymmetric: boolean;
  readonly inverses: readonly Similarity[];
  // Scratch, since a boundary-element matrix asks for millions of pairs.
  private readonly marks: Float64Array;
  private readonly turned: Float64Array;
  private readonly heights: Float64Array;
  private readonly ways: readonly { scale: number; matrix: Float64Array; shift: Float64Array }[];

  constructor(
    readonly measures: readonly [Centred, Centred],
    private readonly groups: readonly (readonly Similarity[])[],
  ) {
    const axes = measures[0].set.axes;
    this.axes = axes;
    this.isSymmetric = measures[0] === measures[1];
    this.inverses = measures[0].maps.map(inverse);
    this.marks = new Float64Array(1 + axes + axes * axes);
    this.turned = new Float64Array(axes * axes);
    this.heights = new Float64Array(2 * groups[0].length);
    this.ways = [identity(axes), identity(axes)];
  }

  /** The unit of a pair's shape, where the first piece's is 1. With one measure, the larger leads. */
  unitOf({ scale }: Similarity): number {
    return this.isSymmetric && scale > 1 + CLOSE ? scale : 1;
  }

  /** The map is copied if it is kept. */
  shapeOf(map: Similarity, depth: number): Shape {
    const { marks, buckets } = this;
    const isSwapped = this.unitOf(map) > 1;
    this.mark(map, isSwapped);
    let blend = 0;
    for (let k = 0; k < marks.length; k++) blend += (BLEND[k] * marks[k]) / BUCKET;
    let length = 0;
    for (let i = 1; i <= this.axes; i++) length += Math.abs(marks[i]);
    const close = CLOSE * Math.min(1, Math.exp(marks[0])) + 1e-11 * length;
    const slack = Math.min((marks.length * close) / BUCKET, 1);
    for (let key = Math.round(blend - slack); key <= Math.round(blend + slack); key++) {
      for (const known of buckets.get(key | 0) ?? []) {
        let k = 0;
        while (
          k < marks.length &&
          Math.abs(known.marks[k] - marks[k]) < (k && k <= this.axes ? close : CLOSE)
        )
          k++;
        if (k === marks.length) return known.shape;
      }
      if (key >= Number.MAX_SAFE_INTEGER || key <= Number.MIN_SAFE_INTEGER) break;
    }
    const kept = isSwapped ? inverse(map) : compose(map, identity(this.axes));
    const shape = { key: this.count++, map: kept, depth, touches: undefined, parts: undefined };
    const key = Math.round(blend) | 0;
    buckets.set(key, [...(buckets.get(key) ?? []), { marks: marks.slice(), shape }]);
    return shape;
  }

  /** The pairs that splitting the larger piece gives. */
  partsOf(shape: Shape): readonly Part[] {
    const { map, depth } = shape;
    const side = map.scale > 1 + CLOSE ? 1 : 0;
    const { maps, set } = this.measures[side];
    shape.parts ??= maps.map((piece, m) => {
      const part = side ? compose(map, piece) : compose(this.inverses[m], map);
      const scale = (side ? 1 : piece.scale) * this.unitOf(part);
      const shrinkage =
        (scale / this.unitOf(part)) * (Math.min(1, part.scale) / Math.min(1, map.scale));
      return { shape: this.shapeOf(part, depth * shrinkage), mass: set.weights[m], scale };
    });
    return shape.parts;
  }

  /** Pieces are apart if their balls are, and touch if a chain of parts comes back to a shape on it. */
  touch(shape: Shape): boolean {
    this.visits = 0;
    return shape.touches ?? this.descend(shape, new Set());
  }

  private descend(shape: Shape, chain: Set<Shape>): boolean {
    if (shape.touches !== undefined) return shape.touches;
    if (chain.has(shape)) return true;
    const [first, second] = this.measures;
    if (Math.hypot(...shape.map.shift) > first.reach + shape.map.scale * second.reach) {
      shape.touches = false;
      return false;
    }
    if (shape.depth < LEAST_DEPTH || ++this.visits > MOST_VISITS || chain.size > 1000)
      throw endless("ever smaller pieces touch, or nearly, in new ways");
    chain.add(shape);
    shape.touches = this.partsOf(shape).some((part) => this.descend(part.shape, chain));
    chain.delete(shape);
    return shape.touches;
  }

  /**
   * Writes to `marks` the T ∘ map ∘ T′ that stands for all: first the T that sends the shift highest
   * along one direction, then among those the T′ that does the same for the matrix.
   */
  private mark(map: Similarity, isSwapped: boolean): void {
    const { axes, marks, heights, turned, ways } = this;
    const [lefts, rights] = this.groups;
    const [forth, back] = ways;
    const { scale } = map;
    for (let i = 0; i < axes; i++) {
      forth.shift[i] = map.shift[i];
      back.shift[i] = 0;
      for (let j = 0; j < axes; j++) {
        forth.matrix[i * axes + j] = map.matrix[i * axes + j] / scale;
        back.matrix[i * axes + j] = map.matrix[j * axes + i] / scale;
        back.shift[i] -= (map.matrix[j * axes + i] * map.shift[j]) / (scale * scale);
      }
    }
    const from = isSwapped ? 1 : 0;
    const to = isSwapped || (this.isSymmetric && scale > 1 - CLOSE) ? 1 : 0;
    let highest = -Infinity;
    for (let way = from, at = 0; way <= to; way++) {
      const { shift } = ways[way];
      for (const { matrix } of lefts) {
        let height = 0;
        for (let i = 0; i < axes; i++)
          for (let j = 0; j < axes; j++) height += BLEND[i] * matrix[i * axes + j] * shift[j];
        heights[at++] = height;
        if (height > highest) highest = height;
      }
    }
    marks[0] = isSwapped ? -Math.log(scale) : Math.log(scale);
    let best = -Infinity;
    for (let way = from, at = 0; way <= to; way++) {
      const { shift, matrix } = ways[way];
      for (const { matrix: left } of lefts) {
        if (heights[at++] < highest - 10 * CLOSE) continue;
        multiply(axes, left, matrix, turned, 0);
        for (const { matrix: right } of rights) {
          let height = 0;
          for (let i = 0; i < axes; i++) {
            for (let j = 0; j < axes; j++) {
              for (let k = 0; k < axes; k++)
                height += BLEND[i * axes + j] * turned[i * axes + k] * right[k * axes + j];
            }
          }
          if (height <= best) continue;
          best = height;
          multiply(axes, turned, right, marks, 1 + axes);
          for (let i = 0; i < axes; i++) {
            marks[1 + i] = 0;
            for (let j = 0; j < axes; j++) marks[1 + i] += left[i * axes + j] * shift[j];
          }
        }
      }
    }
  }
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

export function endless(cause: string): IntegralError {
  return new IntegralError(
    "endless",
    `The search for similar pairs does not end, as ${cause}. Give rounded maps in full, or try the other strategy or more symmetries; pieces whose scales have no common power may have no finite system.`,
  );
}
