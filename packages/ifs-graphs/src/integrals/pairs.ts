import { distance } from "@frac/linalg";
import type { Piece } from "../quadrature/mesh.ts";
import { requireCount } from "../quadrature/rules.ts";
import { cellOf } from "../set/address.ts";
import { type SelfSimilarSet, weighted } from "../set/set.ts";
import { IntegralError } from "./error.ts";
import { centred } from "./moments.ts";
import { productMeans, type RuleFor } from "./product.ts";
import { type Mean, RegularMeans, rescaled } from "./regular.ts";
import { type Search, type SearchOptions, search } from "./search.ts";
import { type Shape, Shapes } from "./shapes.ts";
import { groupOf, type Symmetry } from "./symmetry.ts";
import { type SimilaritySystem, solve, systemOf } from "./system.ts";
import { requireIntegrable, searchWhole } from "./whole-set.ts";

/** The options of `pairsOf` and `singularIntegral`. */
export interface PairsOptions extends SearchOptions {
  /** Of the first measure. Default: the set's. */
  readonly weights?: ArrayLike<number>;
  /** Of the second. Default: the first's. */
  readonly otherWeights?: ArrayLike<number>;
  /** Generators of the first measure's group; `[]` for none. By default they are found. */
  readonly symmetries?: readonly Symmetry[];
  /** Of the second measure's. Default: as `symmetries`. */
  readonly otherSymmetries?: readonly Symmetry[];
  /** Relative for a power, absolute for the logarithm. Default: 1e-10. */
  readonly tolerance?: number;
}

/** The kernel of a double integral over a whole set, and optionally a rule for it. */
export interface TotalOptions {
  /** The t of the kernel r^−t, which may be negative. 0 stands for ln r. */
  readonly exponent: number;
  /** For the pairs that are apart, in place of the series that meets the tolerance. */
  readonly rule?: RuleFor;
}

/** A double integral over a whole set, with a bound on its error. */
export interface SingularIntegral {
  readonly value: number;
  /** A bound on the truncation, plus an estimate of the rounding. Absolute. */
  readonly error: number;
  /** How many classes of pairs touch, the whole set with itself among them. */
  readonly singularPairs: number;
  readonly regularPairs: number;
}

/** Within a class, ∫∫ r^−t is in proportion to both masses and to scale^−t. */
export interface PairClass {
  /** A small whole number, equal for similar pairs. */
  readonly key: number;
  /** That of the larger piece, or of the first if there are two measures. */
  readonly scale: number;
}

type Placed = Pick<Piece, "map">;
type Addresses = readonly [readonly number[], readonly number[]];

/** The pairs of pieces of a set. The first of each bears the first measure. All work is remembered. */
export interface Pairs {
  classOf(first: Placed, second: Placed): PairClass;
  touch(first: Placed, second: Placed): boolean;
  /** ∫∫ r^−exponent over two pieces, or ∫∫ ln r for 0. */
  integral(first: Pick<Piece, "address">, second: Pick<Piece, "address">, exponent: number): number;
  /** The same over the whole set. */
  total(options: TotalOptions): SingularIntegral;
  /** One pair of each class that `total` needs, in the order of the system's unknowns. */
  readonly fundamental: { readonly singular: Addresses[]; readonly regular: Addresses[] };
  system(exponent: number): SimilaritySystem;
}

/** ∫∫ |x − y|^−exponent dμ′(y) dμ(x), or ∫∫ ln |x − y| for 0, with both masses 1. */
export function singularIntegral(
  set: SelfSimilarSet,
  options: PairsOptions & TotalOptions,
): SingularIntegral {
  const { exponent } = options;
  requireExponent(exponent);
  requireIntegrable(set);
  // No measure has a finite energy there, so this holds even where the search would not end.
  if (!options.otherWeights && exponent >= set.dimension * (1 - 1e-14)) {
    throw new IntegralError(
      "divergent",
      `The integral diverges, as exponent ${exponent} is not below the set's dimension, ${set.dimension.toPrecision(6)}.`,
    );
  }
  return pairsOf(set, options).total(options);
}

/** Sorts a set's pairs of pieces into similar classes, for singular double integrals over them. */
export function pairsOf(set: SelfSimilarSet, options: PairsOptions = {}): Pairs {
  const { tolerance = 1e-10, strategy = 2, maxPairs = 1000 } = options;
  if (!(tolerance >= 1e-15 && tolerance < 1))
    throw new RangeError(`tolerance must be from 1e-15 to below 1, but is ${tolerance}.`);
  if (strategy !== 1 && strategy !== 2)
    throw new RangeError(`strategy must be 1 or 2, but is ${strategy}.`);
  requireCount("maxPairs", maxPairs, 10_000);
  requireIntegrable(set);
  const shapes = shapesOf(set, options);
  const { measures } = shapes;
  const whole = searchWhole(shapes, options);
  const apart = new RegularMeans(shapes, tolerance / 2);

  const touching = new Map<Shape, { found: Search; means: Map<number, Mean> }>();
  touching.set(whole.singular[0].shape, { found: whole, means: new Map() });
  const meanOf = (shape: Shape, t: number): Mean => {
    requireExponent(t);
    if (!touching.has(shape)) {
      if (!shapes.touch(shape)) return apart.meanOf(shape, t);
      touching.set(shape, { found: search(shapes, shape.map, options), means: new Map() });
    }
    const { found, means } = touching.get(shape) as { found: Search; means: Map<number, Mean> };
    const mean = means.get(t) ?? solve(found, t, (k) => apart.meanOf(found.regular[k].shape, t))[0];
    means.set(t, mean);
    return mean;
  };

  const { axes, radius } = set;
  const [{ centre }, { centre: otherCentre }] = measures;
  const between = {
    scale: 0.5,
    matrix: new Float64Array(axes * axes),
    shift: new Float64Array(axes),
  };
  const gap = new Float64Array(axes);
  /** Leaves in `between` the second piece as the first sees it. */
  const place = ({ map: first }: Placed, { map: second }: Placed): Shape => {
    const shrink = 1 / (first.scale * first.scale);
    for (let i = 0; i < axes; i++) {
      gap[i] = second.shift[i] - first.shift[i];
      for (let j = 0; j < axes; j++)
        gap[i] +=
          second.matrix[i * axes + j] * otherCentre[j] - first.matrix[i * axes + j] * centre[j];
    }
    for (let i = 0; i < axes; i++) {
      between.shift[i] = 0;
      for (let j = 0; j < axes; j++) {
        between.shift[i] += (shrink * first.matrix[j * axes + i] * gap[j]) / radius;
        let sum = 0;
        for (let k = 0; k < axes; k++)
          sum += first.matrix[k * axes + i] * second.matrix[k * axes + j];
        between.matrix[i * axes + j] = shrink * sum;
      }
    }
    between.scale = second.scale / first.scale;
    if (
      !Number.isFinite(between.shift[0]) ||
      first.shift.length !== axes ||
      second.shift.length !== axes
    )
      throw new RangeError("first and second must be pieces of this set, from meshOf or cellOf.");
    return shapes.shapeOf(between, 1);
  };

  return {
    classOf: (first, second) => ({
      key: place(first, second).key,
      scale: first.map.scale * shapes.unitOf(between),
    }),
    touch: (first, second) => shapes.touch(place(first, second)),
    integral(first, second, exponent): number {
      const [a, b] = [
        cellOf(measures[0].set, first.address),
        cellOf(measures[1].set, second.address),
      ];
      const shape = place(a, b);
      const scale = radius * a.map.scale * shapes.unitOf(between);
      return a.mass * b.mass * rescaled(meanOf(shape, exponent), scale, exponent).value;
    },
    total({ exponent, rule }): SingularIntegral {
      let mean = meanOf(whole.singular[0].shape, exponent);
      if (rule) {
        const byRule = productMeans(measures, rule, exponent);
        const [{ value }] = solve(whole, exponent, (k) => byRule(whole.regular[k]));
        mean = { value, error: Math.abs(value - mean.value) + mean.error };
      }
      const counts = { singularPairs: whole.singular.length, regularPairs: whole.regular.length };
      return { ...rescaled(mean, radius, exponent), ...counts };
    },
    fundamental: {
      singular: whole.singular.map(({ addresses }) => addresses),
      regular: whole.regular.map(({ addresses }) => addresses),
    },
    system(exponent): SimilaritySystem {
      requireExponent(exponent);
      return systemOf(whole, exponent);
    },
  };
}

function shapesOf(set: SelfSimilarSet, options: PairsOptions): Shapes {
  const { symmetries, otherSymmetries } = options;
  const first = centred(weighted(set, options.weights));
  const other = weighted(first.set, options.otherWeights, "otherWeights");
  const group = groupOf(first, "symmetries", symmetries);
  if (distance(other.weights, first.set.weights) < 1e-15) {
    // One measure has one group, or a pair and its reverse would be classed differently.
    if (!otherSymmetries) return new Shapes([first, first], [group, group]);
    groupOf(first, "otherSymmetries", otherSymmetries);
    const both = symmetries
      ? groupOf(first, "symmetries", [...symmetries, ...otherSymmetries])
      : group;
    return new Shapes([first, first], [both, both]);
  }
  const second = centred(other);
  const name = otherSymmetries ? "otherSymmetries" : "symmetries";
  return new Shapes([first, second], [group, groupOf(second, name, otherSymmetries ?? symmetries)]);
}

function requireExponent(exponent: number): void {
  if (!(Number.isFinite(exponent) && Math.abs(exponent) <= 100))
    throw new RangeError(`exponent must be a number from -100 to 100, but is ${exponent}.`);
}
