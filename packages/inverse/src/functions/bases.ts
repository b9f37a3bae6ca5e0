import { pieceOf } from "@frac/linalg/internal";
import {
  evenAxis,
  type GraphOptions,
  graphSupport,
  productSupport,
  type Sparse,
  type Support,
} from "./support.ts";

/** The functions that an unknown function is a sum of. */
export interface Basis {
  readonly size: number;
  /** The value at a point of each one that is not 0 there. */
  at(point: ArrayLike<number>): Sparse;
  readonly support: Support;
  /**
   * `"values"` if the coefficients are the values at the support's points, and `"bounding"` if the
   * function at least stays between the least and the greatest of them.
   */
  readonly coefficients?: "values" | "bounding";
}

type Range = readonly [number, number];

/** Values at the points of a grid, and linear between them. Give one list of points for each axis. */
export function gridBasis(...lists: readonly ArrayLike<number>[]): Basis {
  const axes = lists.map((list) => Float64Array.from(list));
  const support = productSupport(axes);
  const at = (point: ArrayLike<number>): Sparse => {
    let indices = [0];
    let weights = [1];
    for (let a = 0; a < axes.length; a++) {
      const axis = axes[a];
      const cell = pieceOf(axis, point[a]);
      const share = Math.min(
        Math.max((point[a] - axis[cell]) / (axis[cell + 1] - axis[cell]), 0),
        1,
      );
      // A model asks this of every node in every run, and flatMap is slow.
      const corners: number[] = [];
      const shares: number[] = [];
      for (let k = 0; k < indices.length; k++) {
        corners.push(indices[k] * axis.length + cell, indices[k] * axis.length + cell + 1);
        shares.push(weights[k] * (1 - share), weights[k] * share);
      }
      indices = corners;
      weights = shares;
    }
    return { indices, weights };
  };
  return { size: support.mass.length, at, support, coefficients: "values" };
}

/** Values at the vertices of a graph, such as a fractal's. Any other point takes the nearest one's. */
export function vertexBasis(graph: GraphOptions): Basis {
  const support = graphSupport(graph);
  const { points, mass } = support;
  const known = new Map(Array.from(mass, (_, i) => [points.map((axis) => axis[i]).join(), i]));
  const nearest = (point: ArrayLike<number>): number => {
    const gaps = mass.map((_, i) =>
      points.reduce((sum, axis, a) => sum + (axis[i] - point[a]) ** 2, 0),
    );
    return gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  };
  const at = (point: ArrayLike<number>): Sparse => ({
    indices: [known.get(Array.from(point).join()) ?? nearest(point)],
    weights: [1],
  });
  return { size: mass.length, at, support, coefficients: "values" };
}

/** A basis on a range, from the values of its members at a share of the way along it. */
function onRange(
  range: Range,
  size: number,
  values: (share: number) => number[],
  coefficients?: "bounding",
): Basis {
  if (!Number.isInteger(size) || size < 1)
    throw new RangeError(`A basis must have a positive whole size, but has ${size}.`);
  const indices = Array.from({ length: size }, (_, k) => k);
  const support = productSupport([evenAxis(range, Math.max(101, 4 * size + 1))]);
  const at = (point: ArrayLike<number>): Sparse => ({
    indices,
    weights: values((point[0] - range[0]) / (range[1] - range[0])),
  });
  return { size, at, support, coefficients };
}

/** Legendre's polynomials, which span the same functions as the powers and are far better conditioned. */
export function polynomialBasis({ range, degree }: { range: Range; degree: number }): Basis {
  return onRange(range, degree + 1, (share) => {
    const values = [1, 2 * share - 1];
    for (let k = 2; k <= degree; k++)
      values.push(((2 * k - 1) * values[1] * values[k - 1] - (k - 1) * values[k - 2]) / k);
    return values.slice(0, degree + 1);
  });
}

/** Half waves that vanish at the ends, half waves that are level there, or a whole Fourier series. */
export function trigonometricBasis({
  range,
  size,
  kind = "cosine",
}: {
  range: Range;
  size: number;
  kind?: "sine" | "cosine" | "periodic";
}): Basis {
  const member = (k: number, angle: number): number => {
    if (kind === "periodic") return k % 2 ? Math.sin((k + 1) * angle) : Math.cos(k * angle);
    return kind === "sine" ? Math.sin((k + 1) * angle) : Math.cos(k * angle);
  };
  return onRange(range, size, (share) =>
    Array.from({ length: size }, (_, k) => member(k, Math.PI * share)),
  );
}

/** B-splines on even cells, with repeated end knots, by de Boor's recurrence. */
export function splineBasis({
  range,
  cells,
  degree = 3,
}: {
  range: Range;
  cells: number;
  degree?: number;
}): Basis {
  const knot = (k: number): number => Math.min(Math.max(k, 0), cells) / cells;
  const values = (share: number): number[] => {
    const cell = Math.min(Math.max(Math.floor(share * cells), 0), cells - 1);
    let live = [1];
    for (let d = 1; d <= degree; d++) {
      const next = Array(d + 1).fill(0);
      for (const [j, value] of live.entries()) {
        const [from, to] = [knot(cell + j + 1 - d), knot(cell + j + 1)];
        next[j] += (value * (to - share)) / (to - from);
        next[j + 1] += (value * (share - from)) / (to - from);
      }
      live = next;
    }
    return Array.from({ length: cells + degree }, (_, k) => live[k - cell] ?? 0);
  };
  return onRange(range, cells + degree, values, "bounding");
}

/** Bernstein's polynomials, which are the B-splines of a single cell. */
export function bernsteinBasis({ range, degree }: { range: Range; degree: number }): Basis {
  return splineBasis({ range, degree, cells: 1 });
}

export interface KernelBasisOptions {
  readonly centres: readonly ArrayLike<number>[];
  /** The width of a Gaussian exp(−r²/2w²), or any kernel. */
  readonly kernel: number | ((point: ArrayLike<number>, centre: ArrayLike<number>) => number);
  /** The range of each axis, over which the function is reported. */
  readonly ranges: readonly Range[];
}

/** A kernel placed at each of some centres, in any dimension. */
export function kernelBasis({ centres, kernel, ranges }: KernelBasisOptions): Basis {
  const gaussian = (point: ArrayLike<number>, centre: ArrayLike<number>): number =>
    Math.exp(
      -ranges.reduce((sum, _, a) => sum + (point[a] - centre[a]) ** 2, 0) /
        (2 * Number(kernel) ** 2),
    );
  const value = typeof kernel === "number" ? gaussian : kernel;
  const indices = [...centres.keys()];
  const support = productSupport(
    ranges.map((range) => evenAxis(range, ranges.length === 1 ? 101 : 21)),
  );
  return {
    size: centres.length,
    support,
    at: (point) => ({ indices, weights: centres.map((centre) => value(point, centre)) }),
  };
}
