import { InputError, quote } from "../input-error.ts";
import type { Cell } from "./cell.ts";
import { DATE_ORDERS, midnightsOf, parseStamp } from "./date.ts";
import { type Mark, parseNumber } from "./number.ts";
import type { Request } from "./request.ts";
import type { Row } from "./sheet.ts";

/** What a whole table shows of the way in which it was written. */
export interface Evidence {
  readonly marks: ReadonlySet<Mark>;
  /** For each of DATE_ORDERS, whether all dates can be read in it. */
  readonly orders: readonly boolean[];
}

/** What a column's reader knows of its table. */
export interface Context {
  readonly name: string;
  readonly request: Request;
  readonly delimiter?: string;
  placeOf(row: number): string;
  /** Takes another pass over the file, so it is for columns that do not settle a doubt alone. */
  evidence(): Evidence;
}

export function evidenceIn(rows: Iterable<Row>): Evidence {
  const marks = new Set<Mark>();
  const dates = new Set<string>();
  for (const { cells } of rows) {
    for (const cell of cells) {
      if (typeof cell === "number") continue;
      const number = parseNumber(cell);
      if (number?.mark && !number.open) marks.add(number.mark);
      if (!number) dates.add(parseStamp(cell)?.date ?? "");
    }
  }
  const real = [...dates].map(midnightsOf).filter((days) => !days.every(Number.isNaN));
  return { marks, orders: DATE_ORDERS.map((_, k) => real.every((days) => !Number.isNaN(days[k]))) };
}

export function cellFault(
  { name, placeOf }: Context,
  row: number,
  cell: Cell,
  fault: string,
  cure: string,
): InputError {
  const what = `${quote(String(cell))} in column ${quote(name)}`;
  return new InputError(placeOf(row), `${what} ${fault}`, cure);
}
