import { addScaled, distance, dot } from "@frac/linalg";
import { orthogonalize } from "@frac/linalg/internal";
import { locate } from "../set/locate.ts";
import type { SelfSimilarSet } from "../set/set.ts";
import {
  apply,
  compose,
  fixedPoint,
  identity,
  inverse,
  type Similarity,
  type SimilarityOptions,
  similarityOf,
} from "../set/similarity.ts";
import { IntegralError } from "./error.ts";
import type { Centred } from "./moments.ts";
import { monomialsOf } from "./monomials.ts";

/** A rotation or reflection about the measure's centre of mass, which any symmetry fixes. */
export type Symmetry = Pick<SimilarityOptions, "rotate" | "reflect">;

const CLOSE = 1e-10;
const MOST_SYMMETRIES = 500;

/** The group that the stated symmetries generate, or without them the largest that is found. */
export function groupOf(
  measure: Centred,
  name: string,
  stated?: readonly Symmetry[],
): Similarity[] {
  const { axes } = measure.set;
  if (stated?.length === 0) return [identity(axes)];
  const given = (stated ?? []).map(({ rotate, reflect }, k) => {
    const { matrix } = similarityOf(`${name}[${k}]`, { rotate, reflect, scale: 0.5 }, axes);
    return { ...identity(axes), matrix: matrix.map((entry) => 2 * entry) };
  });
  const found = preserving(measure, [...given, ...candidatesOf(measure)]);
  const stray = given.findIndex((turn) => !found.includes(turn));
  if (stray >= 0) {
    throw new IntegralError(
      "asymmetric",
      `${name}[${stray}] does not preserve the measure with weights [${measure.set.weights}]; give it in full, or leave out ${name} to have them found.`,
    );
  }
  const generators = stated ? given : found;
  const group = [identity(axes)];
  for (const member of group) {
    for (const generator of generators) {
      const product = compose(member, generator);
      if (!group.some((known) => isSame(known, product))) group.push(product);
    }
    if (group.length > MOST_SYMMETRIES)
      throw new RangeError(`${name} has over ${MOST_SYMMETRIES} members; state fewer.`);
  }
  return group;
}

function isSame(a: Similarity, b: Similarity): boolean {
  return distance(a.matrix, b.matrix) < CLOSE && distance(a.shift, b.shift) < CLOSE;
}

/**
 * Most symmetries send each piece to one of equal weight, by another symmetry: T s_m = s_n T′, which
 * is a proof. Others, like the mirror of an unevenly cut interval, are taken for the Hausdorff
 * measure alone, which every symmetry of the set preserves.
 */
function preserving(measure: Centred, candidates: Similarity[]): Similarity[] {
  const { set, maps, series, centre } = measure;
  const { weights, dimension, radius } = set;
  const monomials = monomialsOf(set.axes);
  const plausible = candidates.filter(({ matrix }) =>
    monomials
      .turned(series, matrix, 8)
      .every((value, a) => Math.abs(value - series[a]) * monomials.factorials[a] < CLOSE),
  );
  const inverses = maps.map(inverse);
  let kept = plausible;
  for (let before = Infinity; kept.length < before; ) {
    const others = kept;
    before = others.length;
    kept = others.filter((turn) => {
      const free = new Set(maps.keys());
      return maps.every((map, m) => {
        const match = [...free].find((n) => {
          if (Math.abs(weights[n] / weights[m] - 1) > CLOSE) return false;
          const inner = compose(inverses[n], compose(turn, map));
          return Math.hypot(...inner.shift) < CLOSE && others.some((other) => isSame(other, inner));
        });
        return match !== undefined && free.delete(match);
      });
    });
  }
  if (maps.some(({ scale }, m) => Math.abs(scale ** dimension / weights[m] - 1) > CLOSE))
    return kept;
  const about = {
    scale: radius,
    matrix: identity(set.axes).matrix.map((x) => radius * x),
    shift: centre,
  };
  return plausible.filter(
    (turn) => kept.includes(turn) || keepsSet(set, compose(about, compose(turn, inverse(about)))),
  );
}

/** Whether an isometry leaves on the set the fixed points of the maps, and their images. */
export function keepsSet(set: SelfSimilarSet, isometry: Similarity): boolean {
  return set.maps
    .map(fixedPoint)
    .every((anchor) =>
      set.maps.every(
        (map) => locate(set, apply(isometry, apply(map, anchor))).distance < 1e-7 * set.radius,
      ),
    );
}

/** The turns that may permute the pieces' centres of mass, or else the corners and fixed points. */
function candidatesOf({ set, maps, centre }: Centred): Similarity[] {
  let centres = maps.map(({ shift }) => shift);
  for (let level = 1; level < set.axes && frameOf(centres).length < set.axes; level++)
    centres = centres.flatMap((point) => maps.map((map) => apply(map, point)));
  const corners = set.corners.map((corner) => corner.map((x, i) => (x - centre[i]) / set.radius));
  const turns: Similarity[] = [];
  for (const points of [centres, [...maps.map(fixedPoint), ...corners]]) {
    for (const turn of turnsAmong(points))
      if (!turns.some((known) => isSame(known, turn))) turns.push(turn);
  }
  return turns;
}

/** Points that span what all do, each as far as can be from the span of those before. */
function frameOf(points: readonly Float64Array[]): Float64Array[] {
  const frame: Float64Array[] = [];
  while (frame.length < points[0].length) {
    const basis = orthonormal(frame);
    const heights = points.map((point) => orthogonalize(point.slice(), basis)[basis.length]);
    const highest = heights.reduce((best, height, k) => (height > heights[best] ? k : best), 0);
    if (heights[highest] < 1e-6) break;
    frame.push(points[highest]);
  }
  return frame;
}

function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = vector.slice();
    const length = orthogonalize(rest, basis)[basis.length];
    basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/** The orthogonal maps that send a frame of the points to others of them, and fix what it does not span. */
function turnsAmong(all: readonly Float64Array[]): Similarity[] {
  const points = all.filter((point, k) => all.findIndex((x) => distance(x, point) < CLOSE) === k);
  const frame = frameOf(points);
  let images: Float64Array[][] = [[]];
  for (const vector of frame) {
    images = images
      .flatMap((chosen) => points.map((point) => [...chosen, point]))
      .filter((chosen) =>
        chosen.every(
          (image, j) =>
            Math.abs(dot(image, chosen[chosen.length - 1]) - dot(frame[j], vector)) < CLOSE,
        ),
      );
  }
  const axes = points[0].length;
  const from = orthonormal(frame);
  return images.map((chosen) => {
    const turn = identity(axes);
    for (const [k, to] of orthonormal(chosen).entries()) {
      for (let i = 0; i < axes; i++)
        addScaled(turn.matrix.subarray(i * axes), to[i] - from[k][i], from[k]);
    }
    return turn;
  });
}
