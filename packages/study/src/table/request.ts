import type { DateOrder } from "./date.ts";
import type { Mark } from "./number.ts";

export interface ColumnRequest {
  /** A name in the header, or a position such as "#2". */
  readonly name: string;
  /** The key that asks for it. */
  readonly place: string;
  /** A time may be a date or a clock time. A date goes with the time that is listed before it. */
  readonly kind: "number" | "time" | "date";
}

/** What a problem wants from a data file, and what it says about its form. */
export interface Request {
  readonly file: string;
  /** The table of the problem file that asks. */
  readonly place: string;
  readonly columns: readonly ColumnRequest[];
  readonly sheet?: string | number;
  readonly decimal?: Mark;
  readonly dateOrder?: DateOrder;
  /** Further words for a missing reading, folded. */
  readonly missing?: readonly string[];
}
