import { type Svd, svd } from "../dense/svd.ts";
import { dot, norm } from "../dense/vector.ts";

/** ‖r + J s‖² = ‖target + Σ s_k columns[k]‖² + a constant, with only as many rows as variables. */
export interface LinearModel {
  readonly columns: Float64Array[];
  readonly target: Float64Array;
  /** The length of each column. */
  readonly norms: Float64Array;
}

/**
 * Reduces the Jacobian's columns and the residuals together, by Householder reflections. `work` is
 * room for all of them.
 */
export function linearModel(
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
  work: Float64Array,
): LinearModel {
  const size = jacobian.length;
  const rows = residuals.length;
  const kept = Math.min(size, rows);
  const columns: Float64Array[] = [];
  const norms = new Float64Array(size);
  for (let k = 0; k <= size; k++) work.set(k < size ? jacobian[k] : residuals, k * rows);
  for (let k = 0; k <= size; k++) {
    const column = new Float64Array(kept);
    for (let i = 0; i < Math.min(k, kept); i++) column[i] = work[k * rows + i];
    if (k < kept) column[k] = reflectOthers(work, k * rows + k, rows - k, rows);
    if (k < size) norms[k] = norm(column);
    columns.push(column);
  }
  return { columns: columns.slice(0, size), target: columns[size], norms };
}

/** Reflects `count` entries from `start` onto the first, which it returns, and later columns alike. */
function reflectOthers(work: Float64Array, start: number, count: number, rows: number): number {
  const size = Math.sqrt(overlap(work, start, start, count));
  if (size === 0) return work[start];
  const length = work[start] < 0 ? -size : size;
  work[start] += length;
  for (let other = start + rows; other < work.length; other += rows) {
    subtract(work, other, overlap(work, start, other, count) / length / work[start], start, count);
  }
  return -length;
}

// The two inner loops stand alone, so that a new process compiles them within its first call.
function overlap(work: Float64Array, first: number, second: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += work[first + i] * work[second + i];
  return sum;
}

function subtract(
  work: Float64Array,
  to: number,
  scale: number,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) work[to + i] -= scale * work[from + i];
}

/** The decomposition of the listed columns, each divided by its scale. */
export function scaledSvd(
  { columns }: LinearModel,
  listed: readonly number[],
  scales: Float64Array,
): Svd {
  return svd(
    listed.map((k) => {
      const scaled = new Float64Array(columns[k].length);
      for (let i = 0; i < scaled.length; i++) scaled[i] = columns[k][i] / (scales[k] || 1);
      return scaled;
    }),
  );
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

/**
 * A lower bound on `explainable` that needs no decomposition. The gradient along n unit columns has
 * a squared length of at most n · explainable² + (resolution · ‖target‖)².
 */
export function surelyExplainable(
  { columns, target, norms }: LinearModel,
  free: readonly number[],
  resolution: number,
): number {
  let square = -((resolution * norm(target)) ** 2);
  for (const k of free) square += (dot(columns[k], target) / (norms[k] || 1)) ** 2;
  return square > 0 ? Math.sqrt(square / free.length) : 0;
}
