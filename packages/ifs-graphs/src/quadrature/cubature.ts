import { Lu } from "@frac/linalg";
import { imagesOf } from "../set/address.ts";
import { type SelfSimilarSet, weighted } from "../set/set.ts";
import { fixedPoint } from "../set/similarity.ts";
import { type MeasureOptions, moved, type QuadratureRule, requireCount } from "./rules.ts";

const MOST_POINTS = 2200;

/**
 * A grid of `order` Chebyshev points to an axis on a box round the set, exact for polynomials of
 * degree below `order`. The points need not lie on the set, and weights may be negative.
 * With the Lagrange basis L_j they solve w_j = Σ_i w_i Σ_m p_m L_j(s_m(x_i)) and Σ w = 1: Joly,
 * Kachanovska and Moitier, arXiv:2410.00637 (2024).
 */
export function cubatureRule(
  set: SelfSimilarSet,
  options: MeasureOptions & { readonly order: number },
): QuadratureRule {
  const { order } = options;
  const { maps, weights } = weighted(set, options.weights);
  // A map that turns carries the grid out of the box, and past order 20 that costs digits.
  const highest = set.axes === 1 ? 30 : 20;
  requireCount("order", order, Math.min(Math.floor(MOST_POINTS ** (1 / set.axes)), highest));
  const grids = boxOf(set).map(([low, high]) => {
    const count = high - low > 1e-9 * set.radius ? order : 1;
    const cosine = (k: number): number => Math.cos((Math.PI * (k + 0.5)) / count);
    return Array.from({ length: count }, (_, k) => (low + high - (high - low) * cosine(k)) / 2);
  });
  const count = grids.reduce((product, grid) => product * grid.length, 1);
  let stride = count;
  const coordinates = grids.map((grid) => {
    stride /= grid.length;
    return new Float64Array(count).map((_, k) => grid[Math.floor(k / stride) % grid.length]);
  });

  // The equations add up to 0 = 0. Adding the mean of w to each makes them regular.
  const values = new Float64Array(count * count).fill(1 / count);
  for (let j = 0; j < count; j++) values[j * count + j] += 1;
  for (const [m, map] of maps.entries()) {
    const images = moved(map, coordinates);
    for (let i = 0; i < count; i++) {
      let products = [weights[m]];
      for (const [axis, grid] of grids.entries()) {
        const basis = lagrangeBasis(grid, images[axis][i]);
        const next: number[] = [];
        for (const product of products) for (const value of basis) next.push(product * value);
        products = next;
      }
      for (let j = 0; j < count; j++) values[j * count + i] -= products[j];
    }
  }
  const right = new Float64Array(count).fill(1 / count);
  return { coordinates, weights: new Lu({ rows: count, values }).solve(right) };
}

function lagrangeBasis(grid: readonly number[], x: number): number[] {
  return grid.map((node, j) =>
    grid.reduce(
      (product, other, k) => (k === j ? product : (product * (x - other)) / (node - other)),
      1,
    ),
  );
}

/** The range, on each axis, of some hundreds of points of the set. */
function boxOf(set: SelfSimilarSet): [number, number][] {
  const level = Math.max(Math.floor(Math.log(600) / Math.log(set.maps.length)), 1);
  const clouds = set.maps.map((map) => imagesOf(set, fixedPoint(map), level));
  return Array.from({ length: set.axes }, (_, axis) => [
    Math.min(...clouds.map((cloud) => Math.min(...cloud[axis]))),
    Math.max(...clouds.map((cloud) => Math.max(...cloud[axis]))),
  ]);
}
