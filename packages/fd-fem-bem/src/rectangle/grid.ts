import type { GridShape } from "@frac/linalg/internal";
import { Mesh } from "../interval/mesh.ts";

/** A constant, a function of the coordinates, or the values at the nodes, with x running fastest. */
export type PlaneField = number | ((x: number, y: number) => number) | Float64Array;

export interface GridOptions {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** Along each axis, or along x and along y. */
  readonly cells: number | readonly [number, number];
  /**
   * How a function is taken. The default, `"means"`, averages it around each node, and so stays
   * second order across a jump along either axis. `"nodes"` is plain finite differences, and faster.
   */
  readonly sampling?: "means" | "nodes";
}

const MOST_BYTES = 2 ** 31;
/** The operators, the cheapest factors and the few vectors that any solve needs. */
const NUMBERS_A_NODE = 32;

/** Even cells on a rectangle. Node (i, j) is entry i + j · shape[0]. */
export class Grid {
  readonly meshes: readonly Mesh[];
  readonly shape: GridShape;
  readonly strides: readonly number[];
  readonly size: number;
  readonly isNodal: boolean;
  /** The area that each node stands for. */
  readonly volumes: Float64Array;

  constructor({ x, y, cells, sampling = "means" }: GridOptions) {
    const counts = typeof cells === "number" ? [cells, cells] : cells;
    if (counts?.length !== 2 || !counts.every((count) => Number.isInteger(count) && count > 0)) {
      throw new RangeError(`cells must be a positive whole number or a pair, but is ${cells}.`);
    }
    for (const [name, range] of Object.entries({ x, y })) {
      if (range?.length === 2 && range[0] < range[1] && range[1] - range[0] < Infinity) continue;
      throw new RangeError(`${name} must be [from, to] with from below to, but is [${range}].`);
    }
    if (sampling !== "means" && sampling !== "nodes") {
      throw new RangeError(`sampling must be "means" or "nodes", but is ${sampling}.`);
    }
    this.shape = [counts[0] + 1, counts[1] + 1];
    this.size = this.shape[0] * this.shape[1];
    const bytes = 8 * NUMBERS_A_NODE * this.size;
    if (bytes > MOST_BYTES) {
      const needed = `${counts.join(" × ")} cells need ${(bytes / 2 ** 30).toFixed(1)} GiB`;
      throw new RangeError(`${needed}, over the limit of 2; use fewer cells.`);
    }
    this.strides = [1, this.shape[0]];
    this.isNodal = sampling === "nodes";
    this.meshes = [new Mesh(x, counts[0]), new Mesh(y, counts[1])];
    const [widths, heights] = this.meshes.map(({ volumes }) => volumes);
    this.volumes = this.tabulate((i, j) => widths[i] * heights[j]);
  }

  tabulate(value: (i: number, j: number) => number): Float64Array {
    const [columns, rows] = this.shape;
    const values = new Float64Array(this.size);
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) values[i + j * columns] = value(i, j);
    }
    return values;
  }

  /** Whether a field is averaged over the cells, and not taken at the nodes. */
  averages(field: PlaneField): field is (x: number, y: number) => number {
    return typeof field === "function" && !this.isNodal;
  }

  atNodes(field: PlaneField): Float64Array {
    if (typeof field === "number") return new Float64Array(this.size).fill(field);
    const [x, y] = this.meshes.map(({ nodes }) => nodes);
    if (typeof field === "function") return this.tabulate((i, j) => field(x[i], y[j]));
    return this.checked(field).slice();
  }

  /** Values at the nodes are bilinear between them. */
  valueAt(field: PlaneField, x: number, y: number): number {
    if (typeof field === "number") return field;
    if (typeof field === "function") return field(x, y);
    const values = this.checked(field);
    const [[i, right], [j, up]] = [this.locate(0, x), this.locate(1, y)];
    const along = (node: number): number => (1 - right) * values[node] + right * values[node + 1];
    return (1 - up) * along(i + j * this.shape[0]) + up * along(i + (j + 1) * this.shape[0]);
  }

  /** A field on the line along `axis` at which the other coordinate is `level`. */
  section(field: PlaneField, axis: number, level: number): number | ((at: number) => number) {
    if (typeof field === "number") return field;
    return (at) => (axis === 0 ? this.valueAt(field, at, level) : this.valueAt(field, level, at));
  }

  /** The cell that holds a coordinate, and how far through it that lies. */
  locate(axis: number, at: number): [cell: number, share: number] {
    const { nodes, cells, width } = this.meshes[axis];
    const cell = Math.max(0, Math.min(Math.floor((at - nodes[0]) / width), cells - 1));
    return [cell, Math.max(0, Math.min((at - nodes[cell]) / width, 1))];
  }

  private checked(field: Float64Array): Float64Array {
    if (field instanceof Float64Array && field.length === this.size) return field;
    const given = field instanceof Float64Array ? `has ${field.length} values` : `is ${field}`;
    throw new RangeError(
      `A field must be a number, a function or a Float64Array of ${this.size} values, but ${given}.`,
    );
  }
}
