import { dot, type LinearOperator } from "@frac/linalg";
import { combine, dotEach } from "./row-products.ts";

/** Anything that gives its entries one by one, as ml-matrix's `Matrix` does. */
export interface MatrixEntries {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** A matrix as rows, as an object with its entries, or as an operator. */
export type MatrixLike = readonly ArrayLike<number>[] | MatrixEntries | LinearOperator;

/** Entry (i, j) is at i · columns + j. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

/** How the data are weighted in the misfit. */
export interface WeightOptions {
  /** The misfit is Σ weights_i (Ax − b)_i². Use 1/σ_i² for unequal noise, and 0 to drop a reading. */
  readonly weights?: ArrayLike<number>;
  /** The norm of the unknowns is Σ mass_j x_j², as with the cell sizes of a grid. */
  readonly mass?: ArrayLike<number>;
}

export function requirePositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) {
    throw new RangeError(`${name} must be a positive number, but is ${value}.`);
  }
}

export function requireCount(name: string, value: number, least = 1): void {
  if (!(Number.isInteger(value) && value >= least)) {
    throw new RangeError(`${name} must be a whole number of at least ${least}, but is ${value}.`);
  }
}

/** A copy of `values`, which must be `length` finite numbers. */
export function checkedVector(
  name: string,
  values: ArrayLike<number>,
  length: number,
): Float64Array {
  return copyChecked(name, values, new Float64Array(length));
}

function copyChecked(name: string, values: ArrayLike<number>, copy: Float64Array): Float64Array {
  const { length } = copy;
  if (values?.length === undefined) {
    throw new TypeError(`${name} must be a list of numbers, but is ${values}.`);
  }
  if (values.length !== length) {
    throw new RangeError(`${name} must have ${length} entries, but has ${values.length}.`);
  }
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(values[i])) {
      throw new RangeError(`${name}[${i}] must be a finite number, but is ${values[i]}.`);
    }
    copy[i] = values[i];
  }
  return copy;
}

/** The checked `weights` and `mass`, all ones where they are not given. */
export function checkedWeights(
  { rows, columns }: { readonly rows: number; readonly columns: number },
  options: WeightOptions,
): { weights: Float64Array; mass: Float64Array } {
  const diagonal = (name: keyof WeightOptions, length: number): Float64Array =>
    options[name] ? checkedVector(name, options[name], length) : new Float64Array(length).fill(1);
  const weights = diagonal("weights", rows);
  const mass = diagonal("mass", columns);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    throw new RangeError(`weights[${negative}] must not be negative, but is ${weights[negative]}.`);
  }
  if (!weights.some((weight) => weight > 0)) throw new RangeError("The weights are all 0.");
  const massless = mass.findIndex((value) => value <= 0);
  if (massless >= 0) requirePositive(`mass[${massless}]`, mass[massless]);
  return { weights, mass };
}

/** ml-matrix has an `apply` of its own, so the transpose is what tells them apart. */
export function isOperator(matrix: MatrixLike): matrix is LinearOperator {
  return typeof (matrix as LinearOperator)?.applyTransposed === "function";
}

export function shapeOf(matrix: MatrixLike, name = "matrix"): { rows: number; columns: number } {
  const listed = Array.isArray(matrix);
  const method = isOperator(matrix) ? matrix.apply : (matrix as MatrixEntries)?.get;
  if (listed ? typeof matrix[0] === "number" : typeof method !== "function") {
    throw new TypeError(
      `${name} must be a list of rows, a Matrix, or an operator with apply and applyTransposed.`,
    );
  }
  const { rows, columns } = listed
    ? { rows: matrix.length, columns: matrix[0]?.length }
    : (matrix as MatrixEntries);
  requireCount(`The number of rows of ${name}`, rows);
  requireCount(`The number of columns of ${name}`, columns);
  return { rows, columns };
}

/** A checked copy of the entries. An operator is applied once to each row or column, if fewer. */
export function toDense(matrix: MatrixLike, name = "matrix"): DenseMatrix {
  const { rows, columns } = shapeOf(matrix, name);
  const values = new Float64Array(rows * columns);
  if (isOperator(matrix)) {
    const operator = toOperator(matrix, name);
    const byRows = rows <= columns;
    const unit = new Float64Array(byRows ? rows : columns);
    const line = new Float64Array(byRows ? columns : rows);
    for (let k = 0; k < unit.length; k++) {
      unit.fill(0)[k] = 1;
      if (byRows) {
        operator.applyTransposed(unit, line);
        values.set(line, k * columns);
      } else {
        operator.apply(unit, line);
        for (let i = 0; i < rows; i++) values[i * columns + k] = line[i];
      }
    }
    return { rows, columns, values };
  }
  for (let i = 0; i < rows; i++) {
    const row =
      "get" in matrix ? Array.from({ length: columns }, (_, j) => matrix.get(i, j)) : matrix[i];
    copyChecked(`${name}[${i}]`, row, values.subarray(i * columns, (i + 1) * columns));
  }
  return { rows, columns, values };
}

export function denseOperator({ rows, columns, values }: DenseMatrix): LinearOperator {
  const lines = Array.from({ length: rows }, (_, i) =>
    values.subarray(i * columns, (i + 1) * columns),
  );
  return {
    rows,
    columns,
    apply: (x, out) => dotEach(lines, x, out),
    applyTransposed: (y, out) => combine(lines, y, out),
  };
}

/** The matrix as an operator that throws if the caller's own gives a value that is not finite. */
export function toOperator(matrix: MatrixLike, name = "matrix"): LinearOperator {
  if (!isOperator(matrix)) return denseOperator(toDense(matrix, name));
  const checked =
    (method: "apply" | "applyTransposed") =>
    (input: Float64Array, out: Float64Array): void => {
      matrix[method](input, out);
      for (let i = 0; i < out.length; i++) {
        if (!Number.isFinite(out[i])) {
          throw new RangeError(`${name}.${method} gave ${out[i]} in entry ${i}.`);
        }
      }
    };
  const shape = shapeOf(matrix, name);
  return { ...shape, apply: checked("apply"), applyTransposed: checked("applyTransposed") };
}

/** diag(left) · A · diag(right). With √weights and 1/√mass, both norms become plain ones. */
export function scaledOperator(
  operator: LinearOperator,
  left: Float64Array,
  right: Float64Array,
): LinearOperator {
  const { rows, columns } = operator;
  const unknowns = new Float64Array(columns);
  const readings = new Float64Array(rows);
  return {
    rows,
    columns,
    apply(x: Float64Array, out: Float64Array): void {
      for (let j = 0; j < columns; j++) unknowns[j] = right[j] * x[j];
      operator.apply(unknowns, out);
      for (let i = 0; i < rows; i++) out[i] *= left[i];
    },
    applyTransposed(y: Float64Array, out: Float64Array): void {
      for (let i = 0; i < rows; i++) readings[i] = left[i] * y[i];
      operator.applyTransposed(readings, out);
      for (let j = 0; j < columns; j++) out[j] *= right[j];
    },
  };
}

export function norm(values: Float64Array): number {
  return Math.sqrt(dot(values, values));
}

/** ‖A‖₂ by power iteration. It comes from below, so leave a margin of a few percent in a step size. */
export function operatorNorm(operator: LinearOperator): number {
  // A chirp has a part at every frequency, which a constant start would lack.
  const x = Float64Array.from({ length: operator.columns }, (_, j) => 0.5 + Math.sin((j + 1) ** 2));
  const image = new Float64Array(operator.rows);
  let estimate = 0;
  for (let iteration = 0; iteration < 100; iteration++) {
    const size = norm(x);
    for (let j = 0; j < x.length; j++) x[j] /= size;
    operator.apply(x, image);
    const stretch = norm(image);
    if (stretch === 0) return 0;
    for (let i = 0; i < image.length; i++) image[i] /= stretch;
    operator.applyTransposed(image, x);
    const previous = estimate;
    estimate = norm(x);
    if (iteration >= 10 && estimate - previous <= 1e-5 * estimate) break;
  }
  return estimate;
}
