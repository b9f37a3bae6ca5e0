import { distance } from "@frac/linalg";
import {
  apply,
  fixedPoint,
  pointOf,
  type Similarity,
  type SimilarityOptions,
  similarityOf,
} from "./similarity.ts";

/** The options of `selfSimilarSet`. */
export interface SetOptions {
  readonly maps: readonly SimilarityOptions[];
  /** The points by which the pieces are joined, and at which boundary data are given. */
  readonly corners?: readonly ArrayLike<number>[];
  /** The mass of each piece, in proportion. Default: as the Hausdorff measure has it. */
  readonly weights?: ArrayLike<number>;
}

/** The attractor of some contracting similarities, with a self-similar measure of mass 1. */
export interface SelfSimilarSet {
  readonly maps: readonly Similarity[];
  readonly corners: readonly Float64Array[];
  readonly weights: Float64Array;
  /** The d with Σ scale^d = 1, which is the Hausdorff dimension unless the pieces overlap. */
  readonly dimension: number;
  /** The number of coordinates of a point. */
  readonly axes: number;
  /** A ball that holds the set, and that each map sends into itself. */
  readonly centre: Float64Array;
  readonly radius: number;
}

/** The attractor of some contracting similarities, with a self-similar measure. */
export function selfSimilarSet(options: SetOptions): SelfSimilarSet {
  if (options.maps.length < 2)
    throw new RangeError(`maps must list 2 or more, but lists ${options.maps.length}.`);
  const axes =
    options.corners?.[0]?.length ?? options.maps.find(({ shift }) => shift)?.shift?.length ?? 0;
  if (axes < 1) throw new RangeError("At least one map needs a shift.");
  const maps = options.maps.map((map, i) => similarityOf(`maps[${i}]`, map, axes));
  const corners = (options.corners ?? []).map((corner, a) =>
    pointOf(`corners[${a}]`, corner, axes),
  );
  const dimension = exponentWhere((d) => maps.reduce((sum, { scale }) => sum + scale ** d, 0));

  const shares = options.weights ?? maps.map(({ scale }) => scale ** dimension);
  const weights = sharesOf("weights", shares, maps.length);
  const anchors = maps.map(fixedPoint);
  const centre = anchors[0].map((_, i) =>
    anchors.reduce((sum, point) => sum + point[i] / maps.length, 0),
  );
  const radius = Math.max(
    ...maps.map((map) => distance(apply(map, centre), centre) / (1 - map.scale)),
  );
  if (!(radius > 1e-12 * Math.hypot(...centre)))
    throw new RangeError("The maps all fix one point, which is the whole set.");
  return {
    maps,
    corners,
    weights,
    dimension,
    axes,
    centre,
    radius,
  };
}

function sharesOf(name: string, weights: ArrayLike<number>, count: number): Float64Array {
  const shares = pointOf(name, weights, count);
  if (shares.some((share) => share <= 0))
    throw new RangeError(`${name} must be above 0, but are [${shares}].`);
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share / total);
}

/** The same set under another measure, if one is given. */
export function weighted(
  set: SelfSimilarSet,
  weights: ArrayLike<number> | undefined,
  name = "weights",
): SelfSimilarSet {
  return weights ? { ...set, weights: sharesOf(name, weights, set.maps.length) } : set;
}

/** The positive exponent at which a falling function passes 1, by bisection. */
export function exponentWhere(falling: (exponent: number) => number): number {
  let [low, high] = [0, 1];
  while (falling(high) > 1 && high < 1e9) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (falling(middle) > 1) low = middle;
    else high = middle;
  }
  return high;
}

/** Computes something of a set once. */
export function perSet<Value>(
  compute: (set: SelfSimilarSet) => Value,
): (set: SelfSimilarSet) => Value {
  const known = new WeakMap<SelfSimilarSet, Value>();
  return (set) => {
    if (!known.has(set)) known.set(set, compute(set));
    return known.get(set) as Value;
  };
}

/** For each cell of a level, the product of one factor for each letter of its address. */
export function cellProducts(factors: ArrayLike<number>, level: number): Float64Array {
  const products = new Float64Array(factors.length ** level).fill(1, 0, 1);
  for (let k = 0, count = 1; k < level; k++, count *= factors.length) {
    for (let i = factors.length - 1; i >= 0; i--) {
      for (let cell = 0; cell < count; cell++)
        products[i * count + cell] = factors[i] * products[cell];
    }
  }
  return products;
}
