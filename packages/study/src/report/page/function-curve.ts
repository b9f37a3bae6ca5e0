import type { FunctionReport } from "../../result.ts";
import type { Content } from "../markup.ts";
import { axisOf, type Extent, extentOf } from "../plot/axis.ts";
import { frame, type Key, legend } from "../plot/frame.ts";
import { COLOURS, line, patches, ribbon } from "../plot/marks.ts";
import { note } from "./blocks.ts";

const BAND: Key = { text: "95% band", shape: "patch", colour: "#0072b240" };
export const BLIND: Key = { text: "the data say nothing", shape: "patch", colour: "#8993a066" };

/** From halfway to the point before to halfway to the next. */
export function cellAround(axis: ArrayLike<number>, k: number): Extent {
  return [(axis[k] + (axis[k - 1] ?? axis[k])) / 2, (axis[k] + (axis[k + 1] ?? axis[k])) / 2];
}

/** A function of one variable inside its band. */
export function curveOf(name: string, { grid, values, band, blind }: FunctionReport): Content {
  const [[variable, places]] = Object.entries(grid);
  // A fractal's vertices come in no order.
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const sorted = (list: readonly (number | null)[], open = Number.NaN): Float64Array =>
    Float64Array.from(order, (k) => list[k] ?? open);
  const [x, y] = [sorted(places), sorted(values)];
  const ends = band ? [sorted(band.lower, -Infinity), sorted(band.upper, Infinity)] : [];
  const [low, high] = shownExtent(y, ends);
  const axes = {
    x: axisOf(`${variable === "t" ? "time" : "position"} ${variable}`, extentOf([x])),
    y: axisOf(name, [low, high], { margin: 0.06 }),
  };
  const unseen = order.flatMap((k, at) => (blind?.[k] ? [[cellAround(x, at)]] : []));
  const keys: Key[] = [{ text: "estimate", shape: "line", colour: COLOURS[0] }];
  if (band) keys.push(BAND);
  if (unseen.length > 0) keys.push(BLIND);
  const isCut = ends.some((end) => end.some((at) => !(Math.abs(axes.y.share(at) - 0.5) <= 0.5)));
  return [
    legend(keys),
    frame({ ...axes, height: 260, description: `${name} against ${variable}` }, [
      patches(axes, unseen, BLIND.colour),
      band && ribbon(axes, { x, y: ends[0] }, ends[1], BAND.colour),
      line(axes, [{ x, y }], COLOURS[0]),
    ]),
    isCut && note("The band goes beyond the plot."),
  ];
}

/** The function, and its band but for flares that would flatten all the rest. */
function shownExtent(values: Float64Array, ends: Float64Array[]): Extent {
  const [low, high] = extentOf([values]);
  if (ends.length === 0) return [low, high];
  const widths = ends[1].map((top, k) => top - ends[0][k]).filter(Number.isFinite);
  const room = Math.max(high - low, widths.sort()[widths.length >> 1] ?? 0);
  const [least, most] = extentOf([values, ...ends]);
  return [Math.max(least, low - room), Math.min(most, high + room)];
}
