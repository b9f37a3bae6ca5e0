import { dot } from "@frac/linalg";
import { haarAt, pinnedAt } from "./functions.ts";
import { type SmoothSide, sideOf } from "./side.ts";

/** Δu + wavenumber² u = source on (0, width) × (0, height), with u given on three sides. */
export interface HaarProblem<Data = SmoothSide> {
  /** Default 1. */
  readonly width?: number;
  /** Default 1. */
  readonly height?: number;
  readonly wavenumber: number;
  readonly source?: number | ((x: number, y: number) => number);
  readonly left: Data;
  readonly right: Data;
  readonly bottom: Data;
  /** Each axis has 2^(level + 1) cells. From 0 to 4, and by default 3. */
  readonly level?: number;
}

export interface HaarField {
  at(x: number, y: number): number;
  /** ∂u/∂y on the bottom side. */
  slope(x: number): number;
}

export interface HaarSystem {
  /** The collocation points, which are the middles of the cells, along each axis. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly matrix: Float64Array[];
  readonly load: Float64Array;
  /** The largest disagreement of two sides at a corner, as a share of the data's size. */
  readonly mismatch: number;
  field(coefficients: ArrayLike<number>): HaarField;
}

/** The matrix is dense, and the next level's has 4096 rows. */
const HIGHEST_LEVEL = 4;

/**
 * Collocation with u_xxyy expanded in Haar functions, given u on the `top` or ∂u/∂y on the bottom
 * (`slope`). Nachaoui and Rashid, "A mesh free wavelet method to solve the Cauchy problem for the
 * Helmholtz equation" (2023).
 */
export function haarSystem(
  options: HaarProblem & ({ readonly top: SmoothSide } | { readonly slope: SmoothSide }),
): HaarSystem {
  const { width = 1, height = 1, level = 3, wavenumber, source = 0 } = options;
  requireSound(width, height, level, wavenumber);
  const count = 2 ** (level + 1);
  const [xs, ys] = [width, height].map((length) =>
    Float64Array.from({ length: count }, (_, r) => ((r + 0.5) * length) / count),
  );
  const left = sideOf("left", options.left, height);
  const right = sideOf("right", options.right, height);
  const bottom = sideOf("bottom", options.bottom, width);
  const closed = "top" in options;
  const last = closed ? sideOf("top", options.top, width) : sideOf("slope", options.slope, width);

  // The lift meets all the data: it is linear in y, plus what the left and right then lack.
  const rise = (x: number, part: "value" | "second" = "value"): number =>
    closed ? (last[part](x) - bottom[part](x)) / height : last[part](x);
  const ruled = (x: number, y: number): number => bottom.value(x) + y * rise(x);
  const blend = (x: number, a: number, b: number): number => a + (x / width) * (b - a);
  const lack = (y: number): [number, number] => [
    left.value(y) - ruled(0, y),
    right.value(y) - ruled(width, y),
  ];
  const lift = (x: number, y: number): number => ruled(x, y) + blend(x, ...lack(y));
  const tilt: [number, number] = [left.startSlope() - rise(0), right.startSlope() - rise(width)];
  const inY = (y: number): Float64Array =>
    closed ? pinnedAt(count, height, y) : haarAt(count, height, y, 2);

  const matrix: Float64Array[] = [];
  const load = new Float64Array(count * count);
  let size = 0;
  for (const x of xs) {
    const [stepsX, curvesX] = [haarAt(count, width, x, 0), pinnedAt(count, width, x)];
    const [bend, bendOfRise] = [bottom.second(x), rise(x, "second")];
    for (const y of ys) {
      const [stepsY, curvesY] = [haarAt(count, height, y, 0), inY(y)];
      const row = new Float64Array(count * count);
      for (let i = 0; i < count; i++) {
        const factor = stepsX[i] + wavenumber ** 2 * curvesX[i];
        for (let l = 0; l < count; l++)
          row[i * count + l] = factor * curvesY[l] + curvesX[i] * stepsY[l];
      }
      const given = typeof source === "function" ? source(x, y) : source;
      if (!Number.isFinite(given))
        throw new RangeError(`source must be finite, but is ${given} at (${x}, ${y}).`);
      const laplacian = bend + y * bendOfRise + blend(x, left.second(y), right.second(y));
      load[matrix.length] = given - laplacian - wavenumber ** 2 * lift(x, y);
      matrix.push(row);
      size = Math.max(size, ...[ruled(x, y), left.value(y), right.value(y)].map(Math.abs));
    }
  }
  const gaps = [...lack(0), ...(closed ? lack(height) : tilt.map((gap) => gap * height))];
  // Data that vanish may do so only to rounding, so the load has a say in the scale.
  size = Math.max(size, 1e-3 * Math.min(width, height) ** 2 * Math.max(...load.map(Math.abs)));
  const gap = Math.max(...gaps.map(Math.abs));

  function field(given: ArrayLike<number>): HaarField {
    if (given.length !== load.length)
      throw new RangeError(`There must be ${load.length} coefficients, not ${given.length}.`);
    const coefficients = Float64Array.from(given);
    const series = (x: number, factors: Float64Array): number =>
      pinnedAt(count, width, inside("x", x, width)).reduce(
        (sum, value, i) =>
          sum + value * dot(coefficients.subarray(i * count, (i + 1) * count), factors),
        0,
      );
    const slopes = haarAt(count, height, height, 2).map((end) => (closed ? -end / height : 0));
    return {
      at: (x, y) => series(x, inY(inside("y", y, height))) + lift(x, y),
      slope: (x) => series(x, slopes) + rise(x) + blend(x, ...tilt),
    };
  }
  return { x: xs, y: ys, matrix, load, mismatch: gap && gap / Math.max(size, gap), field };
}

function requireSound(width: number, height: number, level: number, wavenumber: number): void {
  for (const [name, length] of Object.entries({ width, height })) {
    if (!(length > 0 && Number.isFinite(length)))
      throw new RangeError(`${name} must be positive, but is ${length}.`);
  }
  if (!(Number.isInteger(level) && level >= 0 && level <= HIGHEST_LEVEL))
    throw new RangeError(`level must be whole, from 0 to ${HIGHEST_LEVEL}, but is ${level}.`);
  const most = (Math.PI * 2 ** (level + 1)) / Math.max(width, height);
  if (!(wavenumber >= 0 && wavenumber <= most)) {
    throw new RangeError(
      `wavenumber must be from 0 to ${most} (two cells a wave at level ${level}), but is ${wavenumber}.`,
    );
  }
}

function inside(name: string, value: number, length: number): number {
  if (value >= 0 && value <= length) return value;
  throw new RangeError(`${name} must be in [0, ${length}], but is ${value}.`);
}
