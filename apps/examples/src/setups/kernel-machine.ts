import { Cholesky, distance, dot } from "@frac/linalg";
import { type Method, type MinimizeOptions, minimize, newton } from "@frac/optim";
import { remembered } from "./remembered.ts";

type Rows = readonly (readonly number[])[];

/** A loss of the prediction at one sample, with its first two derivatives. */
export interface Loss {
  value(prediction: number, target: number): number;
  slope(prediction: number, target: number): number;
  bend(prediction: number, target: number): number;
}

export interface KernelMachine {
  readonly start: Float64Array;
  value(z: Float64Array): number;
  gradient(z: Float64Array): Float64Array;
  /** The gradient in the inner product aᵀKb, where there is no offset. */
  kernelGradient(z: Float64Array): Float64Array;
  /** K times the weights. */
  gram(z: Float64Array): Float64Array;
  /** Newton's method, with the loss's own second derivative or a stand-in. */
  newton(bend?: Loss["bend"]): Method;
  predict(z: Float64Array, row: readonly number[]): number;
}

export const total = (values: ArrayLike<number>): number =>
  Float64Array.from(values).reduce((sum, value) => sum + value, 0);

/**
 * J = Σ loss(F(x_j), y_j) + (penalty / 2) βᵀKβ for F = Σ β_j exp(−θ‖x − x_j‖²) + b. A row is its
 * inputs and then its target, and z is β and then b, if there is an `offset`.
 */
export function kernelMachine(
  rows: Rows,
  options: { theta: number; penalty: number; loss: Loss; offset?: boolean },
): KernelMachine {
  const { theta, penalty, loss, offset = false } = options;
  const size = rows.length;
  const inputs = rows.map((row) => row.slice(0, -1));
  const targets = Float64Array.from(rows, (row) => row[row.length - 1]);
  const kernels = (row: readonly number[]): Float64Array =>
    Float64Array.from(inputs, (input) => Math.exp(-theta * distance(input, row) ** 2));
  const matrix = rows.map(kernels);
  const gram = (z: Float64Array): Float64Array => targets.map((_, j) => dot(matrix[j], z));
  const fitted = remembered(gram);
  const each = (part: Loss["value"], z: Float64Array): Float64Array =>
    fitted(z).map((value, j) => part(value + (z[size] ?? 0), targets[j]));
  const kernelGradient = (z: Float64Array): Float64Array =>
    each(loss.slope, z).map((slope, j) => slope + penalty * z[j]);

  // With K divided out, the Hessian's system is (K + penalty / W) p + b = q / W, and Σp = Σβ.
  const solve = (bend: Loss["bend"], z: Float64Array): ArrayLike<number> => {
    const weights = each(bend, z).map((weight) => Math.max(weight, 1e-100));
    const values = new Float64Array(size * size);
    for (const [j, row] of matrix.entries()) {
      values.set(row, j * size);
      values[j * size + j] += penalty / weights[j];
    }
    const factor = new Cholesky({ rows: size, values });
    const step = factor.solve(kernelGradient(z).map((slope, j) => slope / weights[j]));
    if (!offset) return step;
    const response = factor.solve(targets.map(() => 1));
    const shift = (total(step) - total(z.subarray(0, size))) / total(response);
    return [...step.map((entry, j) => entry - shift * response[j]), shift];
  };
  return {
    start: new Float64Array(size + Number(offset)),
    gram,
    kernelGradient,
    value: (z) => total(each(loss.value, z)) + (penalty / 2) * dot(fitted(z), z),
    gradient(z: Float64Array): Float64Array {
      const slopes = gram(kernelGradient(z));
      return offset ? Float64Array.of(...slopes, total(each(loss.slope, z))) : slopes;
    },
    newton: (bend = loss.bend) => newton({ solve: (z) => solve(bend, z) }),
    predict: (z, row) => dot(kernels(row), z) + (z[size] ?? 0),
  };
}

/** Where a method stands after each of these numbers of steps, or where it ended before that. */
export function pointsAfter(
  steps: readonly number[],
  value: (z: Float64Array) => number,
  options: MinimizeOptions,
): Float64Array[] {
  const points: Float64Array[] = [];
  const { x } = minimize(value, {
    ...options,
    tolerance: 0,
    maxIterations: Math.max(...steps),
    onProgress: ({ iterations, current }) => steps.includes(iterations) && points.push(current),
  });
  return steps.map((_, k) => points[k] ?? x);
}
