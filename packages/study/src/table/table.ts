import Papa from "papaparse";
import { InputError, quote, suggest } from "../input-error.ts";

/** A data file, read as named columns. */
export interface Table {
  readonly file: string;
  readonly rows: number;
  /** `place` is the key that asks for the column. */
  column(name: string, place: string): Float64Array;
  /** Where a row is in the file, for messages. */
  placeOf(row: number): string;
}

export function readTable(bytes: Uint8Array, file: string): Table {
  const [header = [], ...records] = Papa.parse<string[]>(
    new TextDecoder().decode(bytes).trim(),
  ).data;
  const placeOf = (row: number): string => `${file}, line ${row + 2}`;
  return {
    file,
    rows: records.length,
    placeOf,
    column(name: string, place: string): Float64Array {
      const index = header.indexOf(name);
      if (index < 0) {
        throw new InputError(place, `${file} has no column ${quote(name)}`, suggest(name, header));
      }
      return Float64Array.from(records, (record, row) => {
        const cell = record[index] ?? "";
        if (cell.trim() && Number.isFinite(Number(cell))) return Number(cell);
        throw new InputError(placeOf(row), `${quote(cell)} is not a number`, "correct it");
      });
    },
  };
}
