import { svd } from "../dense/svd.ts";
import { dot, norm } from "../dense/vector.ts";

/** ‖r + J s‖² = ‖target + Σ s_k columns[k]‖² + a constant, with only as many rows as variables. */
export interface LinearModel {
  readonly columns: Float64Array[];
  readonly target: Float64Array;
  /** The length of each column. */
  readonly norms: Float64Array;
}

/** Reduces the Jacobian's columns and the residuals together, by Householder reflections. */
export function linearModel(
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
): LinearModel {
  const size = jacobian.length;
  const rows = residuals.length;
  const work = [...jacobian, residuals].map((column) => column.slice());
  for (let k = 0; k < Math.min(size, rows); k++) {
    const mirror = work[k];
    let square = 0;
    for (let i = k; i < rows; i++) square += mirror[i] * mirror[i];
    if (square === 0) continue;
    const length = mirror[k] < 0 ? -Math.sqrt(square) : Math.sqrt(square);
    mirror[k] += length;
    for (let j = k + 1; j <= size; j++) {
      const column = work[j];
      let along = 0;
      for (let i = k; i < rows; i++) along += mirror[i] * column[i];
      along = along / length / mirror[k];
      for (let i = k; i < rows; i++) column[i] -= along * mirror[i];
    }
    mirror.fill(0, k + 1)[k] = -length;
  }
  const reduced = work.map((column) => column.slice(0, size));
  const columns = reduced.slice(0, size);
  return { columns, target: reduced[size], norms: Float64Array.from(columns, norm) };
}

/** The decomposition of the listed columns, each divided by its scale. */
export function scaledSvd(
  { columns }: LinearModel,
  listed: readonly number[],
  scales: ArrayLike<number>,
): ReturnType<typeof svd> {
  return svd(listed.map((k) => columns[k].map((entry) => entry / (scales[k] || 1))));
}

/**
 * How much of the residuals' length the free variables could still explain, leaving out the
 * directions that the Jacobian resolves no better than `resolution`.
 */
export function explainable(
  model: LinearModel,
  free: readonly number[],
  resolution: number,
): number {
  const { values, images } = scaledSvd(model, free, model.norms);
  return norm(
    values.map((value, k) => (value > resolution ? dot(images[k], model.target) / value : 0)),
  );
}
