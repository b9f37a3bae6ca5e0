/** One forward solve, as plain data. `grid` is undefined for a model that has none. */
export interface Solve<Grid = undefined> {
  readonly grid: Grid;
  readonly x: Float64Array;
}

/** A prediction, or null where the model cannot be solved. */
export type Answer = Float64Array | null;

/** Where a fit's solves are made. A pool of @frac/parallel is one. */
export interface Backend<Grid = undefined> {
  map(solves: Solve<Grid>[], options: { signal?: AbortSignal }): Promise<Answer[]>;
}

/**
 * What a fit has computed, under names that tell what it was computed from. A Map will do. Given it
 * again, a fit of the same model looks up what is there, and ends as if it had never stopped.
 * Neither method may throw.
 */
export interface Checkpoint {
  get(key: string): Answer | undefined;
  set(key: string, value: Answer): unknown;
}
