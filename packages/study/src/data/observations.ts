import { compile, namesIn, type SeriesByName, VARIABLES } from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { Observe } from "../problem/problem.ts";
import type { Readings } from "./readings.ts";

/** The rows of one [[observe]] that take part in the fit. */
export interface Observations {
  readonly entry: Observe;
  readonly x: Float64Array;
  readonly t: Float64Array;
  readonly values: Float64Array;
  readonly sigma?: Float64Array;
  /** Rows form curves, sorted along this: logs in t for each x, or profiles in x for each t. */
  readonly along: "t" | "x";
  /** The first row of each curve. */
  readonly starts: readonly number[];
  /** The rows left out because a cell was missing, and those that `where` left out. */
  readonly missing: number;
  readonly excluded: number;
  /** Where a row's x or t came from, for messages. */
  placeOf(key: "x" | "t", row: number): string;
}

export function observationsOf(
  entry: Observe,
  table: Readings,
  series: SeriesByName,
  steady: boolean,
): Observations {
  const { place } = entry;
  if (steady !== (entry.t === undefined)) {
    throw steady
      ? new InputError(`${place}.t`, "a steady problem has no time", "remove t")
      : new InputError(`${place}.t`, "this is missing", "add it as a number, or a column's name");
  }
  const column = (key: "x" | "t" | "value" | "sigma"): Float64Array =>
    table[key]?.values ?? new Float64Array(table.rows).fill(Number(entry[key] ?? 0));
  const placeOf = (key: "x" | "t" | "sigma", row: number): string =>
    typeof entry[key] === "string" ? table.placeOf(row) : `${place}.${key}`;
  const [x, t, values, sigma] = (["x", "t", "value", "sigma"] as const).map(column);

  const { rows, missing } = selectRows(entry, { x, t, value: values, sigma }, series);
  if (rows.length === 0) {
    if (entry.where && missing < table.rows) {
      const fault = `no row of ${entry.file} meets it${missing > 0 ? " and has a reading" : ""}`;
      throw new InputError(entry.where.place, fault, "loosen the condition");
    }
    const fault = `${entry.file} has no readings${missing > 0 ? ", as every row lacks a cell" : ""}`;
    throw new InputError(`${place}.value`, fault, "check the file");
  }
  for (const row of rows) {
    if (t[row] < 0) {
      const fault = `the time ${brief(t[row])} is before the start at 0`;
      throw new InputError(placeOf("t", row), fault, 'leave such rows out with where = "t >= 0"');
    }
    if (entry.scale === "log" && values[row] <= 0) {
      const fault = `the reading ${brief(values[row])} has no logarithm`;
      throw new InputError(
        table.placeOf(row),
        fault,
        'leave such rows out with where = "value > 0"',
      );
    }
    if (entry.sigma !== undefined && !(sigma[row] > 0)) {
      throw new InputError(
        placeOf("sigma", row),
        `sigma is ${brief(sigma[row])}`,
        "make it above 0",
      );
    }
  }

  const picked = (all: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, k) => all[rows[k]]);
  const distinct = (all: Float64Array): number =>
    picked(all)
      .sort()
      .reduce((count, value, k, sorted) => count + Number(value !== sorted[k - 1]), 0);
  const along = distinct(x) > distinct(t) ? "x" : "t";
  const [outer, inner] = along === "t" ? [x, t] : [t, x];
  rows.sort(
    (a, b) =>
      outer[a] - outer[b] || inner[a] - inner[b] || values[a] - values[b] || sigma[a] - sigma[b],
  );
  return {
    entry,
    along,
    starts: [...rows.keys()].filter((k) => k === 0 || outer[rows[k]] !== outer[rows[k - 1]]),
    missing,
    excluded: table.rows - rows.length - missing,
    x: picked(x),
    t: picked(t),
    values: picked(values),
    sigma: entry.sigma === undefined ? undefined : picked(sigma),
    placeOf: (key, row) => placeOf(key, rows[row]),
  };
}

/** A row with an empty cell counts as missing, unless `where` would have left it out anyway. */
function selectRows(
  { where }: Observe,
  columns: Record<"x" | "t" | "value" | "sigma", Float64Array>,
  series: SeriesByName,
): { rows: number[]; missing: number } {
  const picks = compile(where?.tree ?? 1, series);
  const names = namesIn(where?.tree ?? 1);
  const used = (["x", "t", "value"] as const)
    .filter((name) => names.has(name))
    .map((name) => ({ slot: VARIABLES.indexOf(name), values: columns[name] }));
  const all = Object.values(columns);
  const at = new Float64Array(VARIABLES.length);
  const rows: number[] = [];
  let missing = 0;
  for (let row = 0; row < columns.value.length; row++) {
    for (const { slot, values } of used) at[slot] = values[row];
    if (!at.some(Number.isNaN) && !picks(at)) continue;
    if (all.some((values) => Number.isNaN(values[row]))) missing++;
    else rows.push(row);
  }
  return { rows, missing };
}
