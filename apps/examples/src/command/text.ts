import { type Example, type Figure, isMet } from "../example.ts";

function aligned(table: readonly (readonly string[])[]): string[] {
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  return table.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join("  ")
      .trimEnd(),
  );
}

export function tableOf(figures: readonly Figure[]): string {
  const shown = (value?: number): string =>
    value === undefined ? "" : `${Number(value.toPrecision(12))}`;
  const rows = figures.map((figure) => [
    figure.label,
    ...[figure.paper, figure.ours, figure.expected?.[0]].map(shown),
    isMet(figure) ? "" : "MISSED",
  ]);
  return aligned([["", "paper", "ours", "expected", ""], ...rows]).join("\n");
}

/** Each paper's citation, with its examples under it. */
export function listOf(examples: ReadonlyMap<string, Example>): string {
  const width = Math.max(...[...examples.keys()].map((name) => name.length));
  const papers = new Map<string, string[]>();
  for (const [name, { title, citation = "", takes }] of examples) {
    const line = `  ${name.padEnd(width)}  ${title}${takes ? ` (--input takes ${takes})` : ""}`;
    papers.set(citation, [...(papers.get(citation) ?? []), line]);
  }
  return [...papers]
    .sort(([a], [b]) => Number(!a) - Number(!b) || a.localeCompare(b, "en"))
    .map(([citation, lines]) => [citation || "Beyond the papers", ...lines].join("\n"))
    .join("\n\n");
}
