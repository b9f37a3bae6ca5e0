import { depthColour, rangeOf, shareOf, valueColour } from "@frac/ifs-graphs/internal";
import type { Field } from "./job.ts";

/** Viridis, less the end that the dark canvas would swallow. */
export function colourAt(share: number): string {
  return valueColour(0.2 + 0.8 * share);
}

/** Heat is coloured by its square root, so that the front shows beside the peak. */
function powerOf({ kind }: Field): number {
  return kind === "heat" ? 2 : 1;
}

/** The value that has the colour at a share of the legend. */
export function valueAt(field: Field, share: number): number {
  const [low, high] = field.range;
  return low + (high - low) * share ** powerOf(field);
}

export function fieldColours(field: Field): string[] {
  const root = 1 / powerOf(field);
  return Array.from(field.values, (value) =>
    colourAt(Math.max(shareOf(value, field.range), 0) ** root),
  );
}

/** For a set alone: far cells fade towards the background. */
export function plainColours(depths: Float64Array): string[] {
  const range = rangeOf(depths);
  return Array.from(depths, (depth) => depthColour(0.5 - 0.5 * shareOf(depth, range)));
}

/** A colour as #rrggbb, on a face with a share of the light. */
export function lit(colour: string, light: number): string {
  if (light === 1) return colour;
  const packed = Number.parseInt(colour.slice(1), 16);
  const channels = [16, 8, 0].map((bits) =>
    Math.round(((packed >> bits) & 255) * (0.6 + 0.4 * light)),
  );
  return `rgb(${channels})`;
}
