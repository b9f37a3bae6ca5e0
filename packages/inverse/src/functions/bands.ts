import { addScaled, Cholesky, dot } from "@frac/linalg";
import { type FunctionBlock, projectorOf, valuesOf } from "./unknowns.ts";

/** σ² (JᵀJ + LᵀL)⁻¹, with the penalty read as a prior. `columns` are those that L acts on. */
export function posteriorCovariance(
  jacobian: readonly Float64Array[],
  penalty: readonly Float64Array[],
  columns: readonly number[],
  sigma: number,
): Float64Array[] {
  const size = jacobian[0].length;
  const values = new Float64Array(size * size);
  const add = (row: Float64Array): void => {
    for (let i = 0; i < size; i++) {
      if (row[i] !== 0) addScaled(values.subarray(i * size), row[i], row.subarray(0, i + 1));
    }
  };
  for (const row of jacobian) add(row);
  const wide = new Float64Array(size);
  for (const row of penalty) {
    for (const [k, j] of columns.entries()) wide[j] = row[k];
    add(wide);
  }
  // A direction that nothing determines gets a huge variance, in place of a failed factorisation.
  for (let i = 0; i < size; i++)
    values[i * size + i] = values[i * size + i] * (1 + 1e-13 * size) || 1e-300;
  const factor = new Cholesky({ rows: size, values });
  return Array.from(wide, (_, k) =>
    factor.solve(new Float64Array(size).fill(sigma * sigma, k, k + 1)),
  );
}

/** The standard deviation of a function at each point of its support. */
export function deviationsOf(
  block: FunctionBlock,
  covariance: readonly Float64Array[],
): Float64Array {
  return Float64Array.from(block.rows, ({ indices, weights }) => {
    let variance = 0;
    for (let a = 0; a < indices.length; a++) {
      const row = covariance[block.from + indices[a]];
      for (let b = 0; b < indices.length; b++)
        variance += weights[a] * weights[b] * row[block.from + indices[b]];
    }
    return Math.sqrt(Math.max(variance, 0));
  });
}

/** A bump's radius, as a share of the support's extent. */
const RADIUS = 0.08;

/**
 * 1 at each point where a bump as tall as the function itself would change the readings by less than
 * twice their noise, all together. There the estimate is the penalty's doing, and not the data's.
 */
export function blindSpots(
  block: FunctionBlock,
  x: Float64Array,
  jacobian: readonly Float64Array[],
  sigma: number,
): Uint8Array {
  const { points, mass } = block.unknown.basis.support;
  const height = valuesOf(block, x).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const extents = points.map(
    (axis) => axis.reduce((a, b) => Math.max(a, b)) - axis.reduce((a, b) => Math.min(a, b)) || 1,
  );
  const project = projectorOf(block);
  const own = jacobian.map((row) => row.subarray(block.from, block.to));
  return Uint8Array.from(mass, (_, i) => {
    const bump = mass.map((__, j) => {
      const distance = Math.sqrt(
        points.reduce((sum, axis, a) => sum + ((axis[j] - axis[i]) / extents[a]) ** 2, 0),
      );
      return (height || 1) * Math.max(1 - distance / RADIUS, 0);
    });
    const coefficients = project(bump);
    const effect = own.reduce((sum, row) => sum + dot(row, coefficients) ** 2, 0);
    return Number(effect <= (height > 0 ? 4 * sigma * sigma : 0));
  });
}
