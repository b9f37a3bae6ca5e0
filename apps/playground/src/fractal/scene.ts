import { along, hullOf, rangeOf, spansArea, viewOf } from "@frac/ifs-graphs/internal";
import type { Outline } from "./job.ts";

/** Degrees about the z axis, and above the floor. */
export type Angles = readonly [turn: number, tilt: number];

/** A polygon or a segment on the canvas. */
export interface Shape {
  readonly cell: number;
  /** Indices into the scene's `x` and `y`. */
  readonly through: readonly number[];
  /** From 0 to 1, for a face that looks straight at the lamp. */
  readonly light: number;
}

/** An outline as it lies on a canvas, in pixels. */
export interface Scene {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly nearness: Float64Array;
  /** How near each cell is. */
  readonly depths: Float64Array;
  /** In the order of painting. */
  readonly shapes: readonly Shape[];
  readonly isFilled: boolean;
  place(point: ArrayLike<number>): [x: number, y: number];
}

const MARGIN = 22;
/** To the right, downwards and towards the viewer. */
const LAMP = [-0.42, -0.57, 0.71];

export function sceneOf(outline: Outline, angles: Angles, width: number, height: number): Scene {
  const { points, centres, masses, corners } = outline;
  const view = viewOf(points.length, angles);
  const { pivot, box } = frameOf(points, angles[1]);
  const [across, high] = [width, height].map(
    (size, k) => (size - 2 * MARGIN) / (box[k][1] - box[k][0]),
  );
  const zoom = Math.min(across, high, Number.MAX_VALUE);
  const project = (at: readonly ArrayLike<number>[]): Float64Array[] =>
    view.map((way, k) => {
      const middle = along(way, pivot)[0] + (k < 2 ? (box[k][0] + box[k][1]) / 2 : 0);
      const [start, factor] = [[width / 2, height / 2, 0][k], k === 1 ? -zoom : zoom];
      return along(way, at).map((value) => start + factor * (value - middle));
    });
  const [x, y, nearness] = project(points);
  const [, , depths] = project(centres);
  const [ownX, ownY] = project(points.map((_, i) => corners.map((corner) => corner[i])));
  const count = corners.length;
  // Past three axes, solid cells would hide all the structure.
  const isFilled = points.length < 4 && spansArea(count, { x: ownX, y: ownY });

  const shapesOf = (cell: number): Shape[] => {
    const own = corners.map((_, a) => cell * count + a);
    if (!isFilled)
      return own.flatMap((a, k) =>
        own.slice(k + 1).map((b) => ({ cell, through: [a, b], light: 1 })),
      );
    if (points.length === 3 && count === 4) return facesOf(cell, own, [x, y, nearness]);
    return [{ cell, through: hullOf(own, x, y), light: 1 }];
  };
  // Far cells first, and large ones, whose hulls may reach over their small neighbours.
  const order = Array.from(masses.keys()).sort(
    (a, b) => depths[a] - depths[b] || masses[b] - masses[a],
  );
  const place = (point: ArrayLike<number>): [number, number] => {
    const [[right], [down]] = project(Array.from(point, (value) => [value]));
    return [right, down];
  };
  return { x, y, nearness, depths, shapes: order.flatMap(shapesOf), isFilled, place };
}

/**
 * The point that a set turns about, and the ranges to the right of it and above it that hold the set
 * through a whole turn, so that turning does not change its size.
 */
function frameOf(
  points: readonly Float64Array[],
  tilt: number,
): { pivot: number[][]; box: (readonly [number, number])[] } {
  const pivot = points.map((axis) => [axis.reduce((sum, at) => sum + at / axis.length, 0)]);
  const offsets = points.map((axis, i) => axis.map((at) => at - pivot[i][0]));
  const views = [0, 90, 180].map((turn) => viewOf(points.length, [turn, tilt]));
  const box = [0, 1].map((k): [number, number] => {
    // Each point swings like a sine, which three samples determine.
    const [front, side, back] = views.map((view) => along(view[k], offsets));
    const [lows, highs] = [-1, 1].map((sign) =>
      front.map((at, p) => {
        const mean = (at + back[p]) / 2;
        return mean + sign * Math.hypot(at - mean, side[p] - mean);
      }),
    );
    return [rangeOf(lows)[0], rangeOf(highs)[1]];
  });
  return { pivot, box };
}

/** The faces of a tetrahedron that the viewer sees. */
function facesOf(cell: number, own: readonly number[], axes: readonly Float64Array[]): Shape[] {
  return own.flatMap((opposite) => {
    const through = own.filter((corner) => corner !== opposite);
    const [u, v, inward] = [through[1], through[2], opposite].map((to) =>
      axes.map((axis) => axis[to] - axis[through[0]]),
    );
    const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
    const share = (way: readonly number[]): number =>
      normal[0] * way[0] + normal[1] * way[1] + normal[2] * way[2];
    const outward = (share(inward) > 0 ? -1 : 1) / Math.hypot(...normal);
    if (!(outward * normal[2] > 0)) return [];
    return { cell, through, light: Math.max(outward * share(LAMP), 0) };
  });
}

/** The point of the outline under a spot of the canvas, the nearest to the viewer if there are several. */
export function pointNear({ x, y, nearness }: Scene, [right, down]: readonly number[]): number {
  const gaps = x.map((at, k) => Math.hypot(at - right, y[k] - down));
  const [least] = rangeOf(gaps);
  const ranks = gaps.map((gap, k) => (gap > least + 3 ? Infinity : gap - nearness[k]));
  return ranks.indexOf(rangeOf(ranks)[0]);
}

const STRIDE = 24;

/** The point about one stride from a spot in a direction, or the next beyond a gap; −1 at the edge. */
export function pointBeyond(
  { x, y }: Scene,
  [right, down]: readonly number[],
  [towardsX, towardsY]: readonly number[],
): number {
  const ranks = x.map((at, k) => {
    const [dx, dy] = [at - right, y[k] - down];
    const ahead = dx * towardsX + dy * towardsY;
    return ahead < 4 ? Infinity : Math.hypot(ahead - STRIDE, dx * towardsY - dy * towardsX);
  });
  return ranks.indexOf(rangeOf(ranks)[0]);
}
