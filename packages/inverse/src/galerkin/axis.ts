import { gaussLegendre } from "@frac/fractional-ops/internal";
import { type LineRule, reducedGaussRule } from "@frac/linalg/internal";
import { splineBasis } from "../functions/bases.ts";

/** A function of one variable, or its derivative of that order. */
export type Smooth = (at: number, derivative: number) => number;

/** B-splines on even cells. Those of one cell are Bernstein's polynomials. */
export interface SeriesAxis {
  readonly range: readonly [number, number];
  readonly degree: number;
  /** Default 1. */
  readonly cells?: number;
  /** Each function is multiplied by (z − zero) for each of these, so that it vanishes there. */
  readonly zeros?: readonly number[];
}

/** The Gauss rule has 16 points, which integrate the square of no higher degree. */
const HIGHEST_DEGREE = 15;

export function requireAxis(name: string, axis: SeriesAxis): void {
  const { range, degree, cells = 1, zeros = [] } = axis;
  const most = HIGHEST_DEGREE - zeros.length;
  if (!(range[0] < range[1] && range.every(Number.isFinite)))
    throw new RangeError(`${name}.range must be finite and rising, but is [${range}].`);
  if (!Number.isInteger(degree) || degree < 0 || degree > most)
    throw new RangeError(`${name}.degree must be whole, from 0 to ${most}, but is ${degree}.`);
  if (!Number.isInteger(cells) || cells < 1)
    throw new RangeError(`${name}.cells must be a whole number, 1 or more, but is ${cells}.`);
}

export function functionsOf({ range, degree, cells = 1, zeros = [] }: SeriesAxis): Smooth[] {
  const knot = (k: number): number =>
    ((range[1] - range[0]) * Math.min(Math.max(k, 0), cells)) / cells;
  const bases = Array.from({ length: degree + 1 }, (_, d) =>
    splineBasis({ range, cells, degree: d }),
  );
  // Every function is asked for at the same few points.
  const known = new Map<number, ArrayLike<number>[]>();
  const valuesAt = (z: number): ArrayLike<number>[] => {
    const values = known.get(z) ?? bases.map((basis) => basis.at([z]).weights);
    if (known.size < 4096) known.set(z, values);
    return values;
  };
  /** A B-spline's derivative is a difference of two of the degree below. */
  const spline = (i: number, d: number, z: number, derivative: number): number => {
    if (derivative > d) return 0;
    if (derivative === 0) return valuesAt(z)[d][i];
    const part = (j: number): number => {
      const span = knot(j + 1) - knot(j + 1 - d);
      return span > 0 ? spline(j, d - 1, z, derivative - 1) / span : 0;
    };
    return d * (part(i - 1) - part(i));
  };
  return Array.from({ length: cells + degree }, (_, i) =>
    zeros.reduce<Smooth>(vanishing, (z, derivative) => spline(i, degree, z, derivative)),
  );
}

function vanishing(f: Smooth, zero: number): Smooth {
  return (z, order) => (z - zero) * f(z, order) + (order > 0 ? order * f(z, order - 1) : 0);
}

/** Gauss points between all the knots of some axes, a few more than their products need. */
export function ruleOf(axes: readonly SeriesAxis[]): LineRule {
  const highest = Math.max(...axes.map(({ degree, zeros = [] }) => degree + zeros.length));
  const unit = reducedGaussRule(gaussLegendre(), Math.min(highest + 6, HIGHEST_DEGREE + 1));
  const [from, to] = axes[0].range;
  const shares = axes.flatMap(({ cells = 1 }) =>
    Array.from({ length: cells + 1 }, (_, k) => k / cells),
  );
  const knots = [...new Set(shares)].sort((a, b) => a - b).map((s) => from + s * (to - from));
  const widths = knots.slice(1).map((knot, k) => knot - knots[k]);
  return {
    nodes: Float64Array.from(
      widths.flatMap((width, k) => Array.from(unit.nodes, (z) => knots[k] + width * z)),
    ),
    weights: Float64Array.from(
      widths.flatMap((width) => Array.from(unit.weights, (weight) => width * weight)),
    ),
  };
}
