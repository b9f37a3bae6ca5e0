import type { Field, Figures, Places } from "../field.ts";
import type { Markup } from "../markup.ts";
import { callout, note, section } from "./blocks.ts";

export function solutionSection(field: Field, places: Places, figures: Figures): Markup {
  const lost = field.u.reduce((sum, u) => sum + Number(!Number.isFinite(u)), 0);
  if (lost === field.u.length) {
    return section("Solution", callout("bad", "Not finite.", "There is nothing to draw."));
  }
  return section(
    "Solution",
    figures(field, places),
    lost > 0 && note("The solution has no colour where it is not finite."),
  );
}
