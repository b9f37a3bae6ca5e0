import type { VertexGraph } from "@frac/ifs-graphs";

/** A function on a fractal: a constant, a function of the first coordinates, or its vertex values. */
export type FractalField = number | ((x: number, y: number, z: number) => number) | Float64Array;

export function fieldAtPoint(
  field: Exclude<FractalField, Float64Array>,
  point: ArrayLike<number>,
): number {
  return typeof field === "number" ? field : field(point[0], point[1] ?? 0, point[2] ?? 0);
}

/** Writes a field's values at the vertices into `out`, times any `weights`, and returns it. */
export function sampleVertices(
  graph: VertexGraph,
  field: FractalField,
  out: Float64Array = new Float64Array(graph.vertexCount),
  weights?: Float64Array,
): Float64Array {
  if (typeof field === "object" && field.length !== out.length) {
    throw new RangeError(`A field must have ${out.length} vertex values, but has ${field.length}.`);
  }
  if (typeof field === "function") {
    graph.visitVertices((first, axes) =>
      sampleFunction(field, axes, out.subarray(first), weights?.subarray(first)),
    );
  } else if (typeof field === "number") {
    if (weights) out.set(weights);
    else out.fill(field);
    if (weights && field !== 1) scale(out, field);
  } else {
    out.set(field);
    if (weights) multiply(out, weights);
  }
  return out;
}

// Loops of their own, since one that is alone in its function is optimised much sooner.
function sampleFunction(
  field: Extract<FractalField, (...at: never) => unknown>,
  axes: readonly Float64Array[],
  out: Float64Array,
  weights?: Float64Array,
): void {
  const [x, y, z] = axes;
  for (let i = 0, count = x.length; i < count; i++) {
    out[i] = field(x[i], y ? y[i] : 0, z ? z[i] : 0) * (weights ? weights[i] : 1);
  }
}

function scale(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

function multiply(values: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] *= weights[i];
}

/** The same for the cells: a function at the mean of a cell's corners, or vertex values averaged. */
export function sampleCells(
  graph: VertexGraph,
  field: FractalField,
  out: Float64Array = new Float64Array(graph.cellCount),
): Float64Array {
  if (typeof field === "number") return out.fill(field);
  const { cells } = graph;
  const corners = graph.set.corners.length;
  const mean = (values: Float64Array | undefined, cell: number): number => {
    let sum = 0;
    for (let a = 0; values && a < corners; a++) sum += values[cells[cell * corners + a]];
    return sum / corners;
  };
  const [x, y, z] =
    typeof field === "function" ? graph.coordinates : [sampleVertices(graph, field)];
  for (let cell = 0; cell < out.length; cell++) {
    out[cell] =
      typeof field === "function"
        ? field(mean(x, cell), mean(y, cell), mean(z, cell))
        : mean(x, cell);
  }
  return out;
}
