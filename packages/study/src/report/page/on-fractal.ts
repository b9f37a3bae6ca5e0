import { type SvgOptions, toSvg, type VertexGraph } from "@frac/ifs-graphs";
import { placeAt } from "../../model/points.ts";
import type { Figures, Places } from "../field.ts";
import { html, type Markup } from "../markup.ts";
import { legend } from "../plot/frame.ts";
import { colourAxis, colourBar } from "../plot/heat-map.ts";
import { INK } from "../plot/marks.ts";
import { figure } from "../text.ts";
import { illustration, note } from "./blocks.ts";

/** More rings than this would hide the set. */
const MOST_MARKERS = 60;
/** In pixels: a lone picture, and one of several. */
const WIDTHS = { lone: 640, panel: 340 };

/** The field on the graph's vertices: one picture for each time, all on one colour scale. */
export function fractalFigures(graph: VertexGraph): Figures {
  return ({ t, u }, places) => {
    const colours = colourAxis("u", u);
    const spots = distinctSpots(places);
    const stride = Math.ceil(spots.length / MOST_MARKERS);
    const markers = spots.filter((_, k) => k % stride === 0).map((point) => ({ point }));
    const kind = t && t.length > 1 ? "panel" : "lone";
    const pictures = (t ?? [undefined]).map((time, k) => {
      const options = {
        values: u.subarray(k * graph.vertexCount, (k + 1) * graph.vertexCount),
        range: colours.extent,
        width: WIDTHS[kind],
        markers,
      };
      const when = time !== undefined && `t = ${figure(time, 4)}`;
      const description = `u, as a colour, on the set${when ? ` at ${when}` : ""}`;
      return html`<div class="${kind}">${setPicture(graph, options, description)}${when}</div>`;
    });
    const keys = legend(
      markers.length > 0 ? [{ text: places.name, shape: "ring", colour: INK }] : [],
    );
    return illustration(
      html`<h3>${t ? "On the set" : "Steady field"}</h3><div class="keys">${keys}${colourBar(colours)}</div>`,
      html`<div class="pictures">${pictures}</div>`,
      note([
        `Each cell of level ${graph.level} has the mean of u at its corners.`,
        graph.set.axes > 2 && " The set is seen from a little above, with z upwards.",
        stride > 1 && ` Only some of the ${spots.length} places are marked.`,
      ]),
    );
  };
}

export function setPicture(graph: VertexGraph, options: SvgOptions, description: string): Markup {
  const svg = toSvg(graph, { ...options, legend: false });
  return html`<img alt="${description}" src="data:image/svg+xml;base64,${btoa(svg)}">`;
}

function distinctSpots(places: Places): number[][] {
  const spots = new Map<string, number[]>();
  const singles = Array.from(places.x, (_, row) => placeAt(places, row));
  for (const place of [...places.logs.map((log) => log.place), ...singles]) {
    const point = Object.values(place);
    spots.set(point.join(), point);
  }
  return [...spots.values()];
}
