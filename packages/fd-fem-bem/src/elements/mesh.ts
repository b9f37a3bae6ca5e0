/** Segments on a line or triangles in the plane. Neighbours share their nodes. */
export interface ElementMesh {
  /** The nodes: [x] or [x, y]. */
  readonly coordinates: readonly ArrayLike<number>[];
  /** Two nodes for each segment or three for each triangle, counted from 0, in either orientation. */
  readonly cells: ArrayLike<number>;
}

/** A checked copy of a mesh, with what the elements need of it. */
export class Geometry {
  readonly size: number;
  readonly dimension: number;
  readonly coordinates: readonly Float64Array[];
  /** Left to right, or anticlockwise. */
  readonly cells: Int32Array;
  readonly measures: Float64Array;
  /** The gradient of each cell's hat functions, at the same places as `cells`. On a line y is 0. */
  readonly slopes: readonly [x: Float64Array, y: Float64Array];
  /** The boundary's end points or edges, each as its nodes. */
  readonly facets: number[][];

  constructor(mesh: ElementMesh) {
    requireMesh(mesh);
    this.coordinates = mesh.coordinates.map((axis) => Float64Array.from(axis));
    this.size = this.coordinates[0].length;
    this.dimension = this.coordinates.length;
    this.cells = Int32Array.from(mesh.cells);
    this.measures = new Float64Array(this.cells.length / (this.dimension + 1));
    this.slopes = [new Float64Array(this.cells.length), new Float64Array(this.cells.length)];
    for (let cell = 0; cell < this.measures.length; cell++) this.measure(cell);
    this.facets = this.unpairedFacets();
  }

  /** For each node, one node that stands for its connected piece of the mesh. */
  pieces(): Int32Array {
    const { cells, dimension } = this;
    const parents = new Int32Array(this.size).map((_, i) => i);
    const root = (node: number): number => {
      let at = node;
      for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
      return at;
    };
    for (let at = 0; at < cells.length; at++) {
      if (at % (dimension + 1) > 0) parents[root(cells[at])] = root(cells[at - 1]);
    }
    return parents.map((_, i) => root(i));
  }

  private measure(cell: number): void {
    const { cells, slopes, dimension } = this;
    const [x, y] = this.coordinates;
    const at = cell * (dimension + 1);
    const [a, b, c] = [cells[at], cells[at + 1], cells[at + dimension]];
    const [bx, cx] = [x[b] - x[a], x[c] - x[a]];
    const [by, cy] = y ? [y[b] - y[a], y[c] - y[a]] : [0, 0];
    const determinant = y ? bx * cy - by * cx : bx;
    // What rounding the coordinates could make of a cell with no extent.
    const noise = y
      ? (Math.abs(x[a]) + Math.abs(bx) + Math.abs(cx)) * (Math.abs(by) + Math.abs(cy)) +
        (Math.abs(y[a]) + Math.abs(by) + Math.abs(cy)) * (Math.abs(bx) + Math.abs(cx))
      : Math.abs(x[a]);
    if (!(Math.abs(determinant) > 2 * Number.EPSILON * noise)) {
      const nodes = cells.subarray(at, at + dimension + 1).join(", ");
      throw new RangeError(`Cell ${cell}, on the nodes ${nodes}, has no ${y ? "area" : "length"}.`);
    }
    if (determinant < 0) {
      [cells[at], cells[at + 1]] = [b, a];
      this.measure(cell);
      return;
    }
    this.measures[cell] = determinant / dimension;
    slopes[0][at + 1] = (y ? cy : 1) / determinant;
    if (y) {
      slopes[1][at + 1] = -cx / determinant;
      slopes[0][at + 2] = -by / determinant;
      slopes[1][at + 2] = bx / determinant;
    }
    for (const axis of slopes) axis[at] = -axis[at + 1] - (y ? axis[at + 2] : 0);
  }

  /** Oriented cells cross a shared facet in opposite senses, unless they overlap. */
  private unpairedFacets(): number[][] {
    const { cells, dimension, size } = this;
    const owners = new Map<number, number>();
    const facetAt = (at: number): number[] =>
      dimension === 1 ? [cells[at]] : [cells[at], cells[at % 3 === 2 ? at - 2 : at + 1]];
    const keyAt = (at: number, reversed: boolean): number => {
      if (dimension === 1) return 2 * cells[at] + ((reversed ? at + 1 : at) % 2);
      const next = cells[at % 3 === 2 ? at - 2 : at + 1];
      return reversed ? next * size + cells[at] : cells[at] * size + next;
    };
    for (let at = 0; at < cells.length; at++) {
      const [cell, other] = [Math.floor(at / (dimension + 1)), owners.get(keyAt(at, false))];
      if (other !== undefined) {
        const place = `${dimension === 1 ? "node" : "the edge"} ${facetAt(at).join("–")}`;
        throw new RangeError(`Cells ${other} and ${cell} overlap, on the same side of ${place}.`);
      }
      owners.set(keyAt(at, false), cell);
    }
    const facets: number[][] = [];
    for (let at = 0; at < cells.length; at++) {
      if (!owners.has(keyAt(at, true))) facets.push(facetAt(at));
    }
    return facets;
  }
}

function requireMesh(mesh: ElementMesh): void {
  if (!mesh?.coordinates || !mesh.cells)
    throw new TypeError("mesh must be { coordinates, cells }.");
  const { coordinates, cells } = mesh;
  if (coordinates.length !== 1 && coordinates.length !== 2) {
    throw new RangeError(
      `coordinates must be [x] or [x, y], but has ${coordinates.length} arrays.`,
    );
  }
  const size = coordinates[0].length;
  for (const [k, axis] of coordinates.entries()) {
    if (axis.length === undefined || axis.length !== size) {
      throw new RangeError(`coordinates[${k}] must be an array with an entry for each node.`);
    }
    for (let i = 0; i < size; i++) {
      if (Number.isFinite(axis[i])) continue;
      throw new RangeError(`coordinates[${k}][${i}] must be finite, but is ${axis[i]}.`);
    }
  }
  const corners = coordinates.length + 1;
  if (!(cells.length > 0 && cells.length % corners === 0)) {
    throw new RangeError(
      `cells must be one flat list of ${corners} nodes for each cell, but has ${cells.length} entries.`,
    );
  }
  const used = new Uint8Array(size);
  for (let at = 0; at < cells.length; at++) {
    if (!(Number.isInteger(cells[at]) && cells[at] >= 0 && cells[at] < size)) {
      throw new RangeError(
        `cells[${at}] must be a node from 0 to ${size - 1}, but is ${cells[at]}.`,
      );
    }
    used[cells[at]] = 1;
  }
  if (used.includes(0)) throw new RangeError(`Node ${used.indexOf(0)} belongs to no cell.`);
}
