import {
  compile,
  namesIn,
  type SeriesByName,
  VARIABLES,
  type Variable,
} from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import { axesOf, type Coordinate, type PlacedPoints } from "../model/points.ts";
import type { Observe } from "../problem/observe.ts";
import type { Readings } from "./readings.ts";

/** The rows of one [[observe]] that take part in the fit. */
export interface Observations extends PlacedPoints {
  readonly entry: Observe;
  readonly values: Float64Array;
  readonly sigma?: Float64Array;
  /** Rows form curves, sorted along this: logs in t for each place, or profiles for each t. */
  readonly along: "t" | Coordinate;
  /** The column that `along` names. */
  readonly positions: Float64Array;
  /** The first row of each curve. */
  readonly starts: readonly number[];
  /** The rows left out because a cell was missing, and those that `where` left out. */
  readonly missing: number;
  readonly excluded: number;
}

type Key = Coordinate | "t" | "value" | "sigma";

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
  const column = (key: Key): Float64Array =>
    table[key]?.values ?? new Float64Array(table.rows).fill(Number(entry[key] ?? 0));
  const placeOf = (key: Key, row: number): string =>
    typeof entry[key] === "string" ? table.placeOf(row) : `${place}.${key}`;
  const [x, t, values, sigma] = (["x", "t", "value", "sigma"] as const).map(column);
  const axes = axesOf(entry);
  const places = axes.map((key) => (key === "x" ? x : column(key)));
  const named = (pick: (all: Float64Array) => Float64Array): { x: Float64Array } =>
    Object.fromEntries(axes.map((key, k) => [key, pick(places[k])])) as { x: Float64Array };

  const { rows, missing } = selectRows(
    entry,
    { ...named((all) => all), t, value: values, sigma },
    series,
  );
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
  const counts = [t, ...places].map(distinct);
  const most = counts.indexOf(Math.max(...counts));
  const along = most === 0 ? "t" : axes[most - 1];
  const outer = [t, ...places].filter((_, k) => k !== most);
  const keys = [...outer, [t, ...places][most], values, sigma];
  rows.sort((a, b) => {
    for (const key of keys) if (key[a] !== key[b]) return key[a] - key[b];
    return 0;
  });
  return {
    entry,
    along,
    positions: picked(keys[outer.length]),
    starts: [...rows.keys()].filter(
      (k) => k === 0 || outer.some((key) => key[rows[k]] !== key[rows[k - 1]]),
    ),
    missing,
    excluded: table.rows - rows.length - missing,
    ...named(picked),
    t: picked(t),
    values: picked(values),
    sigma: entry.sigma === undefined ? undefined : picked(sigma),
    placeOf: (key, row) => placeOf(key, rows[row]),
  };
}

/** A row with an empty cell counts as missing, unless `where` would have left it out anyway. */
function selectRows(
  { where }: Observe,
  columns: Partial<Record<Key, Float64Array>> & { value: Float64Array },
  series: SeriesByName,
): { rows: number[]; missing: number } {
  const picks = compile(where?.tree ?? 1, series);
  const names = namesIn(where?.tree ?? 1);
  const used = Object.entries(columns)
    .filter(([name]) => names.has(name))
    .map(([name, values]) => ({ slot: VARIABLES.indexOf(name as Variable), values }));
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
