import type { SelfSimilarSet } from "@frac/ifs-graphs";
import { type Boundary, type Side, sideOf } from "../boundary.ts";
import type { Changing, Probe, Space } from "../space.ts";
import { read } from "../time/recorder.ts";
import { type FractalField, fieldAtPoint, sampleVertices } from "./field.ts";
import { type FractalMesh, meshOf } from "./mesh.ts";
import { VertexOperators } from "./vertex-operators.ts";

export type Corner = Exclude<Boundary, { inflow: unknown }>;

export interface FractalOptions {
  readonly set: SelfSimilarSet;
  readonly level: number;
  /** Default 1. */
  readonly diffusivity?: FractalField | Changing<FractalField>;
  readonly reaction?: FractalField | Changing<FractalField>;
  /** One condition for all corners, or one for each. A flux is Kigami's normal derivative. */
  readonly corners: Corner | readonly Corner[];
}

/** What a workspace can hold. */
const MOST_BYTES = 2 ** 31;

/**
 * K u = −∇·(diffusivity ∇u) + reaction u on a post-critically finite set, with Kigami's Laplacian for
 * a total mass of 1. The unknowns are the values at the vertices of one level.
 */
export function fractal(options: FractalOptions): Space<FractalField> {
  const { set, level, diffusivity = 1, reaction = 0 } = options;
  const mesh = meshOf(set, level);
  const { graph } = mesh;
  requireRoom(mesh);
  const corners = cornersOf(options);
  return {
    size: graph.vertexCount,
    get coordinates(): readonly Float64Array[] {
      return graph.coordinates;
    },
    loads: corners.map(({ signal }, a) => ({ indices: [a], weights: [1], signal })),
    project: (field) => sampleVertices(graph, field),
    integrate(field: FractalField): Float64Array {
      const load = sampleVertices(graph, field, undefined, mesh.masses);
      for (const [a, { fixed }] of corners.entries()) if (fixed) load[a] = 0;
      return load;
    },
    evaluate(field: FractalField, point: ArrayLike<number>): number {
      const location = mesh.locate(point);
      return field instanceof Float64Array
        ? read(mesh.interpolation(location), field)
        : fieldAtPoint(field, location.point);
    },
    probe(point: ArrayLike<number>): Probe {
      const location = mesh.locate(point);
      const side = location.address.length === 0 ? corners[location.corner] : undefined;
      return { ...mesh.interpolation(location), prescribed: side?.fixed ? side.signal : undefined };
    },
    operators: (workspace) =>
      new VertexOperators(workspace, mesh, { diffusivity, reaction, corners }),
  };
}

export function cornersOf({ set, corners }: Pick<FractalOptions, "set" | "corners">): Side[] {
  const list: readonly Corner[] = Array.isArray(corners)
    ? corners
    : set.corners.map(() => corners as Corner);
  if (list.length !== set.corners.length) {
    throw new RangeError(
      `corners must list ${set.corners.length} conditions, but lists ${list.length}.`,
    );
  }
  return list.map((corner, a) => {
    if (corner && "inflow" in corner)
      throw new TypeError("Nothing flows on a fractal, so a corner has no inflow.");
    return sideOf(`corners[${a}]`, corner, 0);
  });
}

/** The factors, and the few vectors that any solve needs. */
function requireRoom({ graph, structure }: FractalMesh): void {
  const { boundary, interior } = structure.gluing;
  const bytes = 8 * graph.vertexCount * (boundary + interior + 5);
  if (bytes <= MOST_BYTES) return;
  const needed = `${graph.vertexCount.toPrecision(2)} vertices and needs ${(bytes / 2 ** 30).toFixed(1)} GiB`;
  throw new RangeError(`Level ${graph.level} has ${needed}, over the limit of 2; lower the level.`);
}
