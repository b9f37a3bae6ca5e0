import { InputError, quote } from "../input-error.ts";
import { fold, isMissing, looksLikeReading, looksLikeUnit } from "./cell.ts";
import type { Layout } from "./header.ts";
import { filledWidth, placeIn, type Row } from "./sheet.ts";

/** Some loggers put the units on one row, and the kind of average on the next. */
const UNIT_ROWS = 3;

/**
 * The rows of readings: not comments, units, or the header again where files were joined. Every
 * row's cells are under their own names. `skipped` hears of text that may not have been units.
 */
export function* bodyOf(
  layout: Layout,
  missing: readonly string[] = [],
  skipped?: (row: Row) => void,
): Generator<Row> {
  const { sheet, header, start, width, indices } = layout;
  const needed = Math.max(...indices) + 1;
  let unitRows = header ? UNIT_ROWS : 0;
  let sawUnits = false;
  let shortest: Row | undefined;
  for (const row of sheet.rows()) {
    if (row.line < start || row.marker) continue;
    const { cells } = row;
    if (row.misquoted) {
      const cure = 'close it, or write "" for one inside a quoted cell';
      throw new InputError(placeIn(sheet, row.line), "a quotation mark is out of place", cure);
    }
    if (header && cells[indices[0]] === header.cells[indices[0]] && isHeader(row, header)) {
      unitRows = UNIT_ROWS;
      continue;
    }
    // A rule under the header, or dashes for columns that have no unit.
    if (unitRows > 0 && cells.every((cell) => /^[-=–]*$/.test(String(cell)))) continue;
    if (unitRows > 0 && isText(row, missing)) {
      sawUnits ||= cells.some(looksLikeUnit);
      if (!sawUnits) skipped?.(row);
      unitRows--;
      continue;
    }
    unitRows = 0;
    if (sheet.delimiter && cells.length > width && spills(layout, row)) throw ragged(layout, row);
    if (sheet.delimiter && cells.length < width) {
      if (sheet.delimiter === " " || cells.length < needed) throw ragged(layout, row);
      if (!shortest || cells.length < shortest.cells.length) shortest = row;
    }
    yield row;
  }
  if (shortest && !lacksOnlyRemarks(layout, shortest)) throw ragged(layout, shortest);
}

function isHeader({ cells }: Row, header: Row): boolean {
  return header.cells.every((cell, k) => fold(cell) === fold(cells[k] ?? ""));
}

/** One number anywhere makes it a row of readings, to be read or refused. */
function isText({ cells }: Row, missing: readonly string[]): boolean {
  return !cells.some(looksLikeReading) && !cells.every((cell) => isMissing(cell, missing));
}

/** Past the last name there may be empty cells, a comment, or remarks in columns without a name. */
function spills({ header, width }: Layout, { cells }: Row): boolean {
  const extra = cells.slice(width, filledWidth(cells));
  if (extra.length === 0 || String(extra[0]).startsWith("# ")) return false;
  return cells.length > (header?.cells.length ?? 0) || extra.some(looksLikeReading);
}

/** A row may stop early if the columns that it lacks never hold a reading. */
function lacksOnlyRemarks({ sheet, start }: Layout, short: Row): boolean {
  for (const { line, marker, cells } of sheet.rows()) {
    if (line >= start && !marker && cells.slice(short.cells.length).some(looksLikeReading)) {
      return false;
    }
  }
  return true;
}

function ragged({ sheet, header, width }: Layout, { cells, line }: Row): InputError {
  const place = placeIn(sheet, line);
  if (!cells.some(looksLikeReading)) {
    const fault = `${quote(cells.join(sheet.delimiter))} is not a row of readings`;
    return new InputError(place, fault, "put # before it to make it a comment");
  }
  const count = cells.length < width ? cells.length : filledWidth(cells);
  const fault = `there ${count === 1 ? "is 1 cell" : `are ${count} cells`}, but the ${header ? "header" : "first row"} has ${width}`;
  const cure =
    count < width
      ? "write NA for each missing reading, or put # before the line"
      : sheet.delimiter === ","
        ? "if numbers hold commas, quote them or separate the cells with semicolons"
        : "name every column, and quote cells that hold the separator";
  return new InputError(place, fault, cure);
}
