import { graphOf, type SelfSimilarSet } from "@frac/ifs-graphs";
import type { FunctionReport } from "../../result.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { type Axis, axisOf, type Extent, extentOf } from "../plot/axis.ts";
import { frame, legend } from "../plot/frame.ts";
import { colourBar, heatMap } from "../plot/heat-map.ts";
import { patches } from "../plot/marks.ts";
import { bandWidths, figure } from "../text.ts";
import { note } from "./blocks.ts";
import { BLIND, cellAround } from "./function-curve.ts";
import { setPicture } from "./on-fractal.ts";

/** Denser than on a white ground, so that it shows over colours. */
const VEIL = "#b4bac2d9";

/** A quantity that gets a map. */
interface Layer {
  readonly values: Float64Array;
  readonly extent: Extent;
  readonly colours: Axis;
}

/** The function, and its band's width. No extreme is cut off: a peak may be all there is to find. */
function layersOf(name: string, { values, band, blind }: FunctionReport): Layer[] {
  const own = Float64Array.from(values);
  const layer = (label: string, all: Float64Array, extent: Extent): Layer => ({
    values: all,
    extent,
    colours: axisOf(label, extent, { ticks: 4 }),
  });
  const first = layer(name, own, extentOf([own]));
  if (!band) return [first];
  const widths = bandWidths(band);
  const seen = widths.filter((_, k) => !blind?.[k]);
  const [, widest] = extentOf([seen.length > 0 ? seen : widths]);
  const shown = widths.map((width) => Math.min(width, widest));
  return [first, layer("width of the 95% band", shown, [0, widest])];
}

function sideBySide(layers: Layer[], draw: (layer: Layer, k: number) => Content): Markup {
  const maps = layers.map(
    (layer, k) => html`<div class="half">${colourBar(layer.colours)}${draw(layer, k)}</div>`,
  );
  return html`<div class="pictures">${maps}</div>`;
}

/** Maps over two variables. With a third, a pair at its first, middle and last value. */
export function gridMaps(name: string, found: FunctionReport, shape: readonly number[]): Content {
  const variables = Object.entries(found.grid).map(([label, places], a) => {
    const stride = shape.slice(a + 1).reduce((product, count) => product * count, 1);
    const axis = Array.from({ length: shape[a] }, (_, k) => places[k * stride]);
    return { label, stride, axis };
  });
  const sliced = variables.find(({ label }) => label === "t") ?? variables[2];
  const third = variables.length > 2 ? sliced : undefined;
  const [across, up] = variables.filter((variable) => variable !== third);
  const [x, y] = [across, up].map(({ label, axis }) => axisOf(label, extentOf([axis])));
  const last = (third?.axis.length ?? 1) - 1;
  const layers = layersOf(name, found);

  const slices = [...new Set([0, last >> 1, last])].map((slice) => {
    const cells = across.axis.flatMap((_, i) =>
      up.axis.map((__, j) => ({
        at: slice * (third?.stride ?? 0) + i * across.stride + j * up.stride,
        box: [cellAround(across.axis, i), cellAround(up.axis, j)],
      })),
    );
    const unseen = cells.filter(({ at }) => found.blind?.[at]).map(({ box }) => box);
    const maps = sideBySide(layers, ({ values, colours }) => {
      const description = `${colours.label}, as a colour, against ${x.label} and ${y.label}`;
      const shown = Float64Array.from(cells, ({ at }) => values[at]);
      return frame({ x, y, height: 280, description }, [
        heatMap(shown, up.axis.length, colours),
        patches({ x, y }, unseen, VEIL),
      ]);
    });
    return [third && html`<p>At ${third.label} = ${figure(third.axis[slice], 4)}</p>`, maps];
  });
  return [found.blind?.includes(true) && legend([{ ...BLIND, colour: VEIL }]), slices];
}

/** Maps of a function whose points are the vertices of one of the set's graphs, in their order. */
export function vertexMaps(name: string, found: FunctionReport, set: SelfSimilarSet): Content {
  let graph = graphOf(set, 0);
  while (graph.vertexCount < found.values.length) graph = graphOf(set, graph.level + 1);
  const maps = sideBySide(layersOf(name, found), ({ values, extent, colours }, k) => {
    const shown = values.map((value, at) => (k > 0 && found.blind?.[at] ? Number.NaN : value));
    const options = { values: shown, range: extent, width: 420 };
    return setPicture(graph, options, `${colours.label}, as a colour, on the set`);
  });
  return [
    maps,
    note([
      `Each cell of level ${graph.level} has the mean of its corners.`,
      found.blind?.includes(true) &&
        " In the band's map, a cell is grey if the data say nothing at one of its corners.",
    ]),
  ];
}
