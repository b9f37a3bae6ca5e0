import { pieceOf } from "@frac/linalg/internal";
import { type Curve, curveAt, PiecewiseRule } from "../curve/curve.ts";

/** A function of x, or its values at the nodes. */
export type LineField = Curve | Float64Array;

/** The shape of a line of cells. An interval has even cells and a cross-section of 1. */
export interface Geometry {
  readonly nodes: Float64Array;
  /** What each node stands for, and the cross-section of each cell. */
  readonly volumes: Float64Array;
  readonly areas: Float64Array;
  /** The cross-section at a point. */
  section(x: number): number;
  /** The distance in which u is interpolated. */
  span(from: number, to: number): number;
  /** Whether fields are taken at the nodes, and not averaged. */
  readonly pointwise?: boolean;
}

/** Nodes from one end to the other, placed by a map of [0, 1] onto itself. */
export function nodesOf(
  [from, to]: readonly [number, number],
  cells: number,
  place = (share: number): number => share,
): Float64Array {
  if (!(from < to && Number.isFinite(to - from))) {
    throw new RangeError(`x must be [from, to] with from below to, but is [${from}, ${to}].`);
  }
  if (!Number.isInteger(cells) || cells < 1) {
    throw new RangeError(`cells must be a positive whole number, but is ${cells}.`);
  }
  return new Float64Array(cells + 1).map((_, i) =>
    i < cells ? from + (to - from) * place(i / cells) : to,
  );
}

function evenGeometry(x: readonly [number, number], cells: number): Geometry {
  const nodes = nodesOf(x, cells);
  const width = (x[1] - x[0]) / cells;
  const volumes = new Float64Array(cells + 1).fill(width / 2).fill(width, 1, cells);
  return {
    nodes,
    volumes,
    areas: new Float64Array(cells).fill(1),
    section: () => 1,
    span: (from, to) => to - from,
  };
}

/** A line of cells, and the integrals over them that the finite volumes need. */
export class Mesh {
  readonly cells: number;
  readonly nodes: Float64Array;
  readonly volumes: Float64Array;
  readonly geometry: Geometry;
  /** Of the first cell, and of all if they are even. */
  readonly width: number;

  /** An interval with that many even cells, or any other geometry. */
  constructor(shape: Geometry | readonly [number, number], cells = 1) {
    const geometry = "nodes" in shape ? shape : evenGeometry(shape, cells);
    this.geometry = geometry;
    this.nodes = geometry.nodes;
    this.volumes = geometry.volumes;
    this.cells = this.nodes.length - 1;
    this.width = this.widthOf(0);
  }

  widthOf(cell: number): number {
    return this.nodes[cell + 1] - this.nodes[cell];
  }

  cellAt(x: number): number {
    return pieceOf(this.nodes, x);
  }

  /** The mean of f under each hat function. It keeps mass and centre wherever a jump falls. */
  hatMeans(curve: LineField): Float64Array {
    const { nodes, geometry } = this;
    if (curve instanceof Float64Array) return this.checked(curve).slice();
    if (typeof curve === "number") return new Float64Array(nodes.length).fill(curve);
    if (geometry.pointwise) return nodes.map((x) => curveAt(curve, x));
    const [sums, totals] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
    this.sample(curve, (cell, x, share) => {
      const weight = share * geometry.section(x);
      const right = (weight * (x - nodes[cell])) / this.widthOf(cell);
      const value = curveAt(curve, x);
      sums[cell] += (weight - right) * value;
      sums[cell + 1] += right * value;
      totals[cell] += weight - right;
      totals[cell + 1] += right;
    });
    return sums.map((sum, i) => sum / totals[i]);
  }

  hatIntegrals(curve: LineField): Float64Array {
    const integrals = this.hatMeans(curve);
    for (let i = 0; i < integrals.length; i++) integrals[i] *= this.volumes[i];
    return integrals;
  }

  /** The mean of transform(f(x), x) over each cell. */
  cellMeans(curve: LineField, transform: (value: number, x: number) => number): Float64Array {
    const means = new Float64Array(this.cells);
    if (curve instanceof Float64Array) {
      const ends = this.checked(curve).map((value, i) => transform(value, this.nodes[i]));
      return means.map((_, cell) => (ends[cell] + ends[cell + 1]) / 2);
    }
    if (typeof curve === "number") return means.fill(transform(curve, this.nodes[0]));
    this.sample(curve, (cell, x, weight) => {
      means[cell] += (weight / this.widthOf(cell)) * transform(curveAt(curve, x), x);
    });
    return means;
  }

  /** A field's own value, which for values at the nodes is linear between them. */
  valueAt(field: LineField, x: number): number {
    if (!(field instanceof Float64Array)) return curveAt(field, x);
    const cell = this.cellAt(x);
    return (
      field[cell] + ((x - this.nodes[cell]) / this.widthOf(cell)) * (field[cell + 1] - field[cell])
    );
  }

  private checked(values: Float64Array): Float64Array {
    if (values.length === this.nodes.length) return values;
    throw new RangeError(
      `A field must have ${this.nodes.length} values, but has ${values.length}.`,
    );
  }

  private sample(curve: Curve, visit: (cell: number, x: number, weight: number) => void): void {
    const rule = new PiecewiseRule(curve);
    let cell = 0;
    const inCell = (x: number, weight: number): void => visit(cell, x, weight);
    for (; cell < this.cells; cell++) rule.over(this.nodes[cell], this.nodes[cell + 1], inCell);
  }
}
