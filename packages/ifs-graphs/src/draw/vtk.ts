import type { VertexGraph } from "../graph/vertex-graph.ts";
import { along, hullOf, viewOf } from "./projection.ts";
import { isOnCells, requireWritable, type ValueOptions } from "./values.ts";

const CELL_TYPES = { points: 2, line: 3, triangle: 5, polygon: 7, tetrahedron: 10 };

/** An unstructured grid in VTK's legacy text format. Axes past the third are projected. */
export function toVtk(graph: VertexGraph, options: ValueOptions = {}): string {
  const { values, name = "u" } = options;
  const { set, vertexCount, cellCount } = graph;
  const onCells = isOnCells(graph, options);
  requireWritable(graph, 4 * vertexCount + cellCount);
  const bad = Array.from(values ?? []).findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new RangeError(`values[${bad}] must be finite, but is ${values?.[bad]}.`);

  const { cells, coordinates } = graph;
  const [x, y, z] =
    set.axes > 3 ? viewOf(set.axes).map((way) => along(way, coordinates)) : coordinates;
  const corners = cells.length / cellCount;
  const type = cellTypeOf(corners, set.axes);
  const lists = Array.from({ length: cellCount }, (_, cell) => {
    const own = cells.subarray(cell * corners, (cell + 1) * corners);
    return type === "polygon" ? hullOf(own, x, y) : own;
  });
  const data = values && [
    onCells ? `CELL_DATA ${cellCount}` : `POINT_DATA ${vertexCount}`,
    // Readers undo this escape; a space would end the name.
    `SCALARS ${encodeURIComponent(name) || "u"} double 1`,
    "LOOKUP_TABLE default",
    Array.from(values).join("\n"),
  ];
  return [
    "# vtk DataFile Version 3.0",
    `Level ${graph.level} of a self-similar set`,
    "ASCII",
    "DATASET UNSTRUCTURED_GRID",
    `POINTS ${vertexCount} double`,
    Array.from(x, (value, k) => `${value} ${y?.[k] ?? 0} ${z?.[k] ?? 0}`).join("\n"),
    `CELLS ${cellCount} ${lists.reduce((sum, list) => sum + list.length + 1, 0)}`,
    lists.map((list) => `${list.length} ${list.join(" ")}`).join("\n"),
    `CELL_TYPES ${cellCount}${`\n${CELL_TYPES[type]}`.repeat(cellCount)}`,
    ...(data ?? []),
    "",
  ].join("\n");
}

function cellTypeOf(corners: number, axes: number): keyof typeof CELL_TYPES {
  if (corners === 2) return "line";
  if (corners < 2 || axes === 1) return "points";
  if (corners === 3) return "triangle";
  if (axes === 2) return "polygon";
  return corners === 4 ? "tetrahedron" : "points";
}
