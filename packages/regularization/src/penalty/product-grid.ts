import { addScaled, type LinearOperator, svd } from "@frac/linalg";
import { type Axis, derivative } from "./axis.ts";

/** The shapes along an axis that diagonalise both its cells and its penalty, and their penalties. */
function modesOf(axis: Axis, order: number): { shapes: Float64Array[]; costs: Float64Array } {
  const size = axis.cells.length;
  const scales = axis.cells.map((cell) => 1 / Math.sqrt(cell));
  const values = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    const spike = scales.map((scale, i) => (i === j ? scale : 0));
    for (const [i, value] of derivative(axis, order, spike).entries()) values[i * size + j] = value;
  }
  const factors = svd({ rows: size, columns: size, values });
  return {
    shapes: factors.right.leadingColumns(size).map((shape) => shape.map((v, i) => v * scales[i])),
    costs: factors.values.map((value, k) => (k < size - order ? value * value : 0)),
  };
}

/** Combines the lines of each matrix along its axis. The last axis runs fastest. */
function transform(field: Float64Array, matrices: readonly Float64Array[][]): Float64Array {
  // Each pass works on the slowest axis and leaves it fastest, so all end where they began.
  return matrices.reduce((source, lines) => {
    const size = lines.length;
    const rest = source.length / size;
    const target = new Float64Array(source.length);
    for (let at = 0; at < rest; at++) {
      const line = target.subarray(at * size, (at + 1) * size);
      for (let k = 0; k < size; k++) addScaled(line, source[k * rest + at], lines[k]);
    }
    return target;
  }, field);
}

/**
 * The sum over the axes of the integral of the squared derivative along each. Products of the axes'
 * own modes diagonalise it, so no matrix of the whole grid is formed.
 */
export function productPenalty(
  axes: readonly Axis[],
  order: number,
): { inverse: LinearOperator; free: Float64Array[] } {
  const modes = axes.map((axis) => modesOf(axis, order));
  const costs = modes.reduce(
    (sums, mode) => sums.flatMap((sum) => Array.from(mode.costs, (cost) => sum + cost)),
    [0],
  );
  const synthesis = modes.map(({ shapes }) => shapes);
  const analysis = synthesis.map((shapes) =>
    shapes.map((_, i) => Float64Array.from(shapes, (shape) => shape[i])),
  );
  const penalized = [...costs.keys()].filter((mode) => costs[mode] > 0);
  const scales = Float64Array.from(penalized, (mode) => 1 / Math.sqrt(costs[mode]));
  const shapeOf = (mode: number): Float64Array =>
    transform(new Float64Array(costs.length).fill(1, mode, mode + 1), synthesis);
  return {
    free: [...costs.keys()].filter((mode) => costs[mode] === 0).map(shapeOf),
    inverse: {
      rows: costs.length,
      columns: penalized.length,
      apply(y: Float64Array, out: Float64Array): void {
        out.fill(0);
        for (let k = 0; k < y.length; k++) out[penalized[k]] = scales[k] * y[k];
        out.set(transform(out, synthesis));
      },
      applyTransposed(x: Float64Array, out: Float64Array): void {
        const amounts = transform(x, analysis);
        for (let k = 0; k < out.length; k++) out[k] = scales[k] * amounts[penalized[k]];
      },
    },
  };
}
