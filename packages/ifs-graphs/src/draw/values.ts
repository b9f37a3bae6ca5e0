import type { VertexGraph } from "../graph/vertex-graph.ts";

/** A function on a graph. */
export interface ValueOptions {
  /** One for each vertex, or one for each cell. */
  readonly values?: ArrayLike<number>;
  /** Which of the two. Needed only if a graph has as many cells as vertices. */
  readonly on?: "vertices" | "cells";
  /** The function's name. Default: "u". */
  readonly name?: string;
}

export function isOnCells(
  { vertexCount, cellCount }: VertexGraph,
  { values, on }: ValueOptions,
): boolean {
  if (on !== undefined && on !== "vertices" && on !== "cells")
    throw new RangeError(`on must be "vertices" or "cells", but is ${on}.`);
  if (!values) return on === "cells";
  if (on !== "cells" && values.length === vertexCount) return false;
  if (on !== "vertices" && values.length === cellCount) return true;
  const counts = { vertices: `${vertexCount} vertices`, cells: `${cellCount} cells` };
  const wanted = on ? counts[on] : `${counts.vertices} or ${counts.cells}`;
  throw new RangeError(
    `values must have one number for each of ${wanted}, but has ${values.length}.`,
  );
}

/** For each cell, the mean of a function at its corners. */
export function cornerMeans(
  { cells, cellCount }: VertexGraph,
  values: ArrayLike<number>,
): Float64Array {
  const corners = cells.length / cellCount;
  const means = new Float64Array(cellCount);
  for (let k = 0; k < cells.length; k++)
    means[Math.floor(k / corners)] += values[cells[k]] / corners;
  return means;
}

/** Text of more numbers than this could pass the longest string that an engine allows. */
const MOST_NUMBERS = 2e7;

export function requireWritable({ level }: VertexGraph, numbers: number): void {
  if (numbers > MOST_NUMBERS)
    throw new RangeError(`Level ${level} is too large to be written as text; lower the level.`);
}
