import { type InputError, quote } from "../input-error.ts";
import { LIMITS, tooManyRows } from "../limits.ts";
import type { StudyWarning } from "../result.ts";
import { bodyOf } from "./body.ts";
import { type Cell, isMissing } from "./cell.ts";
import { type Context, cellFault, type Evidence, evidenceIn } from "./context.ts";
import { midnightsOf, parseStamp } from "./date.ts";
import { NumberColumn } from "./number-column.ts";
import { openTable } from "./open.ts";
import type { Request } from "./request.ts";
import { placeIn, type Row } from "./sheet.ts";
import { StampColumn, type Stamps } from "./stamp-column.ts";

export interface Column {
  /** NaN where a reading is missing. */
  readonly values: Float64Array;
  /** Only for dates and clock times. */
  readonly stamps?: Stamps;
}

/** The requested columns of a data file. */
export interface Table {
  readonly rows: number;
  /** In the order of the request. A date is part of its time, and has an empty place here. */
  readonly columns: readonly (Column | undefined)[];
  readonly warnings: readonly StudyWarning[];
  /** Where a row is in the file, for messages. */
  placeOf(row: number): string;
}

interface ColumnReader {
  add(cells: readonly Cell[], row: number): void;
  finish(rows: number): Column;
}

/** Reads row by row, and keeps only the numbers that are asked for. */
export async function readTable(bytes: Uint8Array, request: Request): Promise<Table> {
  const layout = await openTable(bytes, request);
  const { sheet, indices } = layout;
  const lines = new Uint32Array(sheet.lines);
  const placeOf = placesOf(sheet.name, sheet.delimiter, lines);
  let found: Evidence | undefined;
  const evidence = (): Evidence => (found ??= evidenceIn(bodyOf(layout, request.missing)));
  const readers = request.columns.map(({ name, kind }, k) => {
    if (kind === "date") return undefined;
    const context = { name, request, delimiter: sheet.delimiter, placeOf, evidence };
    const dateIndex = request.columns[k + 1]?.kind === "date" ? indices[k + 1] : undefined;
    return columnReader(context, sheet.lines, kind === "time", indices[k], dateIndex);
  });

  const warnings: StudyWarning[] = [];
  const skipped = ({ cells, line }: Row): void => {
    const message = `${placeIn(sheet, line)}: ${quote(cells.join(" "))} holds no number and was taken for units; put # before it if it is no reading.`;
    warnings.push({ code: "skipped-row", message, parameters: [] });
  };
  let rows = 0;
  for (const { cells, line } of bodyOf(layout, request.missing, skipped)) {
    if (rows === LIMITS.rows) throw tooManyRows(request.file);
    lines[rows] = line;
    for (const reader of readers) reader?.add(cells, rows);
    rows++;
  }
  return { rows, columns: readers.map((reader) => reader?.finish(rows)), warnings, placeOf };
}

/** Made apart from the sheet, so that a table does not keep the file's text alive. */
function placesOf(
  name: string,
  delimiter: string | undefined,
  lines: Uint32Array,
): Table["placeOf"] {
  return (row) => placeIn({ name, delimiter }, lines[row]);
}

function columnReader(
  context: Context,
  capacity: number,
  isTime: boolean,
  index: number,
  dateIndex?: number,
): ColumnReader {
  const { missing } = context.request;
  const values = new Float64Array(capacity).fill(Number.NaN);
  const numbers = new NumberColumn(context, values);
  const stamps = new StampColumn(context, values);
  return {
    add(cells: readonly Cell[], row: number): void {
      let cell = cells[index] ?? "";
      if (isMissing(cell, missing)) return;
      if (dateIndex !== undefined) {
        const date = cells[dateIndex] ?? "";
        if (isMissing(date, missing)) return;
        // A workbook's dates come with their midnight.
        cell = `${String(date).replace(/[T ]00:00(:00(\.0+)?)?$/, "")} ${cell}`;
      }
      if (stamps.count === 0 && numbers.add(cell, row)) return;
      if (isTime && numbers.count === 0 && stamps.add(String(cell), row)) return;
      throw unreadable(
        context,
        row,
        String(cell),
        isTime,
        stamps.count > 0 || dateIndex !== undefined,
      );
    },
    finish(rows: number): Column {
      numbers.finish();
      const form = stamps.count > 0 ? stamps.finish() : undefined;
      return { values: values.subarray(0, rows), stamps: form };
    },
  };
}

function unreadable(
  context: Context,
  row: number,
  cell: string,
  isTime: boolean,
  amongDates: boolean,
): InputError {
  const refuse = (fault: string, cure: string): InputError =>
    cellFault(context, row, cell, fault, cure);
  if (cell.startsWith("=")) {
    return refuse("is a formula with no result", "open the file in a spreadsheet and save it");
  }
  if (amongDates || (isTime && /\d:\d|\d[-/]\w+[-/]\d/.test(cell) && !parseStamp(cell))) {
    return refuse(
      "is not a date or a clock time",
      "write it as in 2021-03-04 15:30, or put # before the line",
    );
  }
  const date = parseStamp(cell)?.date;
  if (date === "" || (date && !midnightsOf(date).every(Number.isNaN))) {
    const cure = isTime ? "write all times in one way" : "correct it, as only t may hold dates";
    return refuse("is a date or a clock time, not a number", cure);
  }
  return refuse("is not a number", `correct it, or list it as missing = [${quote(cell)}]`);
}
