import { dot } from "@frac/linalg";
import { haarAt, pinnedAt } from "./functions.ts";
import { type SmoothSide, type Span, sideOf } from "./side.ts";

/** Δu + wavenumber² u = source on a rectangle, with u given on three sides. */
export interface HaarProblem<Data = SmoothSide> {
  /** Default [0, 1]. */
  readonly x?: readonly [left: number, right: number];
  /** Default [0, 1]. */
  readonly y?: readonly [bottom: number, top: number];
  readonly wavenumber: number;
  readonly source?: number | ((x: number, y: number) => number);
  readonly left: Data;
  readonly right: Data;
  readonly bottom: Data;
  /** Each axis has 2^(level + 1) cells. From 0 to 4, and by default 3. */
  readonly level?: number;
}

/** A solution in Haar functions, to be read anywhere on its rectangle. */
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
  const { level = 3, wavenumber, source = 0 } = options;
  // Up to `field`, places count from the lower left corner.
  const { across, up, width, height } = haarRectangle(options);
  requireSound(width, height, level, wavenumber);
  const count = 2 ** (level + 1);
  const [xs, ys] = [width, height].map((length) =>
    Float64Array.from({ length: count }, (_, r) => ((r + 0.5) * length) / count),
  );
  const left = sideOf("left", options.left, up);
  const right = sideOf("right", options.right, up);
  const bottom = sideOf("bottom", options.bottom, across);
  const closed = "top" in options;
  const last = closed ? sideOf("top", options.top, across) : sideOf("slope", options.slope, across);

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
      const point = [across[0] + x, up[0] + y] as const;
      const given = typeof source === "function" ? source(...point) : source;
      if (!Number.isFinite(given))
        throw new RangeError(`source must be finite, but is ${given} at (${point.join(", ")}).`);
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
      pinnedAt(count, width, x).reduce(
        (sum, value, i) =>
          sum + value * dot(coefficients.subarray(i * count, (i + 1) * count), factors),
        0,
      );
    const slopes = haarAt(count, height, height, 2).map((end) => (closed ? -end / height : 0));
    return {
      at(atX, atY): number {
        const [x, y] = [offsetIn("x", atX, across), offsetIn("y", atY, up)];
        return series(x, inY(y)) + lift(x, y);
      },
      slope(atX): number {
        const x = offsetIn("x", atX, across);
        return series(x, slopes) + rise(x) + blend(x, ...tilt);
      },
    };
  }
  return {
    x: xs.map((x) => across[0] + x),
    y: ys.map((y) => up[0] + y),
    matrix,
    load,
    mismatch: gap && gap / Math.max(size, gap),
    field,
  };
}

/** A problem's sides, checked, and their lengths. */
export function haarRectangle({ x = [0, 1], y = [0, 1] }: Pick<HaarProblem, "x" | "y">): {
  across: Span;
  up: Span;
  width: number;
  height: number;
} {
  const [width, height] = Object.entries({ x, y }).map(([name, span]) => {
    const length = span[1] - span[0];
    if (length > 0 && Number.isFinite(length)) return length;
    throw new RangeError(`${name} must be two finite numbers that rise, but is [${span}].`);
  });
  return { across: x, up: y, width, height };
}

function requireSound(width: number, height: number, level: number, wavenumber: number): void {
  if (!(Number.isInteger(level) && level >= 0 && level <= HIGHEST_LEVEL))
    throw new RangeError(`level must be whole, from 0 to ${HIGHEST_LEVEL}, but is ${level}.`);
  const most = (Math.PI * 2 ** (level + 1)) / Math.max(width, height);
  if (!(wavenumber >= 0 && wavenumber <= most)) {
    throw new RangeError(
      `wavenumber must be from 0 to ${most} (two cells a wave at level ${level}), but is ${wavenumber}.`,
    );
  }
}

function offsetIn(name: string, value: number, [start, end]: Span): number {
  if (value >= start && value <= end) return value - start;
  throw new RangeError(`${name} must be in [${start}, ${end}], but is ${value}.`);
}
