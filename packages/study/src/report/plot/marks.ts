import { html, type Markup } from "../markup.ts";
import type { Extent } from "./axis.ts";
import { type Axes, HEIGHT, WIDTH } from "./frame.ts";
import { thinCloud, thinLine } from "./thin.ts";

/** After Okabe and Ito, Color Universal Design (2008): distinct under colour blindness. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
export const INK = "#1c2430";
export const GREY = "#aab2bd";

export interface Trace {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

function placed(axes: Axes, { x, y }: Trace): [Float64Array, Float64Array] {
  // Far outside the frame, only the direction matters.
  const near = (share: number): number => Math.min(Math.max(share, -20), 20);
  return [
    x.map((value) => WIDTH * axes.x.share(value)),
    y.map((value) => (Number.isFinite(value) ? HEIGHT * near(1 - axes.y.share(value)) : NaN)),
  ];
}

/** Dots are strokes of almost no length, which stay round when the plot is stretched. */
function dotPath(axes: Axes, points: Trace, most: number): string {
  return thinCloud(...placed(axes, points), most)
    .map(([x, y]) => `M${Math.round(x)} ${Math.round(y)}h.1`)
    .join("");
}

export function dots(axes: Axes, points: Trace, colour: string, most: number): Markup {
  const size = points.x.length > 600 ? 3 : points.x.length > 150 ? 4 : 5.5;
  return html`<path class="dots" stroke="${colour}" stroke-width="${size}" d="${dotPath(axes, points, most)}"/>`;
}

/** Dots small enough to be seen on top of others. */
export function specks(axes: Axes, points: Trace, colour: string, most: number): Markup {
  return html`<path class="specks" stroke="${colour}" d="${dotPath(axes, points, most)}"/>`;
}

/** One line through the points of all the parts, each of which is sorted along x. */
export function line(axes: Axes, parts: readonly Trace[], colour: string, dashed = false): Markup {
  const spots = parts.flatMap((part) => thinLine(...placed(axes, part), 4));
  spots.sort((a, b) => a[0] - b[0]);
  const path = spots.map(([x, y], k) => {
    const joined = k > 0 && Number.isFinite(spots[k - 1][1]);
    return Number.isFinite(y)
      ? `${joined ? "L" : "M"}${Math.round(x)} ${Number(y.toFixed(1))}`
      : "";
  });
  return html`<path class="${dashed ? "dashed" : "line"}" stroke="${colour}" d="${path.join("")}"/>`;
}

/** Upright bars from `y` to `top`. */
export function bars(axes: Axes, { x, y }: Trace, top: Float64Array, colour: string): Markup {
  const [across, low] = placed(axes, { x, y });
  const [, high] = placed(axes, { x, y: top });
  const path = Array.from(across, (at, k) =>
    Number.isFinite(low[k] + high[k])
      ? `M${Math.round(at)} ${Math.round(low[k])}V${Math.round(high[k])}`
      : "",
  );
  return html`<path class="bars" stroke="${colour}" d="${path.join("")}"/>`;
}

export function level({ y }: Axes, value: number): Markup {
  const at = Math.round(HEIGHT * (1 - y.share(value)));
  return html`<path class="level" stroke="${INK}" d="M0 ${at}H${WIDTH}"/>`;
}

/** The area from `y` up to `top`. An infinite end lies beyond the frame. */
export function ribbon(axes: Axes, { x, y }: Trace, top: Float64Array, colour: string): Markup {
  const [low, high] = [y, top].map((values) =>
    Array.from(values, (value, k) => {
      const share = Number.isFinite(value) ? axes.y.share(value) : value || 0;
      const down = HEIGHT * (1 - Math.min(Math.max(share, -20), 20));
      return `${Math.round(WIDTH * axes.x.share(x[k]))},${Math.round(down)}`;
    }),
  );
  return html`<polygon fill="${colour}" points="${[...low, ...high.reverse()].join(" ")}"/>`;
}

/** One shape from rectangles, each given by its extents along x and, unless it is of full height, y. */
export function patches(axes: Axes, boxes: readonly Extent[][], colour: string): Markup {
  const corners = boxes.map(([across, up]) => {
    const [left, right] = across.map((value) => Math.round(WIDTH * axes.x.share(value)));
    const [bottom, top] = up
      ? up.map((value) => Math.round(HEIGHT * (1 - axes.y.share(value))))
      : [HEIGHT, 0];
    return `M${left} ${bottom}H${right}V${top}H${left}z`;
  });
  return html`<path style="fill:${colour}" d="${corners.join("")}"/>`;
}
