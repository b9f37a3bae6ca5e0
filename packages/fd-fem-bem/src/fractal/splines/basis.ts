import type { NearestPoint } from "@frac/ifs-graphs";
import { cellProducts } from "@frac/ifs-graphs/internal";
import { type CellTreeOptions, cellsAt } from "@frac/linalg/internal";
import type { SparseVector } from "../../space.ts";
import type { FractalMesh } from "../mesh.ts";
import type { Element } from "./element.ts";
import { jetsOf } from "./jets.ts";
import { Spline } from "./spline.ts";
import { applyToEach, type Table, times } from "./table.ts";

/**
 * An element on every cell of a mesh. Vertex v has the unknown stride · v for its value, and any
 * next one for its derivative: that of u∘F, where F maps onto the first cell that holds v.
 */
export class SplineBasis {
  readonly size: number;
  /** The unknowns of one cell. */
  readonly width: number;
  readonly tree: CellTreeOptions;
  private numbering: { cells: Int32Array; scales: Float64Array } | undefined;

  constructor(
    readonly mesh: FractalMesh,
    readonly element: Element,
  ) {
    const { stride } = element;
    const { children, boundary, interior, places } = mesh.structure.gluing;
    this.size = stride * mesh.graph.vertexCount;
    this.width = stride * boundary;
    this.tree = {
      level: mesh.level,
      pattern: {
        children,
        boundary: this.width,
        interior: stride * interior,
        places: Array.from(
          { length: children * this.width },
          (_, k) => stride * places[Math.floor(k / stride)] + (k % stride),
        ),
      },
      constant: Array.from({ length: stride * (boundary + interior) }, (_, k) => +!(k % stride)),
    };
  }

  /** Each cell's own unknowns are the global ones `cells`, times `scales`. */
  get local(): { cells: Int32Array; scales: Float64Array } {
    if (this.numbering) return this.numbering;
    const { mesh, width } = this;
    const cells = cellsAt(this.tree.pattern, mesh.level);
    const scales = new Float64Array(cells.length).fill(1);
    if (this.element.stride === 2) {
      // The true derivatives, which are the cells' own times these factors, cancel at a junction.
      const factors = cellProducts(mesh.structure.renormalization, mesh.level);
      const firsts = new Float64Array(this.size);
      for (let at = 1; at < cells.length; at += 2) {
        const factor = factors[Math.floor(at / width)];
        if (firsts[cells[at]]) scales[at] = -firsts[cells[at]] / factor;
        else firsts[cells[at]] = factor;
      }
    }
    this.numbering = { cells, scales };
    return this.numbering;
  }

  splineOf(state: ArrayLike<number>): Spline {
    if (state.length !== this.size) {
      throw new RangeError(`state must have ${this.size} entries, but has ${state.length}.`);
    }
    const { cells, scales } = this.local;
    const own = scales.map((scale, at) => scale * state[cells[at]]);
    return new Spline(this.mesh.set, this.mesh.level, applyToEach(this.element.toJet, own));
  }

  /** Sums the cells' integrals against their own basis functions, each given for a mass of 1. */
  assemble(integrals: Float64Array): Float64Array {
    const { cells, scales } = this.local;
    const masses = cellProducts(this.mesh.set.weights, this.mesh.level);
    const load = new Float64Array(this.size);
    for (let at = 0; at < cells.length; at++) {
      load[cells[at]] += masses[Math.floor(at / this.width)] * scales[at] * integrals[at];
    }
    return load;
  }

  /** Reads u at a point, by refining along its address. */
  reading(location: NearestPoint): SparseVector {
    const { mesh, element, width } = this;
    const { address, corner } = location;
    if (element.stride === 1 || address.length <= mesh.level) {
      const { indices, weights } = mesh.interpolation(location);
      return { indices: Array.from(indices, (vertex) => element.stride * vertex), weights };
    }
    const { refinement } = jetsOf(mesh.set);
    const [row] = address
      .slice(mesh.level)
      .reduce<Table>((map, i) => times(refinement[i], map), element.toJet)
      .slice(corner);
    const first =
      width * address.slice(0, mesh.level).reduce((cell, i) => cell * refinement.length + i, 0);
    const { cells, scales } = this.local;
    return {
      indices: cells.slice(first, first + width),
      weights: row.map((weight, k) => weight * scales[first + k]),
    };
  }
}
