import type { Field, Places } from "../field.ts";
import { type Content, html } from "../markup.ts";
import { axisOf, extentOf } from "../plot/axis.ts";
import { frame, legend } from "../plot/frame.ts";
import { colourAxis, colourBar, heatMap } from "../plot/heat-map.ts";
import { INK } from "../plot/marks.ts";
import { figure } from "../text.ts";
import { illustration, note } from "./blocks.ts";
import { rings } from "./on-interval.ts";

/** More rings than this would hide the field. */
const MOST_RINGS = 120;
/** In pixels, the plot's width in a page of full size: alone, in one of two columns, and of three. */
const WIDTHS = { lone: 570, half: 360, panel: 220 };

/** One map for each time, all on one colour scale. The places go column by column. */
export function rectangleFigures({ places: grid, t, u }: Field, places: Places): Content {
  const [across, up] = [grid.map(({ x }) => x), grid.map(({ y = 0 }) => y)].map((values) =>
    extentOf([values]),
  );
  const axes = { x: axisOf("x", across), y: axisOf("y", up) };
  const rows = grid.findIndex(({ x }) => x !== grid[0].x);
  const colours = colourAxis("u", u);
  const aspect = (up[1] - up[0]) / (across[1] - across[0]);
  const kind = !t || t.length === 1 ? "lone" : aspect < 0.6 ? "half" : "panel";
  const height = Math.round(Math.max(110, Math.min(aspect * WIDTHS[kind], 480)));
  const [x, y] = (["x", "y"] as const).map((key) =>
    Float64Array.from([...places.logs.map(({ place }) => place[key] ?? 0), ...(places[key] ?? [])]),
  );
  const symbols = rings(axes, x, y, MOST_RINGS);
  const maps = (t ?? [undefined]).map((time, k) => {
    const when = time === undefined ? "" : `t = ${figure(time, 4)}`;
    const description = `u, as a colour, against x and y${when && ` at ${when}`}`;
    const map = heatMap(u.subarray(k * grid.length, (k + 1) * grid.length), rows, colours);
    return html`<div class="${kind}">${when}${frame({ ...axes, symbols, height, description }, map)}</div>`;
  });
  const keys = legend(x.length > 0 ? [{ text: places.name, shape: "ring", colour: INK }] : []);
  return illustration(
    html`<h3>${t ? "In the plane" : "Steady field"}</h3><div class="keys">${keys}${colourBar(colours)}</div>`,
    html`<div class="pictures">${maps}</div>`,
    note([
      "The two axes need not be on one scale.",
      x.length > MOST_RINGS && " Places that lie close together may share a mark.",
    ]),
  );
}
