import { InputError, quote, suggest } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { type Cell, fold, isMissing, looksLikeReading, looksLikeUnit, tidy } from "./cell.ts";
import { parseStamp } from "./date.ts";
import { parseNumber } from "./number.ts";
import type { Request } from "./request.ts";
import { filledWidth, placeIn, type Row, type Sheet } from "./sheet.ts";

/** Where the requested columns are. */
export interface Layout {
  readonly sheet: Sheet;
  readonly header?: Row;
  /** The first line that may hold readings. */
  readonly start: number;
  /** The number of columns. */
  readonly width: number;
  /** Of each requested column. */
  readonly indices: readonly number[];
}

/** A row that has all the names. A title may have them too, but will seldom fit the rows below. */
interface Candidate extends Layout {
  readonly header: Row;
  fits: boolean;
}

/** Finds the header by the requested names, and with it the one of `sheets` that splits aright. */
export function findLayout(sheets: readonly Sheet[], request: Request): Layout | undefined {
  const names = request.columns.map(({ name }) => name);
  let best: Candidate | undefined;
  for (const sheet of sheets) {
    const found = headerIn(sheet, names);
    if (found && (!best || rank(found) > rank(best))) best = found;
    if (best?.fits && !best.header.marker) break;
  }
  if (best) requireDistinct(best, request);
  return best ?? (names.every(positionOf) ? withoutHeader(sheets, request) : undefined);
}

function rank({ fits, header }: Candidate): number {
  return 2 * Number(fits) + Number(!header.marker);
}

export function* topOf(sheet: Sheet): Generator<Row> {
  for (const row of sheet.rows()) {
    if (row.line > LIMITS.headerLines) return;
    yield row;
  }
}

function headerIn(sheet: Sheet, names: readonly string[]): Candidate | undefined {
  let candidates: Candidate[] = [];
  for (const row of topOf(sheet)) {
    const { cells, marker } = row;
    if (!marker && candidates.some(({ indices }) => holdsReadings(cells, indices))) {
      for (const each of candidates) each.fits = fits(each, cells);
      break;
    }
    const found = candidateOf(sheet, row, names);
    if (found) {
      const same = ({ header }: Candidate): boolean =>
        header.marker === marker && header.cells.join() === cells.join();
      if (!candidates.some(same)) candidates.unshift(found);
    } else if (!marker && !cells.some(looksLikeUnit) && mentions(cells, names)) {
      // This is the real header and lacks a name, so the comments above were only comments.
      candidates = candidates.filter(({ header }) => !header.marker);
    }
  }
  return candidates.sort((a, b) => rank(b) - rank(a))[0];
}

function candidateOf(sheet: Sheet, row: Row, names: readonly string[]): Candidate | undefined {
  const { cells, marker } = row;
  // What looks like a comment's sign may be part of the first name, as in "% water".
  const first = marker && names.find((name) => isMarked(name, marker, cells[0]));
  const header = first ? { ...row, cells: [first, ...cells.slice(1)] } : row;
  if (countNames(header.cells, names) === 0) return undefined;
  const numbered = header.cells.some((cell) => positionOf(String(cell)));
  const indices = names.map(
    (name) => matches(header.cells, name)[0] ?? (numbered ? -1 : positionOf(name) - 1),
  );
  if (indices.includes(-1)) return undefined;
  const width = Math.max(filledWidth(header.cells), ...indices.map((index) => index + 1));
  return { sheet, header, start: row.line + 1, width, indices, fits: false };
}

function isMarked(name: string, marker: string, rest: Cell = ""): boolean {
  return name.startsWith(marker) && fold(name.slice(marker.length)) === fold(rest);
}

/** 2 for "#2", and 0 for a name. */
function positionOf(name: string): number {
  return Number(/^#(\d{1,6})$/.exec(name)?.[1] ?? 0);
}

/** The columns with a name. Letter case counts only where it tells columns apart, as t and T. */
function matches(cells: readonly Cell[], name: string): number[] {
  const alike = (form: (cell: Cell) => string): number[] => {
    const wanted = form(name);
    return [...cells.keys()].filter((k) => form(cells[k]) === wanted);
  };
  const exact = alike(tidy);
  return exact.length > 0 ? exact : alike(fold);
}

function countNames(cells: readonly Cell[], names: readonly string[]): number {
  const present = new Set(cells.map(fold));
  return names.filter((name) => present.has(fold(name))).length;
}

function mentions(cells: readonly Cell[], names: readonly string[]): boolean {
  return countNames([...cells, ...cells.join(" ").split(/[\s,;|]+/)], names) > 0;
}

function holdsReadings(cells: readonly Cell[], indices: readonly number[]): boolean {
  const asked = indices.map((index) => cells[index] ?? "?!");
  return asked.some(looksLikeReading) && asked.every((c) => looksLikeReading(c) || isMissing(c));
}

function fits({ sheet, width }: Layout, cells: readonly Cell[]): boolean {
  return !sheet.delimiter || (cells.length >= width && filledWidth(cells) <= width);
}

function requireDistinct({ sheet, header, indices }: Candidate, { columns }: Request): void {
  for (const [k, { name, place }] of columns.entries()) {
    const [first, second] = matches(header.cells, name);
    if (second !== undefined) {
      const fault = `columns ${first + 1} and ${second + 1} are both named ${quote(name)}`;
      const cure = `rename one, or ask for it by position, as "#${second + 1}"`;
      throw new InputError(placeIn(sheet, header.line), fault, cure);
    }
    const twin = columns.find(
      (other, j) =>
        indices[j] === indices[k] && other.name !== name && fold(other.name) === fold(name),
    );
    if (twin && tidy(name) !== tidy(header.cells[first])) {
      const fault = `${sheet.name} has one column for both ${quote(name)} and ${quote(twin.name)}`;
      throw new InputError(place, fault, "check the names");
    }
  }
}

export function isReadable(cell: Cell): boolean {
  return typeof cell === "number" || isMissing(cell) || !!(parseNumber(cell) ?? parseStamp(cell));
}

/** Takes the split that gives the most rows of readings alone, from the first that has any. */
function withoutHeader(sheets: readonly Sheet[], request: Request): Layout | undefined {
  const indices = request.columns.map(({ name }) => positionOf(name) - 1);
  let best: { layout: Layout; score: number } | undefined;
  for (const sheet of sheets) {
    const rows = [...topOf(sheet)].filter((row) => !row.marker && row.cells.some(looksLikeReading));
    const good = rows.filter(({ cells }) => holdsReadings(cells, indices));
    if (good.length === 0) continue;
    const score = good.reduce(
      (sum, { cells }) => sum + Number(cells.every(isReadable)),
      good.length,
    );
    if (best && score <= best.score) continue;
    const width = good[0].cells.length;
    best = { layout: { sheet, start: rows[0].line, width, indices }, score };
  }
  if (best?.layout.sheet.delimiter === "\t" && best.layout.width === 1) {
    // Undivided, "1,5" is a number, but more likely it is two.
    const split = sheets.filter(({ delimiter }) => delimiter === ",");
    if (request.decimal !== ",") return withoutHeader(split, request) ?? best.layout;
  }
  return best?.layout;
}

/** Says which name is lacking from the row that is most like a header. */
export function noSuchColumn(sheets: readonly Sheet[], { file, columns }: Request): InputError {
  const names = columns.map(({ name }) => name);
  let best = { cells: [] as readonly Cell[], score: 0 };
  for (const sheet of sheets) {
    const rows = [...topOf(sheet)];
    for (const [k, { cells, marker }] of rows.entries()) {
      const count = countNames(cells, names);
      if (count === 0 ? cells.some(looksLikeReading) : count === names.length) continue;
      const below = rows.slice(k + 1, k + 5).find((row) => row.cells.some(looksLikeReading));
      const width = filledWidth(cells);
      const aligned = width > 1 && below !== undefined && filledWidth(below.cells) === width;
      const score = 4 * Number(aligned) + 3 * count + (marker ? 0 : 1);
      if (score > best.score) best = { cells, score };
    }
  }
  const lacking = columns.filter(({ name }) => matches(best.cells, name).length === 0);
  const { name, place } =
    lacking.find((each) => !positionOf(each.name)) ?? lacking[0] ?? columns[0];
  const known = best.cells.map(String).filter(Boolean);
  const cure = positionOf(name)
    ? "count the columns from 1, and check that the file has readings"
    : known.length > 0
      ? suggest(name, known)
      : 'add a header, or ask for columns by position, as "#2"';
  return new InputError(place, `${file} has no column ${quote(name)}`, cure);
}
