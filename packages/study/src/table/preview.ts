import { InputError } from "../input-error.ts";
import { type Cell, isMissing, looksLikeReading, tidy } from "./cell.ts";
import { parseStamp } from "./date.ts";
import { isReadable, topOf } from "./header.ts";
import { parseNumber } from "./number.ts";
import { sheetsOf } from "./open.ts";
import { filledWidth, type Row, type Sheet } from "./sheet.ts";

const SHOWN_ROWS = 5;
/** The names may have two rows of units below them. */
const HEADER_ROWS = 3;

/** The top of a table, for someone who has yet to choose its columns. */
export interface TablePreview {
  /** Its title, in a workbook. */
  readonly sheet?: string;
  readonly columns: readonly {
    /** As a problem file asks for it: by name, or as "#2" if it has none of its own. */
    readonly name: string;
    readonly holds: "numbers" | "stamps" | "text";
  }[];
  readonly rows: readonly (readonly string[])[];
}

interface Guess extends TablePreview {
  readonly score: number;
}

/** The table of a text file, or one for each sheet of a workbook that has readings. */
export async function previewTables(bytes: Uint8Array, file: string): Promise<TablePreview[]> {
  const sheets = await sheetsOf(bytes, file);
  const found = Array.isArray(sheets)
    ? sheets
        .flatMap((sheet) => guessAt(sheet) ?? [])
        .sort((a, b) => b.score - a.score)
        .slice(0, 1)
    : [...sheets].flatMap(([title, sheet]) => guessAt(sheet, title) ?? []);
  if (found.length === 0) {
    throw new InputError(file, "this has no rows of readings", "choose a table of numbers");
  }
  return found.map(({ score: _, ...table }) => table);
}

function guessAt(sheet: Sheet, title?: string): Guess | undefined {
  const top = [...topOf(sheet)];
  // The later rows are the least likely to be a preamble.
  const numeric = top.filter(({ marker, cells }) => !marker && cells.some(looksLikeReading));
  const sample = numeric.slice(numeric.length >> 1);
  if (sample.length === 0) return undefined;
  const width = sample.map(({ cells }) => filledWidth(cells)).sort((a, b) => a - b)[
    Math.floor(0.9 * sample.length)
  ];
  const kinds = Array.from({ length: width }, (_, k) =>
    kindOf(sample.map(({ cells }) => cells[k] ?? "")),
  );
  const read = [...kinds.keys()].filter((k) => kinds[k] !== "text");
  const start = top.findIndex(
    ({ marker, cells }) =>
      !marker &&
      cells.some(looksLikeReading) &&
      read.every((k) => isReadable(cells[k] ?? (sheet.delimiter ? "?!" : ""))),
  );
  if (read.length === 0 || start < 0) return undefined;

  // The last columns may have a name and no readings.
  const widest = sheet.delimiter ? Math.max(top[start].cells.length, width) : Infinity;
  const header = headerAmong(top.slice(Math.max(start - HEADER_ROWS, 0), start), width, widest);
  const names = (header?.cells ?? []).map(tidy);
  const isOwn = (name = ""): boolean =>
    name !== "" && names.indexOf(name) === names.lastIndexOf(name);
  const rows = top
    .slice(start)
    .filter(({ marker }) => !marker)
    .slice(0, SHOWN_ROWS);
  return {
    sheet: title,
    columns: kinds.map((holds, k) => ({ name: isOwn(names[k]) ? names[k] : `#${k + 1}`, holds })),
    rows: rows.map(({ cells }) => kinds.map((_, k) => String(cells[k] ?? ""))),
    score: 4 * Number(width > 1) + Number(header !== undefined) + (2 * read.length) / width,
  };
}

function kindOf(cells: readonly Cell[]): TablePreview["columns"][number]["holds"] {
  const given = cells.filter((cell) => !isMissing(cell));
  const mostly = (parse: (cell: string) => unknown): boolean =>
    2 * given.filter((cell) => parse(String(cell))).length > given.length;
  if (mostly(parseNumber)) return "numbers";
  return mostly(parseStamp) ? "stamps" : "text";
}

/** The first row of words that spans the table. Failing that, names may be numbers, or a comment. */
function headerAmong(rows: readonly Row[], width: number, widest: number): Row | undefined {
  const spanning = rows.filter(
    ({ cells }) => filledWidth(cells) >= width && filledWidth(cells) <= widest,
  );
  const plain = spanning.filter(({ marker }) => !marker);
  return (
    plain.find(({ cells }) => !cells.some(looksLikeReading)) ?? plain.at(-1) ?? spanning.at(-1)
  );
}
