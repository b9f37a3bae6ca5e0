import { interpolateViridis } from "d3-scale-chromatic";
import { encode } from "fast-png";
import { html, type Markup } from "../markup.ts";
import { type Axis, axisOf, type Extent, extentOf, isPoint } from "./axis.ts";
import { HEIGHT, percent, WIDTH } from "./frame.ts";

/** An axis for colours. A spike, such as a pulse at the start, must not wash out all the rest. */
export function colourAxis(label: string, values: Float64Array): Axis & { extent: Extent } {
  const sorted = values.filter(Number.isFinite).sort();
  const whole = extentOf([sorted]);
  const tail = Math.floor(sorted.length / 200);
  const bulk: Extent = [sorted[tail], sorted[sorted.length - 1 - tail]];
  const share = (bulk[1] - bulk[0]) / (whole[1] - whole[0]);
  if (!isPoint(whole) && share > 1e-4 && share < 0.5)
    return { ...axisOf(`${label} (extremes take the end colours)`, bulk), extent: bulk };
  return { ...axisOf(label, whole), extent: isPoint(whole) ? [whole[0], whole[0]] : whole };
}

/** Fills a frame with values, given column by column from the bottom up, that include its edges. */
export function heatMap(values: Float64Array, rows: number, colours: Axis): Markup {
  const columns = values.length / rows;
  const data = new Uint8Array(4 * values.length);
  const pixels = new DataView(data.buffer);
  for (const [k, value] of values.entries()) {
    if (!Number.isFinite(value)) continue;
    const pixel = (rows - 1 - (k % rows)) * columns + Math.floor(k / rows);
    const colour = interpolateViridis(colours.share(value));
    pixels.setUint32(4 * pixel, Number.parseInt(`${colour.slice(1)}ff`, 16));
  }
  const png = encode({ width: columns, height: rows, data });
  const bytes = Array.from(png, (byte) => String.fromCharCode(byte)).join("");
  const [across, up] = [WIDTH / (columns - 1), HEIGHT / (rows - 1)];
  return html`<image x="${-across / 2}" y="${-up / 2}" width="${WIDTH + across}" height="${HEIGHT + up}" preserveAspectRatio="none" href="data:image/png;base64,${btoa(bytes)}"/>`;
}

export function colourBar({ label, ticks }: Axis): Markup {
  const stops = Array.from({ length: 17 }, (_, k) => interpolateViridis(k / 16));
  const marks = ticks.map(({ share, text }) => {
    const at = percent(share);
    return html`<line class="edge" x1="${at}" x2="${at}" y1="12" y2="16"/><text x="${at}" y="29" text-anchor="middle">${text}</text>`;
  });
  return html`<div class="scale"><span>${label}</span><svg width="100%" height="32" role="img" aria-label="Colour scale" style="background-image:linear-gradient(90deg,${stops.join()})">${marks}</svg></div>`;
}
