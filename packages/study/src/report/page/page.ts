import type { SelfSimilarSet } from "@frac/ifs-graphs";
import { joinPoints, placeAt, pointsOf } from "../../model/points.ts";
import type { FitResult, SolveResult } from "../../result.ts";
import type { Field, Figures, Places } from "../field.ts";
import type { FittedSet } from "../fitted-sets.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { plain, valueRows } from "../text.ts";
import { callout, note, section, table } from "./blocks.ts";
import {
  comparisonSection,
  correlationsSection,
  countsSection,
  estimatesSection,
  minimaSection,
} from "./estimates.ts";
import { functionsSection } from "./functions.ts";
import { regularizationSection } from "./l-curve.ts";
import { provenanceSection } from "./provenance.ts";
import { readingsSection } from "./readings.ts";
import { solutionSection } from "./solution.ts";
import { STYLE } from "./style.ts";

export interface PageParts {
  readonly result: FitResult | SolveResult;
  readonly sets: readonly FittedSet[];
  readonly field?: Field;
  readonly figures: Figures;
  readonly set?: SelfSimilarSet;
  /** What could not be drawn, and why. */
  readonly omissions: readonly string[];
  readonly command?: readonly string[];
}

/** More sensors than this, drawn as lines, would hide the field. */
const MOST_LOGS = 60;

/** The whole of report.html. */
export function pageOf(parts: PageParts): string {
  const { result, sets, field, figures, set, omissions, command } = parts;
  const isFit = "parameters" in result;
  const title = plain(result.title || result.run.file);
  const sections: Content = isFit
    ? [
        estimatesSection(result),
        functionsSection(result, set),
        regularizationSection(result),
        comparisonSection(result),
        minimaSection(result),
        correlationsSection(result),
        readingsSection(sets),
        countsSection(result),
        field && solutionSection(field, measuredPlaces(sets), figures),
      ]
    : [
        section("Values", table(valueRows(result), 0), note(GRID_SHIFT)),
        field && solutionSection(field, askedPlaces(result), figures),
      ];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
${STYLE}
</head>
<body><main>
<header><p class="kind">frac ${isFit ? "fit" : "solve"}</p><h1>${title}</h1></header>
${standing(result)}${omissions.map((text) => callout("plain", "Left out.", text))}
${sections}${provenanceSection(result, command)}
</main></body>
</html>
`.source;
}

const GRID_SHIFT = "The grid shift is how far u would still move on an infinitely fine grid.";

/** The status and the warnings, which come before any number. */
function standing({ status, message, warnings }: FitResult | SolveResult): Markup {
  const others = warnings.filter(({ code }) => code !== status);
  const count = `${others.length} warning${others.length === 1 ? "" : "s"}`;
  const lead = status === "aborted" ? "Unfinished." : `Not converged (${status}).`;
  return html`${
    status === "converged"
      ? callout("good", others.length > 0 ? `Converged, with ${count}.` : "Converged.", message)
      : callout("bad", lead, message)
  }${others.map((warning) => callout("doubt", `Warning (${warning.code}).`, warning.message))}`;
}

function measuredPlaces(sets: readonly FittedSet[]): Places {
  const logged = sets.filter(
    ({ data, featured }) =>
      data.along === "t" &&
      data.starts.length <= MOST_LOGS &&
      featured.every(({ rows }) => data.t[rows[0]] < data.t[rows[1] - 1]),
  );
  const logs = logged.flatMap(({ data }) =>
    data.starts.map((row, k) => ({
      place: placeAt(data, row),
      from: data.t[row],
      to: data.t[(data.starts[k + 1] ?? data.t.length) - 1],
    })),
  );
  const single = sets.filter((set) => !logged.includes(set)).map(({ data }) => data);
  return { name: "where measured", logs, ...joinPoints(single) };
}

function askedPlaces({ values }: SolveResult): Places {
  return {
    name: "where asked for",
    logs: [],
    ...pointsOf(values.map((value) => ({ ...value, t: value.t ?? 0 }))),
  };
}
