import { addScaled, dot, type LinearOperator, svd } from "@frac/linalg";
import { orthogonalize } from "@frac/linalg/internal";
import { type PenaltyOptions, penaltyOf } from "../penalty/penalty.ts";
import {
  checkedVector,
  checkedWeights,
  type DenseMatrix,
  norm,
  scaledOperator,
  type WeightOptions,
} from "../problem.ts";
import { countAbove, fromColumns, roundOff, times, transposeTimes } from "./operators.ts";

/** The penalty and the weights of a problem. */
export interface ProblemOptions extends PenaltyOptions, WeightOptions {}

/** A solution that costs no penalty and whose image has norm 1. Such images are orthogonal. */
interface FreeMode {
  readonly shape: Float64Array;
  readonly image: Float64Array;
  /** coupling · y is how much of this image the penalised part of a solution makes. */
  readonly coupling: Float64Array;
}

/** Splits the penalty's null space into what the data see and what they do not. */
function splitFree(
  operator: LinearOperator,
  free: readonly Float64Array[],
): { seen: Omit<FreeMode, "coupling">[]; unseen: Float64Array[] } {
  if (free.length === 0) return { seen: [], unseen: [] };
  const basis: Float64Array[] = [];
  for (const vector of free) {
    const rest = vector.slice();
    const size = orthogonalize(rest, basis)[basis.length];
    basis.push(rest.map((value) => value / size));
  }
  const shape = { rows: basis.length, columns: Math.max(operator.rows, basis.length) };
  const entries = new Float64Array(shape.rows * shape.columns);
  for (const [k, vector] of basis.entries())
    entries.set(times(operator, vector), k * shape.columns);
  const { values, left, right } = svd({ ...shape, values: entries });
  // Those images may all be round-off, so a rough vector gives the scale.
  const rough = basis[0].map((_, j) => Math.sin((j + 1) ** 2));
  const scale = Math.max(values[0], norm(times(operator, rough)) / norm(rough));
  const rank = countAbove(values, 100 * roundOff(operator) * scale);
  const span = fromColumns(operator.columns, basis);
  const shapes = left.leadingColumns(basis.length).map((mix) => times(span, mix));
  const seen = right.leadingColumns(rank).map((image, k) => ({
    shape: shapes[k].map((value) => value / values[k]),
    image: image.slice(0, operator.rows),
  }));
  return { seen, unseen: shapes.slice(rank) };
}

/**
 * The operator Ā of min ‖Āy − b̄‖² + λ²‖y‖², to which any weights and penalty reduce. What the
 * penalty leaves free is fitted exactly and projected out. Eldén, "A weighted pseudoinverse,
 * generalized singular values, and constrained least squares problems" (1982).
 */
export class StandardForm implements LinearOperator {
  readonly rows: number;
  readonly columns: number;
  /** √weights · A. */
  readonly weighted: LinearOperator;
  readonly rootWeights: Float64Array;
  readonly free: readonly FreeMode[];
  /** Orthonormal directions that neither the data nor the penalty see. They keep the prior. */
  readonly unseen: readonly Float64Array[];
  /** The readings that have weight, less one for each free mode. */
  readonly readings: number;
  private readonly inverse: LinearOperator;

  constructor(operator: LinearOperator, options: ProblemOptions) {
    const { weights, mass } = checkedWeights(operator, options);
    const { inverse, free } = penaltyOf(options, operator.columns, options.mass && mass);
    // A column of zeros spares everything downstream the matrix with no columns.
    const nothing = fromColumns(inverse.rows, [new Float64Array(inverse.rows)]);
    this.inverse = inverse.columns > 0 ? inverse : nothing;
    this.rows = operator.rows;
    this.columns = this.inverse.columns;
    this.rootWeights = weights.map(Math.sqrt);
    this.weighted = scaledOperator(
      operator,
      this.rootWeights,
      mass.map(() => 1),
    );
    const { seen, unseen } = splitFree(this.weighted, free);
    this.unseen = unseen;
    this.free = seen.map((mode) => ({
      ...mode,
      coupling: transposeTimes(this.inverse, transposeTimes(this.weighted, mode.image)),
    }));
    this.readings = countAbove(weights, 0) - seen.length;
  }

  apply(y: Float64Array, out: Float64Array): void {
    this.weighted.apply(times(this.inverse, y), out);
    this.project(out);
  }

  applyTransposed(residual: Float64Array, out: Float64Array): void {
    const projected = residual.slice();
    this.project(projected);
    this.inverse.applyTransposed(transposeTimes(this.weighted, projected), out);
  }

  /** Takes the free modes' images from a vector, and returns how much it held of each. */
  project(vector: Float64Array): Float64Array {
    return orthogonalize(
      vector,
      this.free.map(({ image }) => image),
    );
  }

  /** The singular value below which there is only round-off, given the largest. */
  floor(largest: number): number {
    const removed = this.free.reduce((most, { coupling }) => Math.max(most, norm(coupling)), 0);
    return roundOff(this) * Math.max(largest, removed);
  }

  /** The entries of Ā from those of A. */
  entries(matrix: DenseMatrix): DenseMatrix {
    const { rows, columns } = this;
    const values = new Float64Array(rows * columns);
    for (let i = 0; i < rows; i++) {
      const row = values.subarray(i * columns, (i + 1) * columns);
      const given = matrix.values.subarray(i * matrix.columns, (i + 1) * matrix.columns);
      this.inverse.applyTransposed(given, row);
      const weight = this.rootWeights[i];
      if (weight !== 1) for (let j = 0; j < columns; j++) row[j] *= weight;
      for (const { image, coupling } of this.free) addScaled(row, -image[i], coupling);
    }
    return { rows, columns, values };
  }

  /** The solution that y stands for when the data and the prior are zero. */
  lift(y: Float64Array): Float64Array {
    const x = times(this.inverse, y);
    for (const { shape, coupling } of this.free) addScaled(x, -dot(y, coupling), shape);
    orthogonalize(x, this.unseen);
    return x;
  }

  /** b̄, and the solution at y = 0. Every other is that plus `lift(y)`. */
  reduce(
    data: ArrayLike<number>,
    prior?: ArrayLike<number>,
  ): { rhs: Float64Array; base: Float64Array } {
    const { rows, columns } = this.weighted;
    const rhs = checkedVector("data", data, rows).map((value, i) => value * this.rootWeights[i]);
    const size = norm(rhs);
    const base = prior ? checkedVector("prior", prior, columns) : new Float64Array(columns);
    if (prior) addScaled(rhs, -1, times(this.weighted, base));
    const parts = this.project(rhs);
    for (const [k, { shape }] of this.free.entries()) addScaled(base, parts[k], shape);
    if (norm(rhs) <= roundOff(this) * size) rhs.fill(0);
    return { rhs, base };
  }
}
