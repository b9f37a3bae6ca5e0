import { requireLevel, requireRoom } from "../set/address.ts";
import type { SelfSimilarSet } from "../set/set.ts";
import { type Adjacency, edgesOf, rowsOf, sharing, transposed } from "./adjacency.ts";
import { meetsOnlyAtCorners } from "./contacts.ts";
import { gluingOf } from "./gluing.ts";
import { sewCells } from "./seams.ts";
import { graphOf } from "./vertex-graph.ts";

/** The cells of one level, in the order of their addresses, joined where they touch. */
export interface CellGraph {
  readonly set: SelfSimilarSet;
  readonly level: number;
  readonly cellCount: number;
  /** Each edge once, as two cells, the lower first. */
  readonly edges: Int32Array;
  readonly adjacency: Adjacency;
}

/** The options of `cellGraphOf`. */
export interface CellGraphOptions {
  /** Joins only cells that share this many vertices or more: 2 for the sides of squares. Default: 0. */
  readonly sharedVertices?: number;
}

/** The cells of a level, each joined to those that it touches. */
export function cellGraphOf(
  set: SelfSimilarSet,
  level: number,
  { sharedVertices = 0 }: CellGraphOptions = {},
): CellGraph {
  requireLevel(level);
  if (!Number.isInteger(sharedVertices) || sharedVertices < 0)
    throw new RangeError(
      `sharedVertices must be a whole number, 0 or more, but is ${sharedVertices}.`,
    );
  const { boundary } = gluingOf(set);
  const cellCount = set.maps.length ** level;
  const isSimple = meetsOnlyAtCorners(set);
  // Some five tables with an entry for each neighbour are alive at once.
  requireRoom(
    level,
    cellCount,
    "cells",
    20 * (isSimple ? boundary : 3 ** set.dimension) * cellCount,
  );
  let groups: Adjacency;
  if (isSimple || sharedVertices > 0) {
    const { cells, vertexCount } = graphOf(set, level);
    groups = transposed(rowsOf(cells, boundary), vertexCount);
  } else groups = rowsOf(sewCells(set, level), 2);
  const adjacency = sharing(groups, cellCount, sharedVertices || 1);
  return { set, level, cellCount, edges: edgesOf(adjacency), adjacency };
}
