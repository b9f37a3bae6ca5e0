import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mittagLeffler } from "@frac/fractional-ops";
import { type Bench, type Benchmark, median } from "../bench.ts";
import { loggerCsv } from "../inputs/logger.ts";
import { benchFile, command } from "../machine.ts";
import { outputOf } from "../programs.ts";

interface Usage {
  readonly seconds: number;
  readonly mebibytes: number;
}

interface Dimension {
  readonly name: string;
  /** So small that it costs nothing; the usual size; and about ten times that. */
  readonly sizes: readonly [empty: number, usual: number, large: number];
  readonly rounds: number;
  /** Writes a problem of that size, and gives the command's arguments. */
  prepare(size: number): string[];
}

const folder = mkdtempSync(join(tmpdir(), "frac-growth-"));
process.once("exit", () => rmSync(folder, { recursive: true, force: true }));

function written(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function solveOnInterval(cells: number, steps: number): string[] {
  const problem = `version = 1
domain = { kind = "interval", x = [0, 1], cells = ${cells} }
equation = { time_order = 0.7, diffusivity = "0.1 + 0.1 * x", source = "sin(20 * t)" }
boundary = { all = { value = 0 } }
time = { end = 1, steps = ${steps} }`;
  return ["solve", written(`interval-${cells}-${steps}.toml`, problem), "--at", "x=0.5,t=1"];
}

/** The grid and the single thread are stated, so that only the rows change. */
function fitRows(rows: number): string[] {
  const mode = (t: number): number => mittagLeffler(-0.1 * Math.PI ** 2 * t ** 0.7, { alpha: 0.7 });
  written(`rows-${rows}.csv`, loggerCsv(rows, mode));
  const problem = `version = 1
domain = { kind = "interval", x = [0, 1], cells = 64 }
equation = { time_order = "order", diffusivity = "D", initial = "sin(pi * x)" }
boundary = { all = { value = 0 } }
time = { steps = 400 }
parameters = { order = { guess = 0.8, min = 0.3, max = 1 }, D = { guess = 0.2, min = 0 } }
observe = [{ file = "rows-${rows}.csv", x = 0.5, t = "t", value = "u" }]`;
  return ["fit", written(`rows-${rows}.toml`, problem), "--backend", "serial"];
}

const verticesAt = (level: number): number => (3 ** (level + 1) + 3) / 2;

function solveOnGasket(vertices: number): string[] {
  const level = Math.round(Math.log(2 * vertices - 3) / Math.log(3)) - 1;
  const problem = `version = 1
domain = { kind = "fractal", preset = "gasket", level = ${level} }
equation = { time_order = 0.7, reaction = "1 + x", source = 1 }
boundary = { all = { value = 0 } }
time = { end = 1, steps = 20 }`;
  return ["solve", written(`gasket-${level}.toml`, problem), "--at", "x=0.5,y=0,t=1"];
}

const DIMENSIONS: Dimension[] = [
  {
    // A thousand cells take less memory than two runs differ by.
    ...{ name: "cells", sizes: [8, 20_000, 200_000], rounds: 3 },
    prepare: (cells) => solveOnInterval(cells, 200),
  },
  {
    ...{ name: "steps", sizes: [8, 20_000, 200_000], rounds: 3 },
    prepare: (steps) => solveOnInterval(200, steps),
  },
  { name: "rows", sizes: [50, 10_000, 100_000], rounds: 3, prepare: fitRows },
  {
    ...{ name: "rows with --out", sizes: [50, 100_000, 1_000_000], rounds: 1 },
    prepare: (rows) => [...fitRows(rows), "--out", join(folder, "report")],
  },
  {
    ...{ name: "vertices", sizes: [verticesAt(2), verticesAt(10), verticesAt(12)], rounds: 3 },
    prepare: solveOnGasket,
  },
];

function usageOf(args: readonly string[]): Usage {
  const probe = ["--require", benchFile("usage.cjs")];
  const lines = outputOf(process.execPath, [...probe, command, ...args]).split("\n");
  return JSON.parse(lines[lines.length - 1]);
}

function measure(bench: Bench, { name, sizes, rounds, prepare }: Dimension): void {
  const commands = sizes.map(prepare);
  const runs = Array.from({ length: rounds }, () => commands.map(usageOf));
  const [, from, to] = sizes;
  const atMost = (to * Math.log(to)) / (from * Math.log(from));
  for (const [key, what, unit] of [
    ["seconds", "Time", "s"],
    ["mebibytes", "Memory", "MiB"],
  ] as const) {
    const [empty, ...full] = sizes.map((_, k) => median(runs.map((run) => run[k][key])));
    const [usual, large] = full.map((value) => value - empty);
    bench.figure({ label: `${what}, ${from} ${name}`, value: usual, unit });
    bench.figure({ label: `${what}, ${to} ${name}`, value: large, unit });
    // A cost too small to measure must not pass as one that does not grow.
    const value = usual > 0 ? large / usual : Infinity;
    bench.figure({ label: `Growth of ${what.toLowerCase()}, ${name}`, value, unit: "×", atMost });
  }
}

export default {
  title: "Processor time and peak resident memory of the command, net of a run of trifling size",
  run(bench: Bench): void {
    for (const dimension of DIMENSIONS) measure(bench, dimension);
  },
} satisfies Benchmark;
