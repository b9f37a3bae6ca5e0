import { graphOf, type VertexGraph } from "../graph/vertex-graph.ts";
import { cellProducts } from "../set/set.ts";
import { pointOf } from "../set/similarity.ts";
import { depthColour, type Range, rangeOf, shareOf, valueColour } from "./colours.ts";
import { escaped, INK, LEGEND_HEIGHT, legend, text } from "./lettering.ts";
import { along, viewOf } from "./projection.ts";
import { shapes } from "./shapes.ts";
import { cornerMeans, isOnCells, type ValueOptions } from "./values.ts";

/** A point to be marked on a drawing. */
export interface Marker {
  readonly point: ArrayLike<number>;
  readonly label?: string;
}

/** The options of `toSvg`. */
export interface SvgOptions extends ValueOptions {
  readonly title?: string;
  /** The values at the ends of the colour scale. Default: the least and the greatest. */
  readonly range?: readonly [number, number];
  /** `false` leaves out the colour bar. */
  readonly legend?: boolean;
  readonly markers?: readonly Marker[];
  /** In pixels; the height follows from the set. Default: 640. */
  readonly width?: number;
  /** Default: edges if the set's corners lie on one line, and filled cells if not. */
  readonly style?: "cells" | "edges";
  /** For 3 axes or more: the viewer's turn about the z axis and height above the floor, in degrees. */
  readonly view?: readonly [number, number];
  /** A graph with more cells is drawn at the finest level that has no more. Default: 20,000. */
  readonly maxCells?: number;
}

const MARGIN = 20;
const TITLE_HEIGHT = 26;

/** A picture of a graph, or of a function on its vertices or cells. What is not finite is grey. */
export function toSvg(graph: VertexGraph, options: SvgOptions = {}): string {
  const { values, title, name = "u", markers = [], width = 640, maxCells = 20_000 } = options;
  const { set } = graph;
  requireSound({ ...options, width, maxCells });
  const spots = markers.map(({ point }, k) => pointOf(`markers[${k}].point`, point, set.axes));
  const onCells = isOnCells(graph, options);
  let { level } = graph;
  while (set.maps.length ** level > maxCells) level--;
  const drawn = level === graph.level ? graph : graphOf(set, level);

  // The markers follow the vertices, so that the frame holds them too.
  const points = drawn.coordinates.map((axis, i) => [...axis, ...spots.map((spot) => spot[i])]);
  const [right, up, nearness] = viewOf(set.axes, options.view).map((way) => along(way, points));
  const [[west, east], [south, north], depths] = [right, up, nearness].map(rangeOf);
  const zoom = (width - 2 * MARGIN) / (Math.max(east - west, north - south) || 1);
  const top = MARGIN + (title ? TITLE_HEIGHT : 0) + (set.axes === 1 ? 8 : 0);
  const bottom = top + zoom * (north - south) + MARGIN + (set.axes === 1 ? 8 : 0);
  const x = right.map((at) => width / 2 + zoom * (at - (west + east) / 2));
  const y = up.map((at) => top + zoom * (north - at));

  const range: Range = options.range ?? rangeOf(values ?? []);
  const colours = values
    ? Array.from(onCells ? coarsened(values, graph, level) : cornerMeans(drawn, values), (value) =>
        valueColour(shareOf(value, range)),
      )
    : Array.from(cornerMeans(drawn, nearness), (near) =>
        depthColour(set.axes < 3 ? 0.75 : shareOf(near, depths)),
      );
  const hasLegend = values && options.legend !== false;
  const height = Math.ceil(bottom + (hasLegend ? LEGEND_HEIGHT : 0));
  const first = drawn.vertexCount;
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" text-anchor="middle" fill="${INK}">`,
    title && `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    title && text(width / 2, MARGIN + 4, title, ' font-size="15" font-weight="600"'),
    shapes(drawn, { x, y, nearness }, colours, options.style),
    ...markers.map(({ label }, k) => marker(x[first + k], y[first + k], width, label)),
    hasLegend && legend(name, range, width, bottom),
    "</svg>\n",
  ];
  return parts.filter(Boolean).join("\n");
}

function requireSound(options: SvgOptions & { width: number; maxCells: number }): void {
  const { width, maxCells, range, view, style = "cells" } = options;
  if (!(width >= 100 && width <= 1e5))
    throw new RangeError(`width must be from 100 to 100000, but is ${width}.`);
  if (!(maxCells >= 1)) throw new RangeError(`maxCells must be 1 or more, but is ${maxCells}.`);
  if (style !== "cells" && style !== "edges")
    throw new RangeError(`style must be "cells" or "edges", but is ${style}.`);
  if (view) pointOf("view", view, 2);
  if (range && pointOf("range", range, 2)[0] > range[1])
    throw new RangeError(`range must begin with its lower end, but is [${range}].`);
}

/** The means of a function on cells, by the set's measure, over the cells of a coarser level. */
function coarsened(values: ArrayLike<number>, graph: VertexGraph, level: number): Float64Array {
  const masses = cellProducts(graph.set.weights, graph.level - level);
  return Float64Array.from({ length: values.length / masses.length }, (_, cell) =>
    masses.reduce((sum, mass, k) => sum + mass * values[cell * masses.length + k], 0),
  );
}

function marker(x: number, y: number, width: number, label?: string): string {
  const ring = `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="4.5" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`;
  if (!label) return ring;
  const [side, anchor] = x < width / 2 + 1 ? [1, "start"] : [-1, "end"];
  const halo = 'stroke="#fff" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke"';
  return ring + text(x + 8 * side, y - 7, label, ` text-anchor="${anchor}" ${halo}`);
}
