import type { VertexGraph } from "../graph/vertex-graph.ts";
import { cornerMeans, isOnCells, requireWritable, type ValueOptions } from "./values.ts";

/** A row for each vertex, or for each cell at the mean of its corners. What is not finite is blank. */
export function toCsv(graph: VertexGraph, options: ValueOptions = {}): string {
  const { values, name = "u" } = options;
  const { axes } = graph.set;
  const onCells = isOnCells(graph, options);
  requireWritable(graph, (axes + 1) * (onCells ? graph.cellCount : graph.vertexCount));
  const places = graph.coordinates.map((axis) => (onCells ? cornerMeans(graph, axis) : axis));
  const header = places.map((_, i) => (axes > 3 ? `x${i + 1}` : "xyz"[i]));
  if (values) header.push(/[",\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);
  const columns = values ? [...places, values] : places;
  const rows = Array.from(places[0], (_, row) =>
    columns.map((column) => (Number.isFinite(column[row]) ? column[row] : "")).join(),
  );
  return `${header.join()}\n${rows.join("\n")}\n`;
}
