import {
  graphOf,
  type HarmonicStructure,
  harmonicStructure,
  locate,
  type NearestPoint,
  type SelfSimilarSet,
  type VertexGraph,
  vertexMasses,
} from "@frac/ifs-graphs";
import { cellProducts } from "@frac/ifs-graphs/internal";
import { unknownsAt } from "@frac/linalg/internal";
import type { SparseVector } from "../space.ts";

/** A point within this share of the set's radius counts as on it, since users round. */
const ON_THE_SET = 1e-3;

/** One level of a fractal, with what every scheme on it needs. It holds no coefficients. */
export class FractalMesh {
  readonly graph: VertexGraph;
  readonly structure: HarmonicStructure;
  private lumped: Float64Array | undefined;
  private readonly located = new Map<string, NearestPoint>();

  constructor(
    readonly set: SelfSimilarSet,
    readonly level: number,
  ) {
    this.structure = harmonicStructure(set);
    this.graph = graphOf(set, level);
  }

  /** For each cell, the product of a factor for each map; one number if the factors are all alike. */
  perCell(factors: Float64Array): number | Float64Array {
    const alike = factors.every((factor) => factor === factors[0]);
    return alike ? factors[0] ** this.level : cellProducts(factors, this.level);
  }

  /** The integral of each vertex's harmonic hat function. */
  get masses(): Float64Array {
    this.lumped ??= vertexMasses(this.graph);
    return this.lumped;
  }

  /** Throws, naming the nearest point of the set, if this one is not on it. */
  locate(point: ArrayLike<number>): NearestPoint {
    const key = Array.from(point).join();
    const found = this.located.get(key) ?? locate(this.set, point);
    this.located.set(key, found);
    if (found.distance <= ON_THE_SET * this.set.radius) return found;
    const [given, nearest] = [point, found.point].map((p) =>
      Array.from(p, (v) => Number(v.toPrecision(7)) || 0)
        .map((v) => (Math.abs(v) < 1e-12 * this.set.radius ? 0 : v))
        .join(", "),
    );
    throw new RangeError(
      `The point (${given}) is not on the set; the nearest point that is lies at (${nearest}).`,
    );
  }

  /** Reads the function that is harmonic in each cell at a point of the set. */
  interpolation({ address, corner }: NearestPoint): SparseVector {
    const { gluing, extension } = this.structure;
    const { boundary, children, interior, places } = gluing;
    let weights = new Float64Array(boundary).fill(1, corner, corner + 1);
    for (let k = address.length - 1; k >= this.level; k--) {
      const [table, inner] = [extension[address[k]], weights];
      weights = inner.map((_, b) =>
        inner.reduce((sum, weight, a) => sum + weight * table[a * boundary + b], 0),
      );
    }
    let indices = Array.from(weights, (_, a) => a);
    for (let k = 0, cell = 0; k < Math.min(address.length, this.level); k++) {
      const [outer, first] = [indices, unknownsAt(gluing, k) + cell * interior - boundary];
      indices = outer
        .map((_, a) => places[address[k] * boundary + a])
        .map((p) => (p < boundary ? outer[p] : first + p));
      cell = cell * children + address[k];
    }
    return { indices, weights };
  }
}

let recent: FractalMesh | undefined;

/** A fit builds its space anew for each trial, so the last mesh is kept, unless it is large. */
export function meshOf(set: SelfSimilarSet, level: number): FractalMesh {
  if (recent?.set === set && recent.level === level) return recent;
  const mesh = new FractalMesh(set, level);
  recent = mesh.graph.vertexCount < 1e6 ? mesh : undefined;
  return mesh;
}
