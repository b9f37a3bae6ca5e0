import type { SparseVector } from "../space.ts";
import type { Geometry } from "./mesh.ts";

const LEAF = 8;

/** A box around some cells. It is split when a point first falls in it. */
interface Box {
  readonly cells: Int32Array;
  readonly low: number[];
  readonly high: number[];
  halves?: Box[];
}

/** Finds a point's cell in a tree of boxes, in logarithmic time however the mesh is graded. */
export class Locator {
  private readonly root: Box;
  /** How far rounding may have moved a point of the boundary. */
  private readonly slack: number;

  constructor(private readonly geometry: Geometry) {
    this.root = this.boxOf(new Int32Array(geometry.measures.length).map((_, cell) => cell));
    this.slack = 1e-14 * Math.max(...[...this.root.low, ...this.root.high].map(Math.abs));
  }

  /** The hat functions that are not 0 at the point, and their values. */
  hatsAt(point: ArrayLike<number>): SparseVector {
    const { slack } = this;
    const { dimension } = this.geometry;
    if (point.length !== dimension) {
      throw new RangeError(
        `A point must be ${dimension === 1 ? "[x]" : "[x, y]"}, but is [${Array.from(point)}].`,
      );
    }
    const open = [this.root];
    for (let box = open.pop(); box; box = open.pop()) {
      const { low, high, cells } = box;
      if (!low.every((from, k) => point[k] >= from - slack && point[k] <= high[k] + slack))
        continue;
      if (cells.length > LEAF) {
        box.halves ??= this.split(box);
        open.push(...box.halves);
        continue;
      }
      for (const cell of cells) {
        const hats = this.inCell(cell, point);
        if (hats) return hats;
      }
    }
    throw new RangeError(`The point [${Array.from(point)}] is not in the mesh.`);
  }

  private inCell(cell: number, point: ArrayLike<number>): SparseVector | undefined {
    const { cells, slopes, coordinates, dimension } = this.geometry;
    const at = cell * (dimension + 1);
    const dx = point[0] - coordinates[0][cells[at]];
    const dy = dimension === 1 ? 0 : point[1] - coordinates[1][cells[at]];
    const [indices, weights]: number[][] = [[], []];
    let total = 0;
    for (let k = at; k <= at + dimension; k++) {
      const hat = (k === at ? 1 : 0) + slopes[0][k] * dx + slopes[1][k] * dy;
      const doubt = Math.min(this.slack * (Math.abs(slopes[0][k]) + Math.abs(slopes[1][k])), 1e-4);
      if (hat < -doubt) return undefined;
      if (hat <= doubt) continue;
      indices.push(cells[k]);
      weights.push(hat);
      total += hat;
    }
    return { indices, weights: weights.map((hat) => hat / total) };
  }

  /** At the median, along the longer side. */
  private split({ cells, low, high }: Box): Box[] {
    const { coordinates, dimension, cells: nodes } = this.geometry;
    const axis = coordinates[high[1] - low[1] > high[0] - low[0] ? 1 : 0];
    const keys = new Float64Array(cells.length);
    for (let k = 0; k < cells.length; k++) {
      for (let a = 0; a <= dimension; a++) keys[k] += axis[nodes[cells[k] * (dimension + 1) + a]];
    }
    const half = cells.length >> 1;
    const median = keys.slice().sort()[half];
    const sorted = new Int32Array(cells.length);
    let used = 0;
    for (const side of [-1, 0, 1]) {
      for (let k = 0; k < cells.length; k++) {
        if (Math.sign(keys[k] - median) === side) sorted[used++] = cells[k];
      }
    }
    cells.set(sorted);
    return [this.boxOf(cells.subarray(0, half)), this.boxOf(cells.subarray(half))];
  }

  private boxOf(cells: Int32Array): Box {
    const { coordinates, dimension, cells: nodes } = this.geometry;
    const [low, high] = [Infinity, -Infinity].map((start) => coordinates.map(() => start));
    for (const [k, axis] of coordinates.entries()) {
      for (const cell of cells) {
        for (let a = 0; a <= dimension; a++) {
          const place = axis[nodes[cell * (dimension + 1) + a]];
          low[k] = Math.min(low[k], place);
          high[k] = Math.max(high[k], place);
        }
      }
    }
    return { cells, low, high };
  }
}
