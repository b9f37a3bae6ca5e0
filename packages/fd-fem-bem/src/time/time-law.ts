import type { Vector, Workspace } from "@frac/linalg";
import type { Operators } from "../space.ts";
import type { Forcing } from "./forcing.ts";

/** Everything that a time law may know of a problem. It never sees which space it runs on. */
export interface Run {
  readonly workspace: Workspace;
  readonly operators: Operators;
  readonly forcing: Forcing;
  /** The two parts of `forcing`, for a law that treats them differently. Use them or it. */
  readonly boundary: Forcing;
  readonly sources: Forcing;
  /** Holds the initial values, and after each step the new ones. */
  readonly state: Vector;
  /** ∂u/∂t at t = 0, for a law that takes it. Absent means 0. */
  readonly initialRate?: Vector;
  readonly step: number;
  readonly steps: number;
}

/** The time terms of an equation together with the scheme that advances them. */
export interface TimeLaw {
  /** Whether an order is above 1, so that the law reads `initialRate`. */
  readonly takesRate?: boolean;
  /** Allocates what the run needs, and returns the function that takes one step after another. */
  start(run: Run): (from: number, to: number) => void;
}
