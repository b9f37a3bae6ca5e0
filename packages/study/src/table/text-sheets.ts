import Papa from "papaparse";
import { InputError } from "../input-error.ts";
import { LIMITS, tooManyRows } from "../limits.ts";
import { markerOf, type Row, type Sheet } from "./sheet.ts";

/** Gives undefined if a quotation mark is out of place or still open. */
type Split = (record: string) => string[] | undefined;

/** How many lines a quoted cell may span. */
const CELL_LINES = 50;

/** The ways in which a text may be a table, the likeliest first. The header decides among them. */
export function textSheets(text: string, file: string): Sheet[] {
  const lines = countLines(text, file);
  const sheetOf = (delimiter: string, split: Split): Sheet => ({
    name: file,
    delimiter,
    lines,
    rows: () => rowsOf(text, delimiter, split),
  });
  const declared = /^"?sep=([^\n" ])/i.exec(text)?.[1];
  const delimiters = new Set([declared ?? "\t", "\t", ";", ",", "|"]);
  return [
    ...[...delimiters].map((delimiter) => sheetOf(delimiter, splitAt(delimiter))),
    sheetOf(" ", words),
    sheetOf(" ", (line) => joinDates(words(line))),
    // Aligned columns, whose names and cells may hold single spaces.
    sheetOf(" ", (line) => line.trim().split(/\s{2,}|\t/)),
  ];
}

function countLines(text: string, file: string): number {
  let lines = 0;
  for (let start = 0; start < text.length; ) {
    const end = endOfLine(text, start);
    if (++lines > LIMITS.rows + LIMITS.headerLines) throw tooManyRows(file);
    if (end - start > LIMITS.lineLength) {
      const fault = `the line is longer than the limit of ${LIMITS.lineLength} characters`;
      throw new InputError(`${file}, line ${lines}`, fault, "put each reading on its own line");
    }
    start = end + 1;
  }
  return lines;
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

function* rowsOf(text: string, delimiter: string, split: Split): Generator<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = endOfLine(text, start);
    const record = text.slice(start, end);
    const marker = markerOf(record);
    if (marker) {
      const comment = record.slice(record.indexOf(marker) + marker.length);
      yield { cells: commentCells(comment, delimiter, split), line, marker };
      start = end + 1;
      continue;
    }
    let cells = split(record);
    const first = line;
    for (let more = 1, far = end; !cells && more < CELL_LINES && far < text.length; more++) {
      far = endOfLine(text, far + 1);
      cells = split(text.slice(start, far));
      if (cells) [end, line] = [far, first + more];
    }
    if (!cells) yield { cells: [record], line, misquoted: true };
    else if (cells.some((cell) => cell !== "")) yield { cells, line: first };
    start = end + 1;
  }
}

/** A header in a comment is typed by hand, and often not separated as the rows are. */
function commentCells(comment: string, delimiter: string, split: Split): string[] {
  if (delimiter === " " && comment.includes(",")) return comment.split(",").map((c) => c.trim());
  return (delimiter === " " || comment.includes(delimiter) ? split : words)(comment) ?? [];
}

function splitAt(delimiter: string): Split {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const spaced = `${delimiter} `;
  return (record) => {
    if (!record.includes('"')) return record.split(delimiter).map((cell) => cell.trim());
    // The parser takes a quotation mark after a space for a letter.
    const padded = record.startsWith(" ") || record.includes(spaced);
    const pieces = padded ? record.split(delimiter).map(unpadQuote).join(delimiter) : record;
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(pieces.trimEnd(), 0, false);
    if (errors.length > 0 || data.length !== 1) return undefined;
    // trimEnd took any tabs that stood for empty cells.
    const lost = record.slice(record.trimEnd().length).split(delimiter).slice(1);
    return [...data[0], ...lost].map((cell) => cell.trim());
  };
}

function unpadQuote(piece: string): string {
  return piece.replace(/^ +"/, '"');
}

/** Quoted text, a name with its unit in brackets, a clock time with its PM or zone, or a word. */
const WORD =
  /"[^"]*"(?!\S)|\p{L}\S* [([][^)\]]{0,40}[)\]](?!\S)|\S*:\d\d\S*(?: [AaPp][Mm]\b)?(?: (?:UTC|GMT|[-+]\d\d:\d\d)(?!\S))?|\S+/gu;

function words(line: string): string[] {
  const cells = /["([:]/.test(line) ? (line.match(WORD) ?? []) : line.trim().split(/\s+/);
  const remark = cells.findIndex((cell, k) => k > 0 && cell === "#");
  return (remark < 0 ? cells : cells.slice(0, remark)).map((cell) =>
    cell.length > 1 && cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).trim() : cell,
  );
}

function joinDates(cells: readonly string[]): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const last = joined.length - 1;
    const follows = /^\d\d?:\d\d/.test(cell) && /^\d+[-/.]\w+[-/.]\d+$/.test(joined[last] ?? "");
    if (follows) joined[last] += ` ${cell}`;
    else joined.push(cell);
  }
  return joined;
}
