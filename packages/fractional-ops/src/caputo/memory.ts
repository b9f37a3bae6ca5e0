import { IncrementFilter, type Vector, type Workspace } from "@frac/linalg";
import { exponentialSum, type MemoryOptions } from "./exponential-sum.ts";

/** A Caputo operator that is fed a vector one step at a time. */
export interface Memory {
  /** The operator's value at the next step is `lead · u − past`, whatever u will be. */
  readonly lead: number;
  /** Takes in the newest vector, starting with the initial one, and writes `past`. */
  advance(newest: Vector, past: Vector): void;
}

/** The memory term of a time-fractional equation, at O(log steps) in time a step and in size. */
export function caputoMemory(
  workspace: Workspace,
  initial: Vector,
  options: MemoryOptions,
): Memory {
  return new IncrementFilter(workspace, exponentialSum(options), initial);
}
