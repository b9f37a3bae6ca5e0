import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { exampleNamed, names } from "./catalogue.ts";
import { type Figure, isMet } from "./example.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: { type: "string", default: "pictures" } },
});
const chosen = positionals.includes("all") ? names : positionals;
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no example "${unknown}"; choose from all, ${names.join(", ")}.`);
  process.exit(2);
}

function print(figures: readonly Figure[]): void {
  const shown = (value?: number): string =>
    value === undefined ? "" : `${Number(value.toPrecision(12))}`;
  const rows = figures.map((f) => [
    f.label,
    ...[f.paper, f.ours, f.expected?.[0]].map(shown),
    isMet(f) ? "" : "MISSED",
  ]);
  const table = [["", "paper", "ours", "expected", ""], ...rows];
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  for (const row of table)
    console.log(
      row
        .map((cell, k) => cell.padEnd(widths[k]))
        .join("  ")
        .trimEnd(),
    );
}

for (const name of chosen.length ? [] : names)
  console.log(`${name.padEnd(28)}${(await exampleNamed(name)).title}`);
for (const name of chosen) {
  const example = await exampleNamed(name);
  console.log(`\n${[example.title, example.citation ?? []].flat().join("\n")}\n`);
  const { figures, pictures } = await example.run({ brief: false });
  print(figures);
  for (const correction of example.corrections ?? []) console.log(`- ${correction}`);
  for (const [file, contents] of Object.entries(pictures?.() ?? {})) {
    mkdirSync(join(values.out, name), { recursive: true });
    writeFileSync(join(values.out, name, file), contents);
    console.log(`drew ${join(values.out, name, file)}`);
  }
  if (!figures.every(isMet)) process.exitCode = 1;
}
