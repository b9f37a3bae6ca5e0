import Papa from "papaparse";
import { axesOf } from "../model/points.ts";
import type { FitResult, FunctionReport, SolveResult } from "../result.ts";
import type { Field } from "./field.ts";
import { type FittedSet, residualsOf } from "./fitted-sets.ts";
import { plain } from "./text.ts";

type Cell = string | number | null | undefined;

/** How a spreadsheet's formula starts, also where it takes a semicolon to end a cell. */
const FORMULA = /(?<=^|;)(?=[\s"]*[=+\-@])/g;

/** Rows are joined this many at a time, since a string for each takes several times their text. */
const BLOCK = 1024;

function cellOf(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  return Papa.unparse([[plain(cell).replace(FORMULA, "'")]]);
}

function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(cellOf).join()}\n`).join("");
}

export function estimatesCsv({ parameters, status }: FitResult): string {
  return csv([
    ["parameter", "estimate", "standard_error", "low_95", "high_95", "grid_shift", "status"],
    ...Object.entries(parameters).map(([name, { value, standardError, interval, gridShift }]) => [
      ...[name, value, standardError],
      ...[...interval, gridShift, status],
    ]),
  ]);
}

export function correlationsCsv({ correlations }: FitResult): string {
  const names = Object.keys(correlations);
  return csv([
    ["parameter", ...names],
    ...names.map((row) => [row, ...names.map((column) => correlations[row][column])]),
  ]);
}

/** A table for each function, by file name. */
export function functionCsvs({ functions = {}, status }: FitResult): Record<string, string> {
  const files = functionFiles(Object.keys(functions));
  return Object.fromEntries(
    Object.values(functions).map((found, k) => [files[k], functionCsv(found, status)]),
  );
}

export function functionFiles(names: readonly string[]): string[] {
  // F and f would be one file on many disks.
  return names.map((name, k) => {
    const copy = names
      .slice(0, k)
      .filter((other) => other.toLowerCase() === name.toLowerCase()).length;
    return `function-${name}${copy > 0 ? `-${copy + 1}` : ""}.csv`;
  });
}

function functionCsv({ grid, values, band, blind }: FunctionReport, status: string): string {
  return csv([
    [...Object.keys(grid), "value", "lower", "upper", "blind", "status"],
    ...values.map((value, k) => [
      ...Object.values(grid).map((axis) => axis[k]),
      ...[value, band?.lower[k], band?.upper[k], blind && Number(blind[k]), status],
    ]),
  ]);
}

export function valuesCsv({ values, grid, status }: SolveResult): string {
  const axes = axesOf(values[0]);
  const time = (cell: Cell): Cell[] => (grid.end === undefined ? [] : [cell]);
  return csv([
    [...axes, ...time("t"), "u", "grid_shift", "status"],
    ...values.map((row) => [
      ...axes.map((key) => row[key]),
      ...time(row.t),
      row.u,
      row.gridShift,
      status,
    ]),
  ]);
}

export function fieldCsv({ places, t, u }: Field): string {
  const axes = axesOf(places[0]);
  const rows = Array.from(u, (value, k) => [
    ...axes.map((key) => places[k % places.length][key]),
    ...(t ? [t[Math.floor(k / places.length)]] : []),
    Number(value.toPrecision(7)),
  ]);
  return csv([[...axes, ...(t ? ["t"] : []), "u"], ...rows]);
}

export function fittedCsv(sets: readonly FittedSet[], steady: boolean): string {
  const place = [...axesOf(sets[0].data), ...(steady ? [] : ["t" as const])];
  const header = [
    "observe",
    "column",
    ...place,
    "measured",
    "sigma",
    "fitted",
    "residual",
    "classical",
  ];
  const blocks = sets.flatMap(({ data, fitted, classical }, k) => {
    const columns = [
      ...place.map((key) => data[key]),
      ...[data.values, data.sigma, fitted?.values],
      ...[fitted && residualsOf(data, fitted), classical?.values],
    ];
    // There may be millions of rows, so their text is escaped once.
    const name = `${k + 1},${cellOf(data.entry.value)}`;
    const lineOf = (row: number): string =>
      `${name},${columns.map((column) => cellOf(column?.[row])).join()}\n`;
    const rows = data.values.length;
    return Array.from({ length: Math.ceil(rows / BLOCK) }, (_, block) => {
      const length = Math.min(BLOCK, rows - block * BLOCK);
      return Array.from({ length }, (_, row) => lineOf(block * BLOCK + row)).join("");
    });
  });
  return [csv([header]), ...blocks].join("");
}
