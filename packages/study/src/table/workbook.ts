import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError, quote } from "../input-error.ts";
import { LIMITS, mebibytes } from "../limits.ts";
import type { Cell } from "./cell.ts";
import { DAY, HOUR } from "./date.ts";
import { SharedStrings } from "./shared-strings.ts";
import { markerOf, type Row, type Sheet } from "./sheet.ts";

/** Rows for one call of the reader, which turns quadratic on long sheets and overflows the stack. */
const BLOCK = 2 ** 14;
const STRINGS = "xl/sharedStrings.xml";
/** Parts that hold no cells, but may be as long as a sheet. */
const UNREAD = /^xl\/(calcChain\.xml|charts\/|pivotCache\/)/;

/** The sheets of an xlsx file, by their titles. */
export async function workbookSheets(bytes: Uint8Array, file: string): Promise<Map<string, Sheet>> {
  try {
    const sheets = new Map<string, unknown[][]>();
    let above = 0;
    for (const archive of archivesOf(bytes, file)) {
      for (const { sheet, data } of await readWorkbook(archive)) {
        const rows = sheets.get(sheet) ?? [];
        while (data.length > 0 && rows.length < above) rows.push([]);
        for (const row of data) rows.push(row);
        sheets.set(sheet, rows);
      }
      above += BLOCK;
    }
    return new Map(
      [...sheets].map(([title, data]) => [
        title,
        { name: `${file}, sheet ${quote(title)}`, lines: data.length, rows: () => rowsOf(data) },
      ]),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fault = `this workbook is damaged (${quote(String((error as Error).message))})`;
    throw new InputError(file, fault, "save it again as .xlsx or CSV");
  }
}

/** Unpacks within the limits, and packs again, uncompressed, each block of rows as a workbook. */
function* archivesOf(bytes: Uint8Array, file: string): Generator<ArrayBuffer> {
  let size = 0;
  // A first pass unpacks nothing. No part can outgrow the size that it declares.
  const isXml = ({ name }: { name: string }): boolean =>
    /^xl\/.*\.(xml|rels)$/.test(name) && !UNREAD.test(name);
  unzipSync(bytes, {
    filter(part) {
      if (isXml(part)) size += Math.max(part.originalSize, part.size);
      return false;
    },
  });
  if (size > LIMITS.dataBytes) {
    const fault = `this workbook unpacks to more than the limit of ${mebibytes(LIMITS.dataBytes)}`;
    throw new InputError(file, fault, "save the sheet as CSV");
  }
  const parts = unzipSync(bytes, { filter: isXml });
  if (!parts["xl/workbook.xml"]) {
    const fault = "this is a zip archive, but not an .xlsx workbook";
    throw new InputError(file, fault, "unpack it, or save the table as .xlsx or CSV");
  }
  let cells = 0;
  const blocks = new Map<string, string[]>();
  for (const name of Object.keys(parts).filter((name) => /^xl\/worksheets\/[^/]+$/.test(name))) {
    const xml = strFromU8(parts[name]);
    parts[name] = new Uint8Array(0);
    cells += areaOf(xml);
    if (cells > LIMITS.workbookCells) {
      const fault = `its sheets span more than the limit of ${LIMITS.workbookCells} cells`;
      throw new InputError(file, fault, "delete cells far from the table, or save it as CSV");
    }
    blocks.set(name, blocksOf(xml));
  }
  const count = Math.max(1, ...[...blocks.values()].map(({ length }) => length));
  const shared =
    count > 1 && parts[STRINGS] ? new SharedStrings(strFromU8(parts[STRINGS])) : undefined;
  for (let k = 0; k < count; k++) {
    for (const [name, each] of blocks) {
      const moved = movedUp(mend(each[k] ?? ""), k * BLOCK);
      const rows = shared?.renumbered(moved) ?? moved;
      parts[name] = strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
    }
    if (shared) parts[STRINGS] = strToU8(shared.takeUsed());
    yield zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
  }
}

/** The XML of a sheet's rows, cut after every multiple of BLOCK. */
function blocksOf(xml: string): string[] {
  const start = xml.search(/<(\w+:)?row[\s>]/);
  if (start < 0) return [];
  const end = xml.search(/<\/(\w+:)?sheetData>/);
  if (end < 0) throw new Error("a sheet is cut short");
  const cuts = [start];
  for (const { 1: row, index } of xml.matchAll(/<(?:\w+:)?row (?:[^<>]*? )?r=["'](\d+)/g)) {
    while (Number(row) > cuts.length * BLOCK) cuts.push(index);
  }
  return cuts.map((cut, k) => xml.slice(cut, cuts[k + 1] ?? end));
}

function movedUp(xml: string, rows: number): string {
  if (rows === 0) return xml;
  const addresses = /(<(?:\w+:)?(?:c|row) (?:[^<>]*? )?r=["'][A-Z]*)(\d+)/g;
  return xml.replace(addresses, (_, before, row) => before + (row - rows));
}

/** The reader fills in the whole rectangle, so one stray cell could take all memory. */
function areaOf(xml: string): number {
  let [rows, columns] = [0, 1];
  const tags = /<(?:\w+:)?(?:c|row) (?:[^<>]*? )?r=["']([A-Z]*)(\d+)[^<>]*>/g;
  for (const { 0: tag, 1: letters, 2: row } of xml.matchAll(tags)) {
    rows = Math.max(rows, Number(row));
    if (tag.endsWith("/>")) continue;
    let column = 0;
    for (let k = 0; k < letters.length; k++) column = 26 * column + letters.charCodeAt(k) - 64;
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/**
 * Turns into text what the reader would get wrong: ISO dates, which it takes in the machine's time
 * zone, and formulas that were never calculated, which it takes for empty.
 */
function mend(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c [^<>]*\bt=)["']d["']/g, '$1"str"')
    .replace(
      /<c (r="\w+")(?: s="\d+"| t="n")*><f\b[^<>]*>([^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>=$2</v></c>',
    );
}

function* rowsOf(data: readonly (readonly unknown[])[]): Generator<Row> {
  for (const [k, values] of data.entries()) {
    if (values.every((value) => value === null)) continue;
    const cells = values.map(cellOf);
    const marker = typeof cells[0] === "string" ? markerOf(cells[0]) : undefined;
    if (marker) cells[0] = String(cells[0]).slice(marker.length).trim();
    yield { cells, line: k + 1, marker };
  }
}

/** Day 0 of the two calendars of workbooks. A time or a duration is stored as a date near it. */
const EPOCHS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (!(value instanceof Date)) return String(value ?? "");
  if (Number.isNaN(value.getTime())) return "a date out of range";
  // The reader rounds down to milliseconds, so that noon may come as 11:59:59.999.
  const time = value.getTime() + Number((value.getTime() + 1) % 10 === 0);
  const written = new Date(time).toISOString().slice(0, -1);
  const epoch = EPOCHS.find((start) => time >= start && time < start + 1000 * DAY);
  return epoch === undefined ? written : Math.floor((time - epoch) / HOUR) + written.slice(13);
}
