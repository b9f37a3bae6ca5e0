// Contreras and Galvis, "Finite difference and finite element methods for partial differential
// equations on fractals" (2022). Tables are listed by rows, for the whole set as one cell.

import type { SelfSimilarSet } from "@frac/ifs-graphs";
import { dot } from "@frac/linalg";
import { type RenormalizedOptions, type RenormalizedScheme, renormalized } from "./renormalised.ts";

/** The graph Laplacian against the source's values, so that all vertices weigh the same. */
export function graphDifferences(options?: RenormalizedOptions): RenormalizedScheme {
  return renormalized(options, (set) => ({
    stiffness: overEdges(set, () => [1, -1]),
    mass: "even",
    gain: (_, weight) => 1 / weight,
  }));
}

/** The graph energy, with each cell's measure shared equally among its corners. */
export function weightedDifferences(options?: RenormalizedOptions): RenormalizedScheme {
  return renormalized(options, (set) => ({
    stiffness: overEdges(set, () => [1, -1]),
    mass: "shared",
    gain: () => 1,
  }));
}

/** Linear elements on the edges between each cell's corners, with arc length. */
export function edgeElements(options?: RenormalizedOptions): RenormalizedScheme {
  return renormalized(options, (set) => ({
    stiffness: overEdges(set, (length) => [1 / length, -1 / length]),
    mass: overEdges(set, (length) => [length / 3, length / 6]),
    gain: elementGain,
  }));
}

/** Linear elements on filled triangles, with area, for a set that has three corners. */
export function triangleElements(options?: RenormalizedOptions): RenormalizedScheme {
  return renormalized(options, ({ corners }) => {
    if (corners.length !== 3) {
      throw new RangeError(
        `Triangle elements need a set with 3 corners, but it has ${corners.length}; take edge elements.`,
      );
    }
    const opposite = corners.map((_, a) =>
      corners[(a + 2) % 3].map((end, i) => end - corners[(a + 1) % 3][i]),
    );
    const products = opposite.flatMap((first) => opposite.map((second) => dot(first, second)));
    const area = Math.sqrt(products[0] * products[4] - products[1] ** 2) / 2;
    if (!(area > 1e-6 * products[0])) {
      throw new RangeError("Triangle elements need corners that are not on one line.");
    }
    return {
      stiffness: products.map((product) => product / (4 * area)),
      mass: products.map((_, k) => area / (k % 4 ? 12 : 6)),
      gain: elementGain,
    };
  });
}

/** An element's mass over its stiffness goes as the square of its size, in any dimension. */
function elementGain(scale: number, weight: number): number {
  return scale ** 2 / weight;
}

/** The sum over all pairs of corners of a 2 × 2 table, given by its two distinct entries. */
function overEdges(
  { corners }: SelfSimilarSet,
  entries: (length: number) => [diagonal: number, beside: number],
): number[] {
  return corners.flatMap((from, a) => {
    const edges = corners.map((to, b) =>
      a === b ? [0, 0] : entries(Math.hypot(...from.map((start, i) => to[i] - start))),
    );
    const diagonal = edges.reduce((sum, [own]) => sum + own, 0);
    return edges.map(([, beside], b) => (a === b ? diagonal : beside));
  });
}
