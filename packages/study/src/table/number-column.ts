import { InputError, quote } from "../input-error.ts";
import type { Cell } from "./cell.ts";
import { type Context, cellFault } from "./context.ts";
import { type Mark, parseNumber } from "./number.ts";

const NAMES = { ".": "point", ",": "comma" };

/** Collects a column's numbers. Those such as 1,234 wait until its decimal mark is known. */
export class NumberColumn {
  count = 0;
  private readonly context: Context;
  private readonly values: Float64Array;
  private mark: Mark | undefined;
  private readonly open = { ".": [] as number[], ",": [] as number[] };
  private readonly examples = new Map<Mark, string>();

  /** Fills in `values`. */
  constructor(context: Context, values: Float64Array) {
    this.context = context;
    this.values = values;
    this.mark = context.request.decimal;
  }

  /** Says whether the cell is a number. */
  add(cell: Cell, row: number): boolean {
    const number = typeof cell === "number" ? { value: cell } : parseNumber(cell);
    if (!number) return false;
    const { value, mark, open } = number;
    // Adding 0 turns -0 into 0, which it ties with in a sort.
    this.values[row] = value + 0;
    this.count++;
    if (!mark || mark === this.mark) return true;
    if (open) {
      if (this.open[mark].push(row) === 1) this.examples.set(mark, String(cell));
    } else if (this.mark) {
      const [own, other] = [NAMES[mark], NAMES[this.mark]];
      throw this.context.request.decimal
        ? cellFault(
            this.context,
            row,
            cell,
            `has a decimal ${own}`,
            `correct it, or set decimal = "${mark}"`,
          )
        : cellFault(
            this.context,
            row,
            cell,
            `has a decimal ${own} among decimal ${other}s`,
            "use one mark throughout",
          );
    } else this.mark = mark;
    return true;
  }

  finish(): void {
    if (this.examples.size === 0) return;
    const mark = this.mark ?? this.markOfFile();
    for (const row of this.open[mark === "." ? "," : "."]) {
      this.values[row] = Math.round(1000 * this.values[row]);
    }
  }

  private markOfFile(): Mark {
    const { context } = this;
    const example = this.examples.get(",");
    // Where commas part the cells or there are none, a point is what it seems.
    if (!example && (context.delimiter ?? ",") === ",") return ".";
    const marks = context.evidence().marks;
    if (marks.size === 1) return [...marks][0];
    if (!example) return ".";
    const readings = `${example.replace(",", ".")} or ${example.replace(",", "")}`;
    throw new InputError(
      context.placeOf(this.open[","][0]),
      `${quote(example)} in column ${quote(context.name)} may be ${readings}`,
      `set decimal = "," for the first or decimal = "." for the second, in ${context.request.place}`,
    );
  }
}
