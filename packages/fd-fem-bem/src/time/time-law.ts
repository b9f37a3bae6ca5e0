import type { CaputoScheme, Memory, MemoryOptions } from "@frac/fractional-ops";
import type { Vector, Workspace } from "@frac/linalg";
import type { Operators } from "../space.ts";
import type { Forcings } from "./forcing.ts";

/** The time terms of an equation together with the scheme that advances them. */
export interface TimeLaw {
  /** Whether an order is above 1, so that the law reads `initialRate`. */
  readonly takesRate?: boolean;
  /**
   * Whether a step's only solve is the last thing that it does, so that a batch may put it off.
   * @internal
   */
  readonly endsInSolve?: boolean;
  /**
   * Makes what the run needs, and returns the function that takes one step. That function must
   * change vectors only through the run, and keep nothing from step to step but in them. Then the
   * same code also gives the exact tangent and adjoint, and can be restarted from a checkpoint.
   */
  start(run: Run): (from: number, to: number) => void;
  /**
   * What the law is made of, if `tabulateRun` knows its kind.
   * @internal
   */
  readonly form?: LawForm;
}

export type LawForm =
  | { readonly kind: "theta"; readonly theta: number }
  | { readonly kind: "sun-wu"; readonly order: number; readonly tolerance?: number }
  | {
      readonly kind: "caputo";
      readonly terms: readonly { order: number; weight?: number | ArrayLike<number> }[];
      readonly scheme: CaputoScheme;
      readonly tolerance?: number;
      /** The weight on K u, and the orders and weights of its derivatives, if memory acts on it. */
      readonly retarded?: { instant: number; order: number[]; weight: number[] };
    };

/** All of K, or its part along x or along y. */
export type Part = "whole" | "x" | "y";

/** The linear steps that a time law is made of. It never sees which space it runs on. */
export interface Run {
  /** Holds the initial values, and after each step the new ones. */
  readonly state: Vector;
  /** ∂u/∂t at t = 0, for a law that takes it. */
  readonly initialRate?: Vector;
  readonly step: number;
  readonly steps: number;

  /** Zeros, to be worked on. */
  vector(): Vector;
  /** Values that never change, for `multiply` and `addProduct`. */
  constant(values: ArrayLike<number>): Vector;
  /** Advanced once in every step, the first time with `initial` as it is now. */
  memory(
    initial: Vector,
    options: Omit<MemoryOptions, "step" | "steps">,
  ): Pick<Memory, "lead" | "advance">;

  clear(out: Vector): void;
  /** out += scale · x. */
  add(out: Vector, scale: number, x: Vector): void;
  /** out = weights ⊙ x, and out += weights ⊙ x. */
  multiply(out: Vector, weights: Vector, x: Vector): void;
  addProduct(out: Vector, weights: Vector, x: Vector): void;
  /** out = M x. */
  applyMass(out: Vector, x: Vector): void;
  /** out += scale · K(time) x. */
  addStiffness(out: Vector, scale: number, x: Vector, time: number, part?: Part): void;
  /** Solves with M · shift + K(time) in place. Factors are kept while both stay the same. */
  solve(vector: Vector, shift: number | Float64Array, time: number, part?: Part): void;
  /** As in `Forcing`; for both the boundary data and the sources, unless one is named. */
  addAt(out: Vector, time: number, only?: keyof Forcings): void;
  addMeans(
    out: Vector,
    from: number,
    to: number,
    weights: readonly [number, number],
    only?: keyof Forcings,
  ): void;

  /** Looks at M and K themselves, off the record. The result must not depend on the state. */
  inspect<Result>(look: (inspection: Inspection) => Result): Result;
  /** The same for a guard, which may also read the state. It is skipped when a run is repeated. */
  check(look: (inspection: Inspection) => void): void;
}

/** What a time law may look at outside its linear steps. */
export interface Inspection extends Pick<Run, "state" | "step" | "steps"> {
  readonly workspace: Workspace;
  readonly operators: Operators;
}
