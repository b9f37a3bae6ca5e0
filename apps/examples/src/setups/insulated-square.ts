// The problem of Jauberteau, Nachaoui and Zaroual (2023): −Δu + u = f, with u read all round the edge.
import { type PlaneField, rectangle, type Space, solveSteady } from "@frac/fd-fem-bem";
import { type Basis, kernelBasis } from "@frac/inverse";
import { Cholesky } from "@frac/linalg";

export interface InsulatedSquare {
  readonly space: Space<PlaneField>;
  /** The boundary's nodes, from (0, 0) on. */
  readonly points: number[][];
  /** u at those, for a source. */
  trace(source: PlaneField): Float64Array;
}

const { PI, sin, cos } = Math;
const UNIT = [0, 1] as const;

export function insulatedSquare(cells: number): InsulatedSquare {
  const side = { flux: 0 };
  const sides = { left: side, right: side, bottom: side, top: side };
  const space = rectangle({ x: UNIT, y: UNIT, cells, sampling: "nodes", reaction: 1, ...sides });
  const [x, y] = space.coordinates;
  const points = Array.from(x, (_, i) => [x[i], y[i]]).filter((at) => at.some((v) => v % 1 === 0));
  return { space, points, trace: (source) => solveSteady(space, { source, points }).readings };
}

/** −Δw + w for w = sin²πx sin²πy, which vanishes on the boundary with its slope. */
export function invisible(x: number, y: number): number {
  const [p, q] = [sin(PI * x) ** 2, sin(PI * y) ** 2];
  return p * q - 2 * PI ** 2 * (q * cos(2 * PI * x) + p * cos(2 * PI * y));
}

export interface Gaussians {
  readonly basis: Basis;
  /** The rows of L, where LᵀL is the Gram matrix: ‖Lα‖ is the norm of the kernel's space. */
  readonly root: number[][];
  /** Σ α_i K(·, x_i). */
  sum(coefficients: ArrayLike<number>): (x: number, y: number) => number;
}

/** Kernels of width ¼ at the middles of count × count tiles. */
export function gaussians(count: number): Gaussians {
  const middles = Array.from({ length: count }, (_, i) => (i + 0.5) / count);
  const centres = middles.flatMap((x) => middles.map((y) => [x, y]));
  const basis = kernelBasis({ centres, kernel: 0.25, ranges: [UNIT, UNIT] });
  const kernelsAt = (point: number[]): number[] => Array.from(basis.at(point).weights);
  const { lower } = new Cholesky({ rows: basis.size, values: centres.flatMap(kernelsAt) });
  return {
    basis,
    root: centres.map((_, i) => centres.map((_, j) => lower[j * basis.size + i])),
    sum: (coefficients) => (x, y) =>
      kernelsAt([x, y]).reduce((sum, kernel, i) => sum + coefficients[i] * kernel, 0),
  };
}
