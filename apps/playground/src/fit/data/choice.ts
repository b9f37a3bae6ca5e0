import { readTable } from "@frac/study/internal";

export const TIME_UNITS = { s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };

/** What the user has said of a data file. */
export interface Choice {
  readonly file: string;
  readonly sheet?: string;
  /** For `value`, `t` and each coordinate: a column's name, or one number for all rows. */
  readonly keys: Readonly<Record<string, string | number>>;
  /** Only if the times are dates or clock times. */
  readonly unit?: keyof typeof TIME_UNITS;
}

/** By key, for the rows that have every cell. */
export type ColumnValues = Readonly<Record<string, Float64Array>>;

export async function readChosen(bytes: Uint8Array, choice: Choice): Promise<ColumnValues> {
  const { file, sheet, keys, unit } = choice;
  const named = Object.keys(keys).filter((key) => typeof keys[key] === "string");
  const { rows, columns } = await readTable(bytes, {
    ...{ file, sheet, place: file },
    columns: named.map((key) => ({
      name: String(keys[key]),
      kind: key === "t" ? "time" : "number",
      place: file,
    })),
  });
  const whole = Array.from({ length: rows }, (_, row) => row).filter((row) =>
    columns.every((column) => !Number.isNaN(column?.values[row])),
  );
  const values = Object.entries(keys).map(([key, given]) => {
    const column = columns[named.indexOf(key)];
    const all = Float64Array.from(whole, (row) => column?.values[row] ?? Number(given));
    if (!column?.stamps || !unit) return [key, all];
    const first = all.reduce((a, b) => Math.min(a, b), Infinity);
    return [key, all.map((time) => (time - first) / TIME_UNITS[unit])];
  });
  return Object.fromEntries(values);
}
