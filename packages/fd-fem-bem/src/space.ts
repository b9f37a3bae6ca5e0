import type { TridiagonalMatrix, TridiagonalSolver, Vector, Workspace } from "@frac/linalg";
import type { Curve } from "./curve/curve.ts";

/**
 * A domain made discrete, for the equation Σ_k w_k ∂^(α_k) M u + K u = f. Time laws and inverse
 * methods see a domain only through this. `Field` is how a function on the domain is given.
 * A node whose value is prescribed stays an unknown: its row of M is zero, its row of K is the
 * identity's, and its value arrives as a load.
 */
export interface Space<Field> {
  readonly size: number;
  /** The nodes' coordinates, one array for each axis. */
  readonly coordinates: readonly Float64Array[];
  /** What the boundary data add to f. */
  readonly loads: readonly (Load | ChangingLoad)[];
  /** The values at the nodes that stand for a field. */
  project(field: Field): Float64Array;
  /** What a source adds to f. */
  integrate(field: Field): Float64Array;
  /** A field's own value at a point. */
  evaluate(field: Field, point: ArrayLike<number>): number;
  /** How to read u at a point, about that time. Throws if the point is not in the domain. */
  probe(point: ArrayLike<number>, time: number): Probe;
  /** How to read the derivative of u along the outward normal, at a point of the boundary. */
  normalDerivative?(point: ArrayLike<number>): SparseVector;
  /** M and K, ready to act on the vectors of a workspace. */
  operators(workspace: Workspace): Operators;
  /**
   * The same as plain arrays, on a line of cells whose loads are at its two ends.
   * @internal
   */
  readonly line?: Line;
}

export interface Line {
  /** The diagonal of M. */
  readonly masses: Float64Array;
  readonly stiffnessChanges: boolean;
  stiffnessAt(time: number): TridiagonalMatrix;
}

/** A space's M and K, as products and solves on the vectors of one workspace. */
export interface Operators {
  /** Moves K to that time, and says whether it changed. Comes before any other call. */
  setTime(time: number): boolean;
  /** out = M x. */
  applyMass(x: Vector, out: Vector): void;
  /** out += scale · K x. */
  addStiffness(scale: number, x: Vector, out: Vector): void;
  /** Prepares solves with M σ + K, where σ is a number or has one entry for each node. */
  factor(shift: number | ArrayLike<number>): void;
  /** Replace a right-hand side by the solution. */
  solve(vector: Vector): void;
  solveTransposed(vector: Vector): void;
  /**
   * The solver, if `solve` does nothing but call it. Runs in a batch can then share its sweeps.
   * @internal
   */
  readonly tridiagonal?: TridiagonalSolver;
  /** The same two products with Mᵀ and Kᵀ, which adjoints need. */
  applyMassTransposed?(x: Vector, out: Vector): void;
  addStiffnessTransposed?(scale: number, x: Vector, out: Vector): void;
  /** For a diffusivity that was given by its values at the nodes, at the time that was last set. */
  diffusivity?(): DiffusivityDerivative;
  /** K as the sum of its parts along x and along y, on a space that splits. Both follow `setTime`. */
  directions?(): readonly [Direction, Direction];
}

/** One part of K, with factors of its own. A prescribed node's row is the identity's in each part. */
export type Direction = Pick<Operators, "addStiffness" | "factor" | "solve"> &
  Partial<Pick<Operators, "solveTransposed" | "addStiffnessTransposed" | "diffusivity">>;

/** How K u changes with the nodal diffusivity. The two are each other's transposes. */
export interface DiffusivityDerivative {
  /** How many nodal fields a change or a gradient holds, one after another. Default 1. */
  readonly fields?: number;
  /** out += scale · (∂K/∂D · change) u. */
  addChange(scale: number, change: Float64Array, u: Float64Array, out: Float64Array): void;
  /** gradient_i += scale · weightsᵀ (∂K/∂D_i) u. */
  addGradient(scale: number, weights: Float64Array, u: Float64Array, gradient: Float64Array): void;
}

/** A vector given by its entries that are not zero. */
export interface SparseVector {
  readonly indices: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** A fixed vector times a signal in time. */
export interface Load extends SparseVector {
  readonly signal: Curve;
}

/** Weights that change in time, for data that are no sum of profiles times signals. */
export interface ChangingLoad extends Changing<ArrayLike<number>> {
  readonly indices: ArrayLike<number>;
}

/** The weights on the nodes that read u at a point. */
export interface Probe extends SparseVector {
  /** Where the point's value is prescribed: that signal, which no approximation improves on. */
  readonly prescribed?: Curve;
}

/** A field that changes in time. `breaks` lists the times at which a source jumps. */
export interface Changing<Field> {
  at(time: number): Field;
  readonly breaks?: ArrayLike<number>;
}

export function isChanging<Field>(field: Field | Changing<Field>): field is Changing<Field> {
  return typeof field === "object" && field !== null && "at" in field && !("length" in field);
}

export function fieldAt<Field>(field: Field | Changing<Field>, time: number): Field {
  return isChanging(field) ? field.at(time) : field;
}

/** Throws unless a diffusivity is given by its values at the nodes. */
export function nodalDiffusivity(diffusivity: unknown): Float64Array {
  if (diffusivity instanceof Float64Array) return diffusivity;
  throw new TypeError("To be varied, the diffusivity must be given by its values at the nodes.");
}

/** Those of several diffusivities that are given at the nodes. Throws if none is. */
export function nodalFields<Entry extends { readonly field: unknown }>(
  entries: readonly Entry[],
): (Entry & { readonly field: Float64Array })[] {
  const nodal = entries.filter(({ field }) => field instanceof Float64Array);
  return (nodal.length > 0 ? nodal : entries).map((entry) => ({
    ...entry,
    field: nodalDiffusivity(entry.field),
  }));
}
