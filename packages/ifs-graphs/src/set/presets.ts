import { type SelfSimilarSet, selfSimilarSet } from "./set.ts";
import type { SimilarityOptions } from "./similarity.ts";

/** The Sierpiński simplex with unit edges: 2 corners give the interval, 3 the gasket, 4 the tetrahedron. */
export function simplex(corners: number): SelfSimilarSet {
  if (!Number.isInteger(corners) || corners < 2) {
    throw new RangeError(`corners must be a whole number, 2 or more, but is ${corners}.`);
  }
  // Corner k stands above the centre of those before it.
  const height = (k: number): number => Math.sqrt((k + 1) / (2 * k));
  const points = Array.from({ length: corners }, (_, k) =>
    Array.from({ length: corners - 1 }, (_, i) =>
      i + 1 > k ? 0 : height(i + 1) / (i + 1 < k ? i + 2 : 1),
    ),
  );
  return shrunkTowards(points, 0.5);
}

/** [0, 1], as two halves. */
export function unitInterval(): SelfSimilarSet {
  return simplex(2);
}

/** Sierpiński's gasket, on (0, 0), (1, 0) and (½, √3/2). */
export function gasket(): SelfSimilarSet {
  return simplex(3);
}

/** Sierpiński's tetrahedron, standing on the gasket. */
export function tetrahedron(): SelfSimilarSet {
  return simplex(4);
}

/** A third of the set, moved to (x, y) and turned. */
function third(x: number, y: number, rotate = 0): SimilarityOptions {
  return { scale: 1 / 3, rotate, shift: [x, y] };
}

const ENDS = [
  [0, 0],
  [1, 0],
];
const SQUARE = [...ENDS, [1, 1], [0, 1]];

/** The Koch curve from (0, 0) to (1, 0). */
export function koch(): SelfSimilarSet {
  const apex = Math.sqrt(3) / 6;
  const maps = [third(0, 0), third(1 / 3, 0, 60), third(1 / 2, apex, -60), third(2 / 3, 0)];
  return selfSimilarSet({ maps, corners: ENDS });
}

/** The solid Koch snowflake. Its corners are its six tips on the unit circle, from (0, 1) on. */
export function snowflake(): SelfSimilarSet {
  const corners = [3, 5, 7, 9, 11, 13].map((k) =>
    [Math.cos, Math.sin].map((f) => f((k * Math.PI) / 6)),
  );
  const outer = corners.map(([x, y]) => third((2 * x) / 3, (2 * y) / 3));
  return selfSimilarSet({ maps: [{ scale: 1 / Math.sqrt(3), rotate: 30 }, ...outer], corners });
}

/**
 * A trunk from (0, 0) to (1, 0) with two branches, after Contreras and Galvis, "Finite difference and
 * finite element methods for partial differential equations on fractals". It is not Hata's two-map set.
 */
export function hataTree(): SelfSimilarSet {
  const forks = [1 / 3, 2 / 3].flatMap((x) => [third(x, 0, 60), third(x, 0)]);
  return selfSimilarSet({ maps: [third(0, 0), ...forks], corners: ENDS });
}

/** Their tree in space: the thirds of a trunk from (0, 0, 0) to (0, 0, 1), then three branches. */
export function spatialHataTree(): SelfSimilarSet {
  const trunk = (z: number): SimilarityOptions => ({ scale: 1 / 3, shift: [0, 0, z] });
  // A turn by 45° about (−sin φ, cos φ, 0), by Rodrigues' formula.
  const branch = (z: number, degrees: number): SimilarityOptions => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    const [lean, rest] = [Math.SQRT1_2, 1 - Math.SQRT1_2];
    const rotate = [
      [lean + rest * sin * sin, -rest * sin * cos, lean * cos],
      [-rest * sin * cos, lean + rest * cos * cos, lean * sin],
      [-lean * cos, -lean * sin, lean],
    ];
    return { ...trunk(z), rotate };
  };
  const branches = [branch(1 / 3, 60), branch(2 / 3, 120), branch(2 / 3, 180)];
  return selfSimilarSet({
    maps: [...[0, 1 / 3, 2 / 3].map(trunk), ...branches],
    corners: [0, 1].map((z) => [0, 0, z]),
  });
}

/** Some of the nine thirds of the unit square, by column and row. */
function ninths(columns: readonly number[], rows: readonly number[]): SelfSimilarSet {
  const maps = columns.map((column, i) => third(column / 3, rows[i] / 3));
  return selfSimilarSet({ maps, corners: SQUARE });
}

/** Vicsek's cross in the unit square: the four corner pieces, then the middle one. */
export function vicsek(): SelfSimilarSet {
  return ninths([0, 2, 2, 0, 1], [0, 0, 2, 2, 1]);
}

/** Sierpiński's carpet in the unit square, its pieces clockwise from the origin. */
export function carpet(): SelfSimilarSet {
  return ninths([0, 0, 0, 1, 2, 2, 2, 1], [0, 1, 2, 2, 2, 1, 0, 0]);
}

/** One piece in each corner. */
function shrunkTowards(corners: readonly number[][], scale: number): SelfSimilarSet {
  const maps = corners.map((corner) => ({ scale, shift: corner.map((x) => (1 - scale) * x) }));
  return selfSimilarSet({ maps, corners });
}

/** The options of `cantor`. */
export interface CantorOptions {
  /** Of each piece: below ½. Default: ⅓. */
  readonly scale?: number;
  /** 1, the default, for a set in [0, 1]; 2 or more for its product with itself, the dust. */
  readonly axes?: number;
}

/** A Cantor set on the line, or with more `axes` a Cantor dust. */
export function cantor({ scale = 1 / 3, axes = 1 }: CantorOptions = {}): SelfSimilarSet {
  if (!(scale > 0 && scale < 0.5))
    throw new RangeError(`scale must be above 0 and below 0.5, but is ${scale}.`);
  if (!Number.isInteger(axes) || axes < 1 || axes > 8)
    throw new RangeError(`axes must be a whole number from 1 to 8, but is ${axes}.`);
  const corners = Array.from({ length: 2 ** axes }, (_, k) =>
    Array.from({ length: axes }, (_, i) => (k >> i) & 1),
  );
  return shrunkTowards(corners, scale);
}

/** Five pentagons in the regular one that stands on (0, 0) and (1, 0), its corners anticlockwise. */
export function pentagasket(): SelfSimilarSet {
  const corners = [[0, 0]];
  for (let k = 0; k < 4; k++) {
    const angle = (2 * Math.PI * k) / 5;
    corners.push([corners[k][0] + Math.cos(angle), corners[k][1] + Math.sin(angle)]);
  }
  return shrunkTowards(corners, (3 - Math.sqrt(5)) / 2);
}

/** The ready-made sets, by the names that problem files use. */
export const presets: Readonly<Record<string, () => SelfSimilarSet>> = {
  interval: unitInterval,
  gasket,
  tetrahedron,
  koch,
  snowflake,
  hata: hataTree,
  "hata-3d": spatialHataTree,
  vicsek,
  carpet,
  cantor: () => cantor(),
  "cantor-dust": () => cantor({ axes: 2 }),
  pentagasket,
};
