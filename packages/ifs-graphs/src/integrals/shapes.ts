import { compose, identity, inverse, type Similarity } from "../set/similarity.ts";
import { IntegralError } from "./error.ts";
import type { Centred } from "./moments.ts";
import { BLEND, CLOSE, StandardForm } from "./standard-form.ts";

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

interface Entry {
  readonly marks: readonly number[];
  readonly shape: Shape;
  readonly next: Entry | undefined;
}

const BUCKET = 1e-5;
/** Below this, rounding would pass for a new way to touch, or for a gap. */
const LEAST_DEPTH = 1e-7;
const MOST_VISITS = 50_000;

export class Shapes {
  private readonly buckets = new Map<number, Entry>();
  private count = 0;
  private visits = 0;
  private readonly isSymmetric: boolean;
  private readonly form: StandardForm;
  readonly inverses: readonly Similarity[];

  constructor(
    readonly measures: readonly [Centred, Centred],
    groups: readonly (readonly Similarity[])[],
  ) {
    this.isSymmetric = measures[0] === measures[1];
    this.form = new StandardForm(groups[0], groups[1]);
    this.inverses = measures[0].maps.map(inverse);
  }

  /** The unit of a pair's shape, where the first piece's is 1. With one measure, the larger leads. */
  unitOf({ scale }: Similarity): number {
    return this.isSymmetric && scale > 1 + CLOSE ? scale : 1;
  }

  /** The map is copied if it is kept. */
  shapeOf(map: Similarity, depth: number): Shape {
    const { buckets, form } = this;
    const axes = map.shift.length;
    const isSwapped = this.unitOf(map) > 1;
    const marks = form.of(map, !isSwapped, this.isSymmetric && map.scale > 1 - CLOSE);
    let blend = 0;
    for (let k = 0; k < marks.length; k++) blend += BLEND[k] * marks[k];
    // Shifts are held against the smaller piece, as far as their own rounding allows.
    let close = CLOSE * Math.min(1, isSwapped ? 1 / map.scale : map.scale);
    for (let i = 1; i <= axes; i++) close += 1e-11 * Math.abs(marks[i]);
    const slack = Math.min(marks.length * (close + CLOSE), BUCKET / 2);
    const low = Math.floor((blend - slack) / BUCKET) | 0;
    const high = Math.floor((blend + slack) / BUCKET) | 0;
    const known =
      matching(buckets.get(low), marks, axes, close) ??
      (high === low ? undefined : matching(buckets.get(high), marks, axes, close));
    if (known) return known;
    const kept = isSwapped ? inverse(map) : compose(map, identity(axes));
    const shape = { key: this.count++, map: kept, depth, touches: undefined, parts: undefined };
    const key = Math.floor(blend / BUCKET) | 0;
    buckets.set(key, { marks: Array.from(marks), shape, next: buckets.get(key) });
    return shape;
  }

  /** The pairs that splitting the larger piece gives. */
  partsOf(shape: Shape): readonly Part[] {
    const { map, depth } = shape;
    const side = map.scale > 1 + CLOSE ? 1 : 0;
    const { maps, set } = this.measures[side];
    shape.parts ??= maps.map((piece, m) => {
      const part = side ? compose(map, piece) : compose(this.inverses[m], map);
      const first = side ? 1 : piece.scale;
      const shrinkage = (first * Math.min(1, part.scale)) / Math.min(1, map.scale);
      const scale = first * this.unitOf(part);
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
}

function matching(
  first: Entry | undefined,
  marks: Float64Array,
  axes: number,
  close: number,
): Shape | undefined {
  for (let entry = first; entry; entry = entry.next) {
    let k = 0;
    while (
      k < marks.length &&
      Math.abs(entry.marks[k] - marks[k]) < (k > 0 && k <= axes ? close : CLOSE)
    )
      k++;
    if (k === marks.length) return entry.shape;
  }
  return undefined;
}

export function endless(cause: string): IntegralError {
  return new IntegralError(
    "endless",
    `The search for similar pairs does not end, as ${cause}. Check that pieces do not cross, give rounded maps in full, or try the other strategy or more symmetries; pieces whose scales have no common power may have no finite system.`,
  );
}
