import type { SelfSimilarSet } from "@frac/ifs-graphs";
import type { Space } from "../../space.ts";
import type { FractalField } from "../field.ts";
import type { FractalScheme } from "../scheme.ts";
import { SplineBasis } from "./basis.ts";
import { biharmonicElement, type Element, harmonicElement } from "./element.ts";
import type { Spline } from "./spline.ts";
import { SplineSpace } from "./spline-space.ts";

/** The options of `biharmonicSplines` and `harmonicSplines`. */
export interface SplineOptions {
  /** Fields are integrated by Simpson's rule on the cells this many levels finer. Default 2. */
  readonly depth?: number;
}

/**
 * Finite elements that are harmonic in each cell, with the vertices' values as unknowns. Gibbons, Raj
 * and Strichartz, "The finite element method on the Sierpinski gasket" (2001).
 */
export function harmonicSplines(options: SplineOptions = {}): FractalScheme {
  return schemeOf(harmonicElement, options);
}

/** The same with Δ²u = 0 in each cell. Vertex v has its value at node 2v, and a derivative next. */
export function biharmonicSplines(options: SplineOptions = {}): FractalScheme {
  return schemeOf(biharmonicElement, options);
}

/** The function that a state of a spline space stands for. */
export function splineOf(space: Space<FractalField>, state: ArrayLike<number>): Spline {
  return splineSpace(space).basis.splineOf(state);
}

/**
 * η = ‖source + diffusivity Δu − reaction u‖ in L², for a steady state. On level m of the gasket, the
 * error in energy is at most a constant times 5^(−m/2) η.
 */
export function splineResidual(
  space: Space<FractalField>,
  state: ArrayLike<number>,
  { source = 0 }: { readonly source?: FractalField } = {},
): number {
  return splineSpace(space).residual(state, source);
}

function splineSpace(space: Space<FractalField>): SplineSpace {
  if (space instanceof SplineSpace) return space;
  throw new TypeError("The space's scheme must be harmonicSplines() or biharmonicSplines().");
}

function schemeOf(
  elementOf: (set: SelfSimilarSet) => Element,
  { depth = 2 }: SplineOptions,
): FractalScheme {
  if (!Number.isInteger(depth) || depth < 1) {
    throw new RangeError(`depth must be a whole number, 1 or more, but is ${depth}.`);
  }
  return {
    discretize(mesh, given): Space<FractalField> {
      if (mesh.set.maps.length ** (depth + 1) > 1e5) {
        throw new RangeError(`depth ${depth} cuts each cell into too many parts; lower it.`);
      }
      const basis = new SplineBasis(mesh, elementOf(mesh.set));
      requireRoom(basis);
      return new SplineSpace(basis, given, depth);
    },
  };
}

/** The factors, a few vectors, and each cell's entries of the mass and of a varying stiffness. */
function requireRoom({ size, width, tree, mesh }: SplineBasis): void {
  const numbers = size * (width + tree.pattern.interior + 5) + mesh.graph.cellCount * width ** 2;
  if (8 * numbers <= 2 ** 31) return;
  throw new RangeError(
    `Level ${mesh.level} has ${size.toPrecision(2)} unknowns, too many for memory; lower the level.`,
  );
}
