import { type Cell, isMissing } from "./cell.ts";

export interface Row {
  readonly cells: readonly Cell[];
  /** Counted from 1. */
  readonly line: number;
  /** The sign that makes the row a comment. The cells are what follows it. */
  readonly marker?: string;
  /** Whether a quotation mark is out of place, so that the cells cannot be trusted. */
  readonly misquoted?: boolean;
}

/** Rows of cells: a sheet of a workbook, or a text file split in one way. */
export interface Sheet {
  /** What messages call it. */
  readonly name: string;
  /** " " stands for runs of spaces. A workbook has none. */
  readonly delimiter?: string;
  /** There are no more rows than this. */
  readonly lines: number;
  /** The rows that are not empty. */
  rows(): Iterable<Row>;
}

export function placeIn(
  { name, delimiter }: Pick<Sheet, "name" | "delimiter">,
  line: number,
): string {
  return `${name}, ${delimiter ? "line" : "row"} ${line}`;
}

/** The sign with which a line starts a comment. A spreadsheet's #N/A starts none. */
export function markerOf(line: string): string | undefined {
  const marker = /^\s*(#+|%+|!|\/\/|```)/.exec(line)?.[1];
  if (marker === "#" && isMissing(line.trimStart().split(/[\s,;|]/, 1)[0])) return undefined;
  return marker;
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: readonly Cell[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}
