import { type Context, cellFault } from "./context.ts";
import { DATE_ORDERS, midnightsOf, parseStamp } from "./date.ts";

/** What a column of dates or clock times holds. Its values are milliseconds. */
export interface Stamps {
  /** Whether they count from 1970, and not from midnight. */
  readonly dated: boolean;
  /** The offsets from UTC that were written. They are taken off already. */
  readonly offsets: ReadonlySet<number>;
}

interface SeenDate {
  readonly text: string;
  readonly row: number;
  readonly midnights: readonly number[];
}

/** Collects a column's dates and clock times. Dates wait until the order of their parts is known. */
export class StampColumn {
  count = 0;
  private readonly context: Context;
  private readonly values: Float64Array;
  private readonly dates = new Map<string, SeenDate>();
  private readonly dateOfRow: (SeenDate | undefined)[] = [];
  private readonly offsets = new Set<number>();
  private form = "";

  /** Fills in `values`. */
  constructor(context: Context, values: Float64Array) {
    this.context = context;
    this.values = values;
  }

  /** Says whether the text is a date or a clock time. */
  add(text: string, row: number): boolean {
    const stamp = parseStamp(text);
    if (!stamp) return false;
    const { date, clock, offset } = stamp;
    const form = !date
      ? "no date"
      : offset === undefined
        ? "a date but no offset"
        : "an offset from UTC";
    if (this.count++ > 0 && form !== this.form) {
      const fault = `has ${form}, while earlier rows have ${this.form}`;
      throw cellFault(this.context, row, text, fault, "write all times in one way");
    }
    this.form = form;
    this.values[row] = clock - (offset ?? 0);
    if (offset !== undefined) this.offsets.add(offset);
    if (!date) return true;
    if (!this.dates.has(date))
      this.dates.set(date, { text: date, row, midnights: midnightsOf(date) });
    while (this.dateOfRow.length < row) this.dateOfRow.push(undefined);
    this.dateOfRow.push(this.dates.get(date));
    return true;
  }

  finish(): Stamps {
    const order = this.order();
    this.dateOfRow.forEach((date, row) => {
      if (date) this.values[row] += date.midnights[order];
    });
    return { dated: this.dates.size > 0, offsets: this.offsets };
  }

  /** The place in DATE_ORDERS of the one way to read all the dates. */
  private order(): number {
    const { context } = this;
    const { dateOrder, place } = context.request;
    let orders = [...DATE_ORDERS.keys()].filter((k) => !dateOrder || DATE_ORDERS[k] === dateOrder);
    for (const { text, row, midnights } of this.dates.values()) {
      orders = orders.filter((k) => !Number.isNaN(midnights[k]));
      if (orders.length > 0) continue;
      if (midnights.every(Number.isNaN)) {
        throw cellFault(context, row, text, "is not a day of the calendar", "correct it");
      }
      throw dateOrder
        ? cellFault(
            context,
            row,
            text,
            `is no date in the order "${dateOrder}"`,
            "correct it, or date_order",
          )
        : cellFault(
            context,
            row,
            text,
            "has day and month in another order than earlier rows",
            "write all dates in one way",
          );
    }
    const doubtful = [...this.dates.values()].find(({ midnights }) =>
      orders.some((k) => midnights[k] !== midnights[orders[0]]),
    );
    if (!doubtful) return orders[0];
    const inFile = orders.filter((k) => context.evidence().orders[k]);
    if (inFile.length === 1) return inFile[0];
    const { text, row, midnights } = doubtful;
    const days = orders.map((k) => new Date(midnights[k]).toISOString().slice(0, 10));
    const keys = orders.map((k) => `date_order = "${DATE_ORDERS[k]}"`);
    const cure = `say where day and month stand with ${keys.join(" or ")}, in ${place}`;
    throw cellFault(context, row, text, `may be ${days.join(" or ")}`, cure);
  }
}
