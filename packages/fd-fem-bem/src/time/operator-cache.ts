import type { Direction, Operators } from "../space.ts";
import type { Part } from "./time-law.ts";

interface Copy {
  readonly operators: Operators;
  readonly parts: Partial<Record<Part, Direction>>;
  time?: number;
  shifts: Partial<Record<Part, number | Float64Array>>;
}

/** A space's operators, moved in time and factored only when that changes something. */
export class OperatorCache {
  private readonly copies: Copy[] = [];
  /** A law that solves with two shifts in turn gets a second copy, and so two sets of factors. */
  private firstShift: number | Float64Array | undefined;

  /** `firstTime` is a time at which K is sure to be defined. */
  constructor(
    private readonly make: () => Operators,
    private readonly firstTime: number,
  ) {}

  /** For M, which needs no time. */
  get operators(): Operators {
    return (this.copies[0]?.time === undefined ? this.moved(0, this.firstTime) : this.copies[0])
      .operators;
  }

  at(time: number, part: Part): Direction {
    return partOf(this.moved(0, time), part);
  }

  factored(
    shift: number | Float64Array,
    time: number,
    part: Part,
  ): Direction & Pick<Operators, "tridiagonal"> {
    this.firstShift ??= shift;
    const copy = this.moved(Number(shift !== this.firstShift), time);
    const direction = partOf(copy, part);
    if (copy.shifts[part] !== shift) direction.factor(shift);
    copy.shifts[part] = shift;
    return direction;
  }

  /** Lends the operators, and assumes nothing of them afterwards. */
  lend<Result>(look: (operators: Operators) => Result): Result {
    const result = look(this.operators);
    Object.assign(this.copies[0], { time: Number.NaN, shifts: {} });
    return result;
  }

  private moved(index: number, time: number): Copy {
    if (!this.copies[index]) {
      const operators = this.make();
      this.copies[index] = { operators, parts: { whole: operators }, shifts: {} };
    }
    const copy = this.copies[index];
    if (copy.time !== time && copy.operators.setTime(time)) copy.shifts = {};
    copy.time = time;
    return copy;
  }
}

function partOf({ operators, parts }: Copy, part: Part): Direction {
  if (!parts[part]) [parts.x, parts.y] = operators.directions?.() ?? [];
  const found = parts[part];
  if (found) return found;
  throw new TypeError(
    "This law needs a space with two directions, such as a rectangle; use crankNicolson() or implicitEuler() here.",
  );
}
