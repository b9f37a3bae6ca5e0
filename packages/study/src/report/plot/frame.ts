import { type Content, html, type Markup } from "../markup.ts";
import type { Axis } from "./axis.ts";

/** Marks are drawn in these units, and stretched to the plot's size on the page. */
export const [WIDTH, HEIGHT] = [2400, 800];

export interface Axes {
  readonly x: Axis;
  readonly y: Axis;
}

export interface FrameOptions extends Axes {
  /** For those who cannot see the plot. */
  readonly description: string;
  readonly height: number;
  /** Axes of plots above or below, with which this one lines up. */
  readonly alignWith?: readonly Axis[];
  /** Drawn in percentages, so that they keep their shape. */
  readonly symbols?: Content;
}

export function percent(share: number): string {
  return `${Number((100 * share).toFixed(2))}%`;
}

/**
 * Axes around some marks. Only the marks stretch with the page: the text is placed by percentages,
 * and so is as large on a phone as on paper.
 */
export function frame(options: FrameOptions, marks: Content): Markup {
  const { x, y, description, height, alignWith = [], symbols } = options;
  const longest = Math.max(
    ...[y, ...alignWith].flatMap(({ ticks }) => ticks.map(({ text }) => text.length)),
    3,
  );
  const left = 30 + 7 * longest;
  const crowded = x.ticks.reduce((sum, { text }) => sum + text.length + 1, 0) > 32;
  const across = x.ticks.map(({ share, text }, k) => {
    const at = percent(share);
    const kind = crowded && k % 2 === 1 ? "minor" : "major";
    return html`<line class="rule" x1="${at}" x2="${at}" y2="${height + 4}"/><text class="${kind}" x="${at}" y="${height + 18}" text-anchor="middle">${text}</text>`;
  });
  const up = y.ticks.map(({ share, text }) => {
    const at = percent(1 - share);
    return html`<line class="rule" x1="-4" x2="100%" y1="${at}" y2="${at}"/><text x="-8" y="${at}" dy="4" text-anchor="end">${text}</text>`;
  });
  return html`<div class="plot" style="padding-left:${left}px">
<svg width="100%" height="${height}" role="img" aria-label="${description}">${across}${up}
<svg class="marks" viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none">${marks}</svg>
<rect class="edge" width="100%" height="100%"/>${symbols}
<text class="label" x="50%" y="${height + 36}" text-anchor="middle">${shortened(x.label, 40)}</text>
<text class="label" transform="translate(${13 - left} ${height / 2}) rotate(-90)" text-anchor="middle">${shortened(y.label, height / 6)}</text>
</svg></div>`;
}

function shortened(label: string, most: number): string {
  const letters = [...label];
  const half = Math.floor(most / 2);
  return letters.length > most
    ? [...letters.slice(0, half - 1), "…", ...letters.slice(-half)].join("")
    : label;
}

export interface Key {
  readonly text: string;
  readonly shape: "dot" | "speck" | "line" | "dashed" | "ring" | "patch";
  readonly colour: string;
}

export function legend(keys: readonly Key[]): Markup {
  const items = keys.map(
    ({ text, shape, colour }) =>
      html`<li><i class="${shape}" style="color:${colour}"></i>${text}</li>`,
  );
  return html`<ul class="legend">${items}</ul>`;
}
