import type { Stated } from "./draft.ts";

export interface Heat {
  readonly kind: "heat";
  readonly order: number;
  readonly time: number;
  /** Moved to the nearest vertex that is not held. Default: the first that is no corner. */
  readonly source?: readonly number[];
}

export interface Eigenfunction {
  readonly kind: "eigenfunction";
  /** From 1, counted with multiplicity. */
  readonly number: number;
}

/** What the page asks of the worker. */
export interface Job {
  readonly stated: Stated;
  readonly level: number;
  readonly isHeld: boolean;
  readonly show: Heat | Eigenfunction;
  /** Whether the page has this set's outline already. */
  readonly hasOutline?: boolean;
}

/** The cells of a level, unglued, so that any maps can be drawn. Points are one array for each axis. */
export interface Outline {
  /** The corners of the first cell, then of the second, and so on. */
  readonly points: readonly Float64Array[];
  readonly centres: readonly Float64Array[];
  readonly masses: Float64Array;
  readonly corners: readonly Float64Array[];
  readonly dimension: number;
}

interface Solved {
  /** One for each cell. */
  readonly values: Float64Array;
  readonly range: readonly [number, number];
  readonly vertexCount: number;
  readonly dimensions: { readonly walk: number; readonly spectral: number };
  /** The solver's message, if it did not converge. */
  readonly doubt?: string;
}

export interface HeatField extends Solved, Required<Heat> {
  /** At the start, u = exp(−(distance / width)²) about the source. */
  readonly width: number;
  /** The share of the heat at the start that is still on the set. */
  readonly remaining: number;
}

export interface EigenField extends Solved, Eigenfunction {
  readonly eigenvalue: number;
}

export type Field = HeatField | EigenField;

/** An outline comes first, if it is needed. Any other reply ends its job. */
export type Reply =
  | { readonly kind: "outline"; readonly outline: Outline }
  | { readonly kind: "bad-maps" | "no-laplacian" | "failed"; readonly message: string }
  | Field;

/** Equal for jobs with one outline. */
export function shapeOf({ stated, level }: Job): string {
  return JSON.stringify([stated, level]);
}
