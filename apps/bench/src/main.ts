import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.ts";
import { describeMachine } from "./machine.ts";
import { describe, type Results, type Row } from "./record.ts";

function filesIn(folder: string): [string, URL][] {
  const url = new URL(`${folder}/`, import.meta.url);
  return readdirSync(url).map((file) => [file.replace(/\.ts$/, ""), new URL(file, url)]);
}

async function rowsOf(name: string, file: URL): Promise<Row[]> {
  const rows: Row[] = [];
  const add = (row: Row): void => {
    rows.push(row);
    console.log(describe(row).replace(/^/gm, "  "));
  };
  process.stdout.write(`\n${name}: `);
  const child = fork(new URL("run-case.ts", import.meta.url), [file.href], {
    serialization: "advanced",
  });
  child.on("message", add);
  const [code, signal] = await once(child, "close");
  if (code !== 0)
    add({ kind: "failed", label: name, met: false, message: `it ended with ${code ?? signal}` });
  return rows;
}

function chosen(): { names: string[]; out: string } {
  try {
    const options = { out: { type: "string", default: "bench-results" } } as const;
    const { values, positionals } = parseArgs({ allowPositionals: true, options });
    const unknown = positionals.find((name) => !files.has(name));
    if (unknown) throw new Error(`There is no benchmark "${unknown}"`);
    return {
      names: positionals.length ? positionals : cases.map(([name]) => name),
      out: values.out,
    };
  } catch (error) {
    const names = [...files.keys()].join(", ");
    console.error(`${(error as Error).message}. Give --out DIR, and any of ${names}.`);
    process.exit(2);
  }
}

// The surveys count successes and not seconds. They take long, and so run only by name.
const cases = filesIn("cases");
const files = new Map([...cases, ...filesIn("surveys")]);
const { names, out } = chosen();
const benchmarks: Record<string, Row[]> = {};
const results: Results = {
  version: 1,
  date: new Date().toISOString(),
  machine: describeMachine(),
  benchmarks,
};
console.log(results.machine);
mkdirSync(out, { recursive: true });
for (const name of names) {
  benchmarks[name] = await rowsOf(name, files.get(name) as URL);
  writeFileSync(join(out, "results.json"), `${JSON.stringify(results, null, 2)}\n`);
  writeFileSync(join(out, "chart.svg"), chartOf(results));
}
const rows = Object.values(benchmarks).flat();
const [missed, missing] = [
  rows.filter(({ met }) => !met),
  rows.filter(({ kind }) => kind === "missing"),
];
console.log(
  `\n${rows.length} rows: ${missed.length} missed, ${missing.length} missing. See ${out}.`,
);
process.exitCode = missed.length ? 1 : 0;
