import { axesOf } from "../../model/points.ts";
import type { FitResult, SolveResult } from "../../result.ts";
import { html, type Markup } from "../markup.ts";
import { assignments, describeGrid, describeSolves } from "../text.ts";
import { section } from "./blocks.ts";

function commandOf(result: FitResult | SolveResult): string[] {
  const { file, set } = result.run;
  const fixed = Object.entries(set).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  if ("parameters" in result) {
    const { intervals, loss, seed, start } = result.settings;
    const flags = ["--intervals", intervals, "--loss", loss, "--seed", String(seed)];
    return [
      "frac",
      "fit",
      file,
      ...fixed,
      ...flags,
      ...(start === "guess" ? [] : ["--start", start]),
    ];
  }
  const at = result.values.flatMap((value) => {
    const keys = [...axesOf(value), ...(value.t === undefined ? [] : ["t" as const])];
    return ["--at", keys.map((key) => `${key}=${value[key]}`).join()];
  });
  return ["frac", "solve", file, ...fixed, ...at];
}

/** As a POSIX shell needs it, to take it for one word and nothing more. */
function quoted(word: string): string {
  return /^[\w.,:/=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function provenanceSection(
  result: FitResult | SolveResult,
  command: readonly string[] = commandOf(result),
): Markup {
  const { frac, file, problem, set } = result.run;
  const facts = [
    ["Version", `frac ${frac}, result format ${result.version}`],
    ["Grid", describeGrid(result.grid)],
  ];
  if (Object.keys(set).length > 0) facts.push(["Set", assignments(set, 17)]);
  if ("parameters" in result) {
    const settings = Object.entries(result.settings)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${key} = ${value}`);
    facts.push(["Settings", settings.join(", ")], ["Solves", describeSolves(result)]);
  }
  return section(
    "To repeat this run",
    html`<pre>${command.map(quoted).join(" ")}</pre>
<dl>${facts.map(([name, text]) => html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>
<h3>${file}</h3>
<pre>\n${problem}</pre>`,
  );
}
