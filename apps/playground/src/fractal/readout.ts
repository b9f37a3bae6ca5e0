import { figure } from "@frac/study/internal";
import { element, fill } from "../element.ts";
import type { Field, Outline } from "./job.ts";
import { colourAt, valueAt } from "./palette.ts";

export function drawLegend(legend: HTMLElement, field?: Field): void {
  fill(legend);
  if (!field) return;
  const bar = element("div", { class: "bar" });
  const stops = Array.from({ length: 17 }, (_, k) => colourAt(k / 16));
  bar.style.background = `linear-gradient(to right, ${stops})`;
  const ticks = [0, 0.5, 1].map((share) => element("span", {}, figure(valueAt(field, share), 2)));
  fill(legend, bar, ...ticks);
}

export function drawFacts(list: HTMLElement, outline?: Outline, field?: Field): void {
  // Until the pieces are known not to overlap, only the similarity dimension is sure.
  const facts = {
    [`${field ? "Hausdorff" : "Similarity"} dimension`]: outline?.dimension.toFixed(3),
    "Walk dimension": field?.dimensions.walk.toFixed(3),
    "Spectral dimension": field?.dimensions.spectral.toFixed(3),
    Cells: outline?.masses.length.toLocaleString("en"),
    Vertices: field?.vertexCount.toLocaleString("en"),
  };
  const entries = Object.entries(facts).map(([name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value ?? "–")),
  );
  fill(list, ...entries);
}

/** The picture in words. */
export function captionOf(field: Field): string {
  if (field.kind === "eigenfunction")
    return `Eigenfunction ${field.number} has the eigenvalue ${figure(field.eigenvalue, 7)}.`;
  const source = field.source.map((at) => figure(Math.abs(at) < 1e-3 * field.width ? 0 : at, 3));
  const percent = Math.max(100 * field.remaining, 0).toFixed(2);
  return `At t = ${figure(field.time, 3)}, ${percent}% of the heat put at (${source.join(", ")}) remains.`;
}

export function hintOf(isSpatial: boolean, hasSource: boolean): string {
  const keys = isSpatial ? "hold Shift with the arrow keys" : "use the arrow keys";
  return [
    isSpatial && "Drag or use the arrow keys to turn the set.",
    hasSource && `To move the source, click the set or ${keys}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
