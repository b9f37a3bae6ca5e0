import type { VertexGraph } from "../graph/vertex-graph.ts";
import { cellProducts } from "../set/set.ts";
import { hullOf } from "./projection.ts";
import { cornerMeans } from "./values.ts";

/** The vertices on the page, in pixels, and how near each is to the viewer. */
export interface Placed {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly nearness: Float64Array;
}

/** Paths count in whole parts of a pixel, which is shorter than decimals. */
const PARTS = 10;

/** Every cell in its colour: its convex hull, filled, or the edges between its corners. */
export function shapes(
  graph: VertexGraph,
  placed: Placed,
  colours: readonly string[],
  style?: "cells" | "edges",
): string {
  const { cells, cellCount, set } = graph;
  const corners = cells.length / cellCount;
  const [x, y] = [placed.x, placed.y].map((axis) => axis.map((at) => Math.round(PARTS * at)));
  const step = (a: number, b: number): string => `${x[b] - x[a]} ${y[b] - y[a]}`;
  const through = (list: readonly number[]): string => {
    const steps = list.slice(1).map((b, k) => step(list[k], b));
    return `M${x[list[0]]} ${y[list[0]]}l${steps.join(" ") || "0 0"}`.replaceAll(" -", "-");
  };
  const isFilled = style ? style === "cells" : spansArea(corners, placed);
  const outline = (cell: number): string => {
    const own = Array.from(cells.subarray(cell * corners, (cell + 1) * corners));
    if (isFilled || corners === 1) return `${through(hullOf(own, x, y))}z`;
    return own.flatMap((a, k) => own.slice(k + 1).map((b) => through([a, b]))).join("");
  };

  // Far cells first, and large ones, whose hulls may reach over their small neighbours.
  const nearness = cornerMeans(graph, placed.nearness);
  const scales = set.maps.map(({ scale }) => scale);
  const sizes = cellProducts(scales, graph.level).map(Math.fround);
  const order = Array.from(sizes.keys()).sort(
    (a, b) =>
      nearness[a] - nearness[b] ||
      sizes[b] - sizes[a] ||
      Number(colours[a] > colours[b]) - Number(colours[a] < colours[b]),
  );
  const paths = order.map((cell, k) => {
    const start =
      colours[cell] === colours[order[k - 1]] ? "" : `<path color="${colours[cell]}" d="`;
    return start + outline(cell) + (colours[cell] === colours[order[k + 1]] ? "" : '"/>\n');
  });
  const pen = penOf(graph, placed, isFilled);
  return `<g transform="scale(${1 / PARTS})" stroke="currentColor" stroke-linejoin="round" ${pen}>\n${paths.join("")}</g>`;
}

/** Whether the set's own corners, which are the first vertices, are off one line. */
export function spansArea(corners: number, { x, y }: Pick<Placed, "x" | "y">): boolean {
  const others = Array.from({ length: corners }, (_, a) => [x[a] - x[0], y[a] - y[0]]);
  return others.some(([a, b]) => others.some(([c, d]) => Math.abs(a * d - b * c) > 100));
}

function penOf(
  { set, cells, cellCount }: VertexGraph,
  { x, y }: Placed,
  isFilled: boolean,
): string {
  // A thin stroke closes the seams between cells, and keeps tiny ones from fading.
  if (isFilled && set.axes > 1) return `fill="currentColor" stroke-width="${0.9 * PARTS}"`;
  if (set.axes === 1)
    return `fill="none" shape-rendering="crispEdges" stroke-width="${28 * PARTS}"`;
  const corners = cells.length / cellCount;
  let length = 0;
  for (let k = 0; k < cells.length; k += corners) {
    const [a, b] = [cells[k], cells[k + corners - 1]];
    length += Math.hypot(x[a] - x[b], y[a] - y[b]) / cellCount;
  }
  const width = Math.round(PARTS * Math.min(Math.max(length / 4, 1.4), 3));
  return `fill="none" stroke-linecap="round" stroke-width="${width}"`;
}
