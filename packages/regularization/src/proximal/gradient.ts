import type { LinearOperator } from "@frac/linalg";

/**
 * Forward differences on a grid whose last axis runs fastest. The differences of one point along all
 * axes lie together, with 0 where it has no next neighbour.
 */
export function gridGradient(shape: readonly number[]): LinearOperator {
  const axes = shape.length;
  const columns = shape.reduce((count, size) => count * size);
  const neighbours = new Int32Array(axes * columns);
  for (let axis = axes - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
    for (let j = 0; j < columns; j++) {
      const last = Math.floor(j / stride) % shape[axis] === shape[axis] - 1;
      neighbours[axes * j + axis] = last ? j : j + stride;
    }
  }
  return {
    rows: axes * columns,
    columns,
    apply(x: Float64Array, out: Float64Array): void {
      for (let j = 0, at = 0; j < columns; j++) {
        for (let axis = 0; axis < axes; axis++, at++) out[at] = x[neighbours[at]] - x[j];
      }
    },
    applyTransposed(y: Float64Array, out: Float64Array): void {
      out.fill(0);
      for (let j = 0, at = 0; j < columns; j++) {
        for (let axis = 0; axis < axes; axis++, at++) {
          out[neighbours[at]] += y[at];
          out[j] -= y[at];
        }
      }
    },
  };
}
