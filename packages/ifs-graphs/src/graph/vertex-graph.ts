import { cellsAt, unknownsAt } from "@frac/linalg/internal";
import { imagesOf, requireLevel, requireRoom } from "../set/address.ts";
import type { SelfSimilarSet } from "../set/set.ts";
import { type Adjacency, edgesOf, rowsOf, sharing } from "./adjacency.ts";
import { meetsOnlyAtCorners } from "./contacts.ts";
import { coordinatesOf, streamCoordinates, type VertexVisitor } from "./coordinates.ts";
import { type Gluing, gluingOf } from "./gluing.ts";
import { sewVertices } from "./seams.ts";

/**
 * The corners of all cells of one level. The set's own corners come first, and each level's numbering
 * begins with the one before. A cell's index is its address, read as a number in base `maps.length`.
 * For a set that lists no corners, the maps' fixed points serve.
 */
export interface VertexGraph {
  readonly set: SelfSimilarSet;
  readonly level: number;
  readonly vertexCount: number;
  readonly cellCount: number;
  /** One array for each axis. Like the tables below, it is worked out when first asked for. */
  readonly coordinates: readonly Float64Array[];
  /** Passes all the coordinates in runs, in no set order. The first time, it need not store them. */
  visitVertices(visit: VertexVisitor): void;
  /** The vertex at each corner of each cell. Two vertices are joined if they share a cell. */
  readonly cells: Int32Array;
  /** Each edge once, as two vertices, the lower first. */
  readonly edges: Int32Array;
  readonly adjacency: Adjacency;
}

/** The vertices of a level, with their coordinates, cells and edges. */
export function graphOf(set: SelfSimilarSet, level: number): VertexGraph {
  requireLevel(level);
  const gluing = gluingOf(set);
  const { boundary } = gluing;
  const cellCount = set.maps.length ** level;
  const isSimple = meetsOnlyAtCorners(set);
  // Further seams only lower this count.
  const most = unknownsAt(gluing, level);
  const bytes = 8 * set.axes * most + 4 * boundary * cellCount;
  if (isSimple) requireRoom(level, most, "vertices", bytes);
  else requireRoom(level, cellCount, "cells", bytes + 8 * most);
  const sewn = isSimple ? undefined : sewVertices(set, level);
  const vertexCount = sewn?.vertexCount ?? most;
  let coordinates: Float64Array[] | undefined;
  let visits = 0;
  let cells = sewn?.cells;
  let adjacency: Adjacency | undefined;
  let edges: Int32Array | undefined;
  const graph: VertexGraph = {
    set,
    level,
    vertexCount,
    cellCount,
    get coordinates(): Float64Array[] {
      coordinates ??= sewn ? sewnCoordinates(graph, gluing) : coordinatesOf(set, gluing, level);
      return coordinates;
    },
    visitVertices(visit: VertexVisitor): void {
      if (sewn || coordinates || visits++ > 0) visit(0, graph.coordinates);
      else streamCoordinates(set, gluing, level, visit);
    },
    get cells(): Int32Array {
      cells ??= cellsAt(gluing, level);
      return cells;
    },
    get adjacency(): Adjacency {
      requireRoom(level, vertexCount, "vertices", 8 * boundary ** 2 * cellCount);
      adjacency ??= sharing(rowsOf(graph.cells, boundary), vertexCount);
      return adjacency;
    },
    get edges(): Int32Array {
      edges ??= edgesOf(graph.adjacency);
      return edges;
    },
  };
  return graph;
}

function sewnCoordinates(
  { set, level, cells, vertexCount }: VertexGraph,
  { boundary, points }: Gluing,
): Float64Array[] {
  const all = Array.from({ length: set.axes }, () => new Float64Array(vertexCount));
  for (let a = 0; a < boundary; a++) {
    for (const [i, images] of imagesOf(set, points[a], level).entries()) {
      for (let cell = 0; cell < images.length; cell++)
        all[i][cells[cell * boundary + a]] = images[cell];
    }
  }
  return all;
}
