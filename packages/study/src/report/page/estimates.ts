import type { Alternative, FitResult } from "../../result.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { assignments, estimateRows, figure } from "../text.ts";
import { callout, note, section, table } from "./blocks.ts";

export function estimatesSection(result: FitResult): Markup {
  const { parameters, fixed, rms, readings, status } = result;
  const held = Object.keys(fixed).length > 0 && ` Held fixed: ${assignments(fixed, 10)}.`;
  const misfit = [`The rms residual is ${figure(rms, 4)} over ${readings} readings.`, held];
  if (Object.keys(parameters).length === 0) return html`<p>${misfit}</p>\n`;
  return section(
    status === "aborted" ? "Best estimates so far" : "Estimates",
    table(estimateRows(result)),
    note([
      misfit,
      !result.functions &&
        " The grid shift is how far an estimate would still move on an infinitely fine grid.",
    ]),
  );
}

export function correlationsSection({ correlations }: FitResult): Content {
  const names = Object.keys(correlations);
  const isKnown = names.some((a) => names.some((b) => a !== b && correlations[a][b] !== null));
  const cell = (value: number | null): Content => {
    if (value === null) return "-";
    const tint = `rgb(${value < 0 ? "213 94 0" : "0 114 178"}/${(0.4 * value ** 2).toFixed(2)})`;
    return html`<span class="tint" style="background:${tint}">${value.toFixed(3)}</span>`;
  };
  const rows = names
    .slice(1)
    .map((row, k) => [
      row,
      ...names.slice(0, -1).map((column, j) => j <= k && cell(correlations[row][column])),
    ]);
  return (
    isKnown &&
    section(
      "Correlations",
      html`<div class="compact">${table([["", ...names.slice(0, -1)], ...rows])}</div>`,
      note("Near 1 or −1, a change in one estimate can be made up for by the other."),
    )
  );
}

/** The result beside other values of the same unknowns. */
function alternatives(result: FitResult, labels: string[], others: readonly Alternative[]): Markup {
  const rows = Object.entries(result.parameters).map(([name, { value }]) => [
    name,
    ...[value, ...others.map(({ parameters }) => parameters[name])].map((v) => figure(v, 4)),
  ]);
  const rms = [result, ...others].map((fit) => figure(fit.rms, 4));
  return html`<div class="compact">${table([["", ...labels], ...rows, ["rms residual", ...rms]])}</div>`;
}

export function comparisonSection(result: FitResult): Content {
  if (!result.comparison) return undefined;
  const { classical, supported, message, pValue } = result.comparison;
  return section(
    "Is a fractional order needed?",
    supported === null
      ? callout("doubt", "Undecided.", message)
      : callout("plain", supported ? "Supported." : "Not supported.", message),
    alternatives(result, ["fractional", "classical"], [classical]),
    note([
      "The classical model is the best fit with every fitted order held at 1.",
      classical.status !== "converged" && ` Its search did not converge (${classical.status}).`,
      pValue !== null &&
        ` If it were true, the chance of so large a gain from noise alone would be ${pValue < 1e-4 ? "below 0.0001" : figure(pValue, 2)}.`,
    ]),
  );
}

export function minimaSection(result: FitResult): Content {
  const { otherMinima } = result;
  const labels = ["best", ...otherMinima.map((_, k) => `minimum ${k + 2}`)];
  return (
    otherMinima.length > 0 &&
    section(
      "Other minima",
      alternatives(result, labels, otherMinima),
      note("Searches from other starts came to rest here. The intervals cover only the best."),
    )
  );
}

export function countsSection({ data }: FitResult): Content {
  const rows = data.map(({ file, column, used, missing, excluded, rms, autocorrelation }) => [
    ...[column, file, used, missing, excluded],
    ...[figure(rms, 4), autocorrelation?.toFixed(2) ?? "-"],
  ]);
  const header = ["column", "file", "used", "missing", "excluded", "rms", "autocorrelation"];
  return rows.length > 0 && section("Readings", table([header, ...rows], 2));
}
