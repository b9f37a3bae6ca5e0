import { type Curve, curveAt, PiecewiseRule } from "../curve/curve.ts";

/** Even cells on an interval, and the integrals over them that the finite volumes need. */
export class Mesh {
  readonly cells: number;
  readonly width: number;
  readonly nodes: Float64Array;
  /** The length that each node stands for. */
  readonly volumes: Float64Array;

  constructor([from, to]: readonly [number, number], cells: number) {
    if (!(from < to && Number.isFinite(to - from))) {
      throw new RangeError(`x must be [from, to] with from below to, but is [${from}, ${to}].`);
    }
    if (!Number.isInteger(cells) || cells < 1) {
      throw new RangeError(`cells must be a positive whole number, but is ${cells}.`);
    }
    this.cells = cells;
    this.width = (to - from) / cells;
    this.nodes = new Float64Array(cells + 1).map((_, i) => from + i * this.width);
    this.nodes[cells] = to;
    this.volumes = new Float64Array(cells + 1).fill(this.width);
    this.volumes[0] = this.width / 2;
    this.volumes[cells] = this.width / 2;
  }

  /** ∫ f φ_i for each hat function φ_i. It keeps mass and centre wherever a jump falls. */
  hatIntegrals(curve: Curve): Float64Array {
    if (typeof curve === "number") return this.volumes.map((volume) => volume * curve);
    const { nodes, width } = this;
    const integrals = new Float64Array(nodes.length);
    this.sample(curve, (cell, x, weight) => {
      const mass = weight * curveAt(curve, x);
      const share = (x - nodes[cell]) / width;
      integrals[cell] += (1 - share) * mass;
      integrals[cell + 1] += share * mass;
    });
    return integrals;
  }

  /** The mean of transform(f(x), x) over each cell. */
  cellMeans(curve: Curve, transform: (value: number, x: number) => number): Float64Array {
    const means = new Float64Array(this.cells);
    if (typeof curve === "number") return means.fill(transform(curve, this.nodes[0]));
    this.sample(curve, (cell, x, weight) => {
      means[cell] += (weight / this.width) * transform(curveAt(curve, x), x);
    });
    return means;
  }

  private sample(curve: Curve, visit: (cell: number, x: number, weight: number) => void): void {
    const rule = new PiecewiseRule(curve);
    let cell = 0;
    const inCell = (x: number, weight: number): void => visit(cell, x, weight);
    for (; cell < this.cells; cell++) rule.over(this.nodes[cell], this.nodes[cell + 1], inCell);
  }
}
