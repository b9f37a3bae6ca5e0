import { InputError } from "../input-error.ts";
import type { DataEntry } from "../problem/schema.ts";
import { fold } from "../table/cell.ts";
import { parseNumber } from "../table/number.ts";
import type { ColumnRequest, Request } from "../table/request.ts";
import { type Column, readTable, type Table } from "../table/table.ts";

/** Gives the bytes of a data file that a problem names. `place` is the key that names it. */
export type Reader = (file: string, place: string) => Uint8Array | Promise<Uint8Array>;

const KEYS = ["t", "x", "y", "z", "value", "sigma"] as const;
type Key = (typeof KEYS)[number];

/** A series or an observation. */
type Entry = DataEntry & Partial<Record<Key, string | number>> & { readonly place: string };

/** The columns that one entry names, by their keys. */
export interface Readings extends Omit<Table, "columns">, Readonly<Partial<Record<Key, Column>>> {}

/** Each entry's readings, or its fault. Entries that share a file share one pass over it. */
export async function readEntries(
  entries: readonly Entry[],
  read: Reader,
): Promise<(Readings | InputError)[]> {
  const results = new Map<Entry, Readings | InputError>();
  for (const sharing of groupBy(entries, ({ file }) => file)) {
    const bytes = await orFault(() => read(sharing[0].file, `${sharing[0].place}.file`));
    const readGroup = async (group: readonly Entry[]): Promise<void> => {
      const found =
        bytes instanceof InputError ? bytes : await orFault(() => together(bytes, group));
      if (found instanceof InputError && group.length > 1) {
        // One entry's fault is not the others'.
        for (const entry of group) await readGroup([entry]);
        return;
      }
      for (const [k, entry] of group.entries()) {
        results.set(entry, found instanceof InputError ? found : found[k]);
      }
    };
    for (const group of groupBy(sharing, (entry) => JSON.stringify(formOf(entry)))) {
      await readGroup(group);
    }
  }
  return entries.map((entry) => results.get(entry) as Readings | InputError);
}

export async function orFault<T>(attempt: () => T | Promise<T>): Promise<T | InputError> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function groupBy(entries: readonly Entry[], keyOf: (entry: Entry) => string): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries)
    groups.set(keyOf(entry), [...(groups.get(keyOf(entry)) ?? []), entry]);
  return [...groups.values()];
}

/** The entry's marks of a missing reading. A number is one in quotes too. */
function marksOf({ missing = [] }: Entry): (string | number)[] {
  return [missing].flat().map((mark) => parseNumber(String(mark))?.value ?? mark);
}

function formOf(entry: Entry): Omit<Request, "file" | "place" | "columns"> {
  const { sheet, decimal, date_order: dateOrder } = entry;
  const words = marksOf(entry).filter((mark) => typeof mark === "string");
  return { sheet, decimal, dateOrder, missing: words.map(fold) };
}

async function together(bytes: Uint8Array, entries: readonly Entry[]): Promise<Readings[]> {
  const columns: ColumnRequest[] = [];
  const known = new Map<string, number>();
  const indexOf = (entry: Entry, key: Key, name: string): number => {
    const kind = key === "t" ? "time" : "number";
    const date = key === "t" ? entry.date : undefined;
    const id = JSON.stringify([name, kind, date]);
    if (!known.has(id)) {
      known.set(id, columns.length);
      columns.push({ name, kind, place: `${entry.place}.${key}` });
      if (date !== undefined)
        columns.push({ name: date, kind: "date", place: `${entry.place}.date` });
    }
    return known.get(id) as number;
  };
  const wanted = entries.map((entry) =>
    KEYS.flatMap((key) => {
      const name = entry[key];
      return typeof name === "string" ? [{ key, index: indexOf(entry, key, name) }] : [];
    }),
  );
  const [first] = entries;
  const request = { ...formOf(first), file: first.file, place: first.place, columns };
  const { columns: found, ...table } = await readTable(bytes, request);
  return entries.map((entry, k) => {
    const own = wanted[k].map(({ key, index }) => [
      key,
      masked(found[index] as Column, entry, key),
    ]);
    return { ...table, ...Object.fromEntries(own) };
  });
}

/** Blanks a logger's codes. 0 or 999 may well be a real time or place, but -9999 is not. */
function masked(column: Column, entry: Entry, key: Key): Column {
  const isReading = key === "value" || key === "sigma";
  const codes = marksOf(entry).filter(
    (mark) => typeof mark === "number" && (isReading || mark <= -999),
  );
  if (codes.length === 0 || column.stamps) return column;
  return { values: column.values.map((value) => (codes.includes(value) ? Number.NaN : value)) };
}
