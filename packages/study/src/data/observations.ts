import { compile, type SeriesByName, VARIABLES } from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { Observe } from "../problem/problem.ts";
import type { Table } from "../table/table.ts";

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
  table: Table,
  series: SeriesByName,
  steady: boolean,
): Observations {
  const { place } = entry;
  if (steady !== (entry.t === undefined)) {
    throw steady
      ? new InputError(`${place}.t`, "a steady problem has no time", "remove t")
      : new InputError(`${place}.t`, "this is missing", "add it as a number, or a column's name");
  }
  const column = (key: "x" | "t" | "value" | "sigma"): Float64Array => {
    const given = entry[key] ?? 0;
    if (typeof given === "string") return table.column(given, `${place}.${key}`);
    return new Float64Array(table.rows).fill(given);
  };
  const placeOf = (key: "x" | "t" | "sigma", row: number): string =>
    typeof entry[key] === "string" ? table.placeOf(row) : `${place}.${key}`;
  const [x, t, values, sigma] = (["x", "t", "value", "sigma"] as const).map(column);

  const picks = compile(entry.where?.tree ?? 1, series);
  const at = new Float64Array(VARIABLES.length);
  const [xSlot, tSlot, valueSlot] = (["x", "t", "value"] as const).map((v) => VARIABLES.indexOf(v));
  const rows = [...values.keys()].filter((row) => {
    [at[xSlot], at[tSlot], at[valueSlot]] = [x[row], t[row], values[row]];
    return picks(at);
  });
  if (rows.length === 0) {
    throw entry.where && table.rows > 0
      ? new InputError(
          entry.where.place,
          `no row of ${table.file} meets it`,
          "loosen the condition",
        )
      : new InputError(`${place}.value`, `${table.file} has no readings`, "check the file");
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

  const distinct = (all: Float64Array): number => new Set(rows.map((row) => all[row])).size;
  const along = distinct(x) > distinct(t) ? "x" : "t";
  const [outer, inner] = along === "t" ? [x, t] : [t, x];
  rows.sort(
    (a, b) =>
      outer[a] - outer[b] || inner[a] - inner[b] || values[a] - values[b] || sigma[a] - sigma[b],
  );
  const picked = (all: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, k) => all[rows[k]]);
  return {
    entry,
    along,
    starts: [...rows.keys()].filter((k) => k === 0 || outer[rows[k]] !== outer[rows[k - 1]]),
    missing: 0,
    excluded: table.rows - rows.length,
    x: picked(x),
    t: picked(t),
    values: picked(values),
    sigma: entry.sigma === undefined ? undefined : picked(sigma),
    placeOf: (key, row) => placeOf(key, rows[row]),
  };
}
