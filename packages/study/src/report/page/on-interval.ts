import { type Field, type Places, SNAPSHOTS } from "../field.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { axisOf, extentOf } from "../plot/axis.ts";
import { type Axes, frame, type Key, legend, percent } from "../plot/frame.ts";
import { colourAxis, colourBar, heatMap } from "../plot/heat-map.ts";
import { COLOURS, INK, line } from "../plot/marks.ts";
import { thinCloud } from "../plot/thin.ts";
import { figure } from "../text.ts";
import { illustration, note } from "./blocks.ts";

const MOST_RINGS = 600;
/** More sensors than this get hairlines. */
const MOST_BOLD = 12;

export function intervalFigures(field: Field, places: Places): Content {
  return [
    field.t && field.t.length > 1 && spaceTimeFigure(field, field.t, places),
    profilesFigure(field, places),
  ];
}

function spaceTimeFigure(field: Field, t: readonly number[], places: Places): Markup {
  const { u } = field;
  const x = field.places.map((place) => place.x);
  const axes = { x: axisOf("time t", extentOf([t])), y: axisOf("position x", extentOf([x])) };
  const colours = colourAxis("u", u);
  const strokes = places.logs.length > MOST_BOLD ? ["faint"] : ["halo", "sensor"];
  const logs = places.logs.map((log) => {
    const y = percent(1 - axes.y.share(log.place.x));
    const [from, to] = [log.from, log.to].map((time) => percent(axes.x.share(time)));
    return strokes.map(
      (kind) => html`<line class="${kind}" x1="${from}" x2="${to}" y1="${y}" y2="${y}"/>`,
    );
  });
  const keys: Key[] = [];
  if (logs.length > 0) keys.push({ text: "sensors", shape: "dashed", colour: INK });
  if (places.x.length > 0) keys.push({ text: places.name, shape: "ring", colour: INK });
  const symbols = [logs, rings(axes, places.t, places.x)];
  return illustration(
    html`<h3>In space and time</h3><div class="keys">${legend(keys)}${colourBar(colours)}</div>`,
    frame(
      { ...axes, symbols, height: 290, description: "u, as a colour, against t and x" },
      heatMap(u, x.length, colours),
    ),
    places.x.length > MOST_RINGS && note(`Only some of the ${places.x.length} points are marked.`),
  );
}

function profilesFigure(field: Field, places: Places): Markup {
  const { t, u } = field;
  const x = Float64Array.from(field.places, (place) => place.x);
  const last = (t?.length ?? 1) - 1;
  const rows = [...new Set(SNAPSHOTS.map((share) => Math.round(share * last)))];
  const profiles = rows.map((row) => u.subarray(row * x.length, (row + 1) * x.length));
  // A start that is far taller than all that follows is cut off.
  const [whole, later] = [profiles, profiles.slice(1)].map((some) => extentOf(some));
  const span = later[1] - later[0];
  const cut = last > 0 && span > 1e-3 * (whole[1] - whole[0]) && 4 * span < whole[1] - whole[0];
  const axes = {
    x: axisOf("position x", extentOf([x])),
    y: axisOf("u", cut ? later : whole, { margin: 0.06 }),
  };
  const keys = rows.map(
    (row, k): Key => ({
      text: t ? `t = ${figure(t[row], 4)}` : "u",
      shape: "line",
      colour: COLOURS[k],
    }),
  );
  // With one profile there is no map to mark the places on.
  const marked = last === 0 ? places.x : new Float64Array();
  if (marked.length > 0) keys.push({ text: places.name, shape: "ring", colour: INK });
  const heights = marked.map((at) => {
    const place = axes.x.share(at) * (x.length - 1);
    const left = Math.min(Math.floor(place), x.length - 2);
    return u[left] + (place - left) * (u[left + 1] - u[left]);
  });
  const symbols = rings(axes, marked, heights);
  return illustration(
    html`<h3>${t ? "Profiles" : "Steady profile"}</h3>`,
    legend(keys),
    frame(
      { ...axes, symbols, height: 220, description: "u against x" },
      profiles.map((y, k) => line(axes, [{ x, y }], COLOURS[k])),
    ),
    cut && note("The profile at t = 0 goes beyond the plot."),
  );
}

export function rings(axes: Axes, x: Float64Array, y: Float64Array, most = MOST_RINGS): Content {
  const spots = thinCloud(
    x.map((value) => 1000 * axes.x.share(value)),
    y.map((value) => 1000 * (1 - axes.y.share(value))),
    most,
  );
  const radius = spots.length > 60 ? 2 : 3.5;
  return spots.map(
    ([across, down]) =>
      html`<circle class="ring" cx="${percent(across / 1000)}" cy="${percent(down / 1000)}" r="${radius}"/>`,
  );
}
