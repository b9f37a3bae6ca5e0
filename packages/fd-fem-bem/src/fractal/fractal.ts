import type { SelfSimilarSet } from "@frac/ifs-graphs";
import { type Boundary, type Side, sideOf } from "../boundary.ts";
import type { Changing, Space } from "../space.ts";
import type { FractalField } from "./field.ts";
import { type FractalMesh, meshOf } from "./mesh.ts";
import type { FractalScheme } from "./scheme.ts";
import { vertexSpace } from "./vertex-space.ts";

/** The condition at one corner of a fractal. */
export type Corner = Exclude<Boundary, { inflow: unknown }>;

/** The options of `fractal`. */
export interface FractalOptions {
  readonly set: SelfSimilarSet;
  readonly level: number;
  /** Default: the values at the vertices, with the mass lumped there. */
  readonly scheme?: FractalScheme;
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
 * a total mass of 1.
 */
export function fractal(options: FractalOptions): Space<FractalField> {
  const {
    set,
    level,
    diffusivity = 1,
    reaction = 0,
    scheme = { discretize: vertexSpace },
  } = options;
  if (typeof scheme?.discretize !== "function") {
    const given = typeof scheme === "function" ? "a function that was not called" : String(scheme);
    throw new TypeError(`scheme must be a value such as finiteVolumes(), but is ${given}.`);
  }
  const mesh = meshOf(set, level);
  requireRoom(mesh, options.scheme?.memory ?? 1);
  return scheme.discretize(mesh, { diffusivity, reaction, corners: cornersOf(options) });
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
function requireRoom({ graph, structure }: FractalMesh, memory: number): void {
  const { boundary, interior } = structure.gluing;
  const bytes = 8 * memory * graph.vertexCount * (boundary + interior + 5);
  if (bytes <= MOST_BYTES) return;
  const needed = `${graph.vertexCount.toPrecision(2)} vertices and needs ${(bytes / 2 ** 30).toFixed(1)} GiB`;
  throw new RangeError(`Level ${graph.level} has ${needed}, over the limit of 2; lower the level.`);
}
