import { reducedGaussRule } from "@frac/linalg/internal";
import { imagesOf, requireLevel, requireRoom } from "../set/address.ts";
import { barycentre, type ChaosOptions, chaosGame } from "../set/measure.ts";
import { cellProducts, type SelfSimilarSet, weighted } from "../set/set.ts";
import type { Similarity } from "../set/similarity.ts";
import { largestScale, perScale } from "./mesh.ts";

/** ∫ f dμ ≈ Σ weights[k] f(point k). The weights add up to 1. */
export interface QuadratureRule {
  /** One array for each axis. */
  readonly coordinates: Float64Array[];
  readonly weights: Float64Array;
}

export interface MeasureOptions {
  /** The mass of each map's piece, in proportion. Default: the set's. */
  readonly weights?: ArrayLike<number>;
}

/** The pieces are those of `meshOf` for a `size`, or the cells of a `level`. */
export type BarycentreOptions = MeasureOptions &
  (
    | { readonly size: number; readonly level?: undefined }
    | { readonly level: number; readonly size?: undefined }
  );

/** The centre of mass and the mass of each piece, in the order of their addresses. The error is O(size²). */
export function barycentreRule(set: SelfSimilarSet, options: BarycentreOptions): QuadratureRule {
  const measure = weighted(set, options.weights);
  if ((options.size === undefined) === (options.level === undefined))
    throw new RangeError("Give one of size and level.");
  if (options.level !== undefined) return cellRule(measure, options.level);
  const largest = largestScale(set, options.size, 2 ** 24);
  const centre = {
    coordinates: Array.from(barycentre(measure), (value) => Float64Array.of(value)),
    weights: Float64Array.of(1),
  };
  return perScale<QuadratureRule>((scale, again) =>
    scale <= largest ? centre : joined(measure, (map) => again(scale * map.scale)),
  )(1);
}

function cellRule(set: SelfSimilarSet, level: number): QuadratureRule {
  requireLevel(level);
  const count = set.maps.length ** level;
  requireRoom(level, count, "cells", 8 * (set.axes + 1) * count);
  return {
    coordinates: imagesOf(set, barycentre(set), level),
    weights: cellProducts(set.weights, level),
  };
}

/** The Gauss rule of a measure on the line: `count` points, exact to degree 2·count − 1. */
export function gaussRule(
  set: SelfSimilarSet,
  options: MeasureOptions & { readonly count: number },
): QuadratureRule {
  const { count } = options;
  if (set.axes !== 1)
    throw new RangeError(
      `A Gauss rule needs a set with 1 axis, not ${set.axes}; use cubatureRule.`,
    );
  requireCount("count", count, 500);
  const measure = weighted(set, options.weights);
  // Each round keeps 2·count moments, and brings them nearer by the mean scale at least.
  const rate = set.maps.reduce((sum, { scale }, i) => sum + measure.weights[i] * scale, 0);
  const rounds = Math.log(1e-17 / count ** 2) / Math.log(rate);
  let rule: QuadratureRule = { coordinates: [barycentre(measure)], weights: Float64Array.of(1) };
  for (let round = 0; round < rounds || rule.weights.length < count; round++) {
    const { coordinates, weights } = joined(measure, () => rule);
    const next = reducedGaussRule(
      { nodes: coordinates[0], weights },
      Math.min(count, weights.length),
    );
    rule = { coordinates: [next.nodes], weights: next.weights };
  }
  const [nodes] = rule.coordinates;
  const order = Array.from(nodes.keys()).sort((a, b) => nodes[a] - nodes[b]);
  const total = rule.weights.reduce((sum, weight) => sum + weight, 0);
  return {
    coordinates: [Float64Array.from(order, (k) => nodes[k])],
    weights: Float64Array.from(order, (k) => rule.weights[k] / total),
  };
}

/** Equal weights on an orbit of the chaos game. The mean error is O(count^−½). */
export function chaosRule(
  set: SelfSimilarSet,
  options: MeasureOptions & ChaosOptions,
): QuadratureRule {
  requireCount("count", options.count, 2 ** 26);
  return {
    coordinates: chaosGame(weighted(set, options.weights), options),
    weights: new Float64Array(options.count).fill(1 / options.count),
  };
}

export function requireCount(name: string, value: number, most: number): void {
  if (!(Number.isInteger(value) && value >= 1 && value <= most))
    throw new RangeError(`${name} must be a whole number from 1 to ${most}, but is ${value}.`);
}

/** The images of some points under a map. */
export function moved({ matrix, shift }: Similarity, points: Float64Array[]): Float64Array[] {
  const axes = shift.length;
  return points.map(({ length }, i) => {
    const image = new Float64Array(length).fill(shift[i]);
    for (let j = 0; j < axes; j++) {
      const [entry, source] = [matrix[i * axes + j], points[j]];
      for (let k = 0; k < length; k++) image[k] += entry * source[k];
    }
    return image;
  });
}

/** A rule for the set from one for each piece: μ = Σ p_m μ ∘ s_m⁻¹. */
function joined(set: SelfSimilarSet, ruleFor: (map: Similarity) => QuadratureRule): QuadratureRule {
  const parts = set.maps.map(ruleFor);
  const count = parts.reduce((sum, part) => sum + part.weights.length, 0);
  const coordinates = Array.from({ length: set.axes }, () => new Float64Array(count));
  const weights = new Float64Array(count);
  let at = 0;
  for (const [m, part] of parts.entries()) {
    for (const [axis, values] of moved(set.maps[m], part.coordinates).entries())
      coordinates[axis].set(values, at);
    for (const weight of part.weights) weights[at++] = set.weights[m] * weight;
  }
  return { coordinates, weights };
}
