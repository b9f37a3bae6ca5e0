import { OperatorCache } from "../time/operator-cache.ts";
import type { Part } from "../time/time-law.ts";

/** More than any law solves with in one step. */
const SHIFTS_KEPT = 4;

/** One set of operators for runs that take each step in turn, so that only the first factors. */
export class SharedCache extends OperatorCache {
  /** Apart, so that the next run's product at the start of the step does not undo the factors. */
  private readonly solving: OperatorCache;
  private readonly shifts: Float64Array[] = [];
  private readonly equals = new WeakMap<Float64Array, Float64Array>();

  constructor(...given: ConstructorParameters<typeof OperatorCache>) {
    super(...given);
    this.solving = new OperatorCache(...given);
  }

  override factored(
    shift: number | Float64Array,
    time: number,
    part: Part,
  ): ReturnType<OperatorCache["factored"]> {
    return this.solving.factored(typeof shift === "number" ? shift : this.first(shift), time, part);
  }

  /** Each run has its own copy of a nodal shift, and a cache tells shifts apart by identity. */
  private first(shift: Float64Array): Float64Array {
    const found =
      this.equals.get(shift) ??
      this.shifts.find((known) => known.every((value, i) => value === shift[i]));
    if (!found && this.shifts.push(shift) > SHIFTS_KEPT) this.shifts.shift();
    this.equals.set(shift, found ?? shift);
    return found ?? shift;
  }
}
