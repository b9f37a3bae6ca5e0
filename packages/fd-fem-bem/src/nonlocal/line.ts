import { lagrangeWeights } from "../curve/lagrange.ts";
import { Mesh } from "../interval/mesh.ts";
import type { SparseVector } from "../space.ts";

/** Even nodes strictly inside an interval, outside which u is 0. */
export class Line {
  readonly from: number;
  readonly to: number;
  readonly width: number;
  readonly nodes: Float64Array;
  private padded: Mesh | undefined;

  /** There are `cells − 1` nodes, and the outer ones lie `gap` widths from the ends. */
  constructor(name: string, range: readonly [number, number], cells: number, gap = 1) {
    const [from, to] = range;
    if (!(from < to && Number.isFinite(to - from))) {
      throw new RangeError(`${name} must be [from, to] with from below to, but is [${range}].`);
    }
    if (!Number.isInteger(cells) || cells < 2) {
      throw new RangeError(`cells must be a whole number of 2 or more, but is ${cells}.`);
    }
    const width = (to - from) / (cells - 2 + 2 * gap);
    [this.from, this.to, this.width] = [from, to, width];
    this.nodes = new Float64Array(cells - 1).map((_, i) => from + (gap + i) * width);
  }

  /** The nodes and one more at each end, which lies outside if the gap is below 1. */
  mesh(): Mesh {
    const { nodes, width } = this;
    this.padded ??= new Mesh([nodes[0] - width, nodes[nodes.length - 1] + width], nodes.length + 1);
    return this.padded;
  }

  contains(x: number): boolean {
    return x >= this.from && x <= this.to;
  }

  /** The polynomial through the nearest nodes. With `walls`, the zeros at the ends count as nodes. */
  interpolation(x: number, degree: number, walls: boolean): SparseVector {
    const { nodes, width } = this;
    const [lowest, highest] = walls ? [-1, nodes.length] : [0, nodes.length - 1];
    const count = Math.min(degree + 1, highest - lowest + 1);
    const place = (x - nodes[0]) / width;
    const centred = Math.floor(place) - (degree >> 1);
    const first = Math.max(lowest, Math.min(centred, highest + 1 - count));
    const indices = Array.from({ length: count }, (_, k) => first + k);
    const weights = new Float64Array(count);
    lagrangeWeights(indices, place, weights);
    const isNode = (_: number, k: number): boolean => indices[k] >= 0 && indices[k] < nodes.length;
    return { indices: indices.filter(isNode), weights: weights.filter(isNode) };
  }
}

/** Throws unless the point has one coordinate on each line. Says whether it is on the boundary. */
export function isOnWall(lines: readonly Line[], point: ArrayLike<number>): boolean {
  if (point.length !== lines.length || !lines.every((line, axis) => line.contains(point[axis]))) {
    const ranges = lines.map(({ from, to }) => `[${from}, ${to}]`).join(" × ");
    throw new RangeError(`The point [${Array.from(point)}] is not in ${ranges}.`);
  }
  return lines.some(({ from, to }, axis) => point[axis] === from || point[axis] === to);
}
