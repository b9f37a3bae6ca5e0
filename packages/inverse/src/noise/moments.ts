import { dot } from "@frac/linalg";
import type { Span } from "../data.ts";
import { type Correlation, type Steps, stepsOf, whiten } from "./correlation.ts";

/** All that the likelihood needs of some curves under one correlation. */
export interface Moments {
  readonly count: number;
  readonly logDeterminant: number;
  /** The products of the whitened columns, row by row: the fitted directions, then the residuals. */
  readonly products: Float64Array;
}

/** Gives the moments of these columns under any correlation. */
export function momentsOf(
  curves: readonly Span[],
  columns: readonly Float64Array[],
): (correlation: Correlation) => Moments {
  const count = curves[curves.length - 1].to - curves[0].from;
  const scratch = columns.map(() => new Float64Array(count));
  const autoregressive = autoregressionProducts(curves, columns);
  return (correlation) => {
    const { memory, white } = correlation;
    const steps = stepsOf(correlation, curves);
    const products =
      white === 0 || memory === 0
        ? autoregressive(memory)
        : filteredProducts(steps, curves, columns, scratch);
    return { count, logDeterminant: steps.logDeterminant, products };
  };
}

/**
 * A pure autoregression is whitened by (x_i − m x_(i−1)) / √(1 − m²), so one pass serves every
 * memory m. Written as a change plus (1 − m) x_(i−1), smooth columns lose no digits near m = 1.
 */
function autoregressionProducts(
  curves: readonly Span[],
  columns: readonly Float64Array[],
): (memory: number) => Float64Array {
  const width = columns.length;
  const sums = Array.from({ length: width * width }, () => new Float64Array(4));
  for (let j = 0; j < width; j++) {
    for (let k = 0; k <= j; k++) {
      for (const curve of curves) addLagged(sums[j * width + k], columns[j], columns[k], curve);
      sums[k * width + j] = sums[j * width + k];
    }
  }
  return (memory) => {
    const loss = 1 - memory;
    const products = new Float64Array(sums.length);
    for (let k = 0; k < sums.length; k++) {
      const sum = sums[k];
      products[k] = sum[0] + (sum[1] + loss * (sum[2] + loss * sum[3])) / (1 - memory * memory);
    }
    return products;
  };
}

/** Adds the products of first rows, of changes, of changes with levels, and of levels. */
function addLagged(sum: Float64Array, a: Float64Array, b: Float64Array, { from, to }: Span): void {
  let changes = 0;
  let mixed = 0;
  let levels = 0;
  for (let i = from; i < to - 1; i++) {
    const changeA = a[i + 1] - a[i];
    const changeB = b[i + 1] - b[i];
    changes += changeA * changeB;
    mixed += changeA * b[i] + a[i] * changeB;
    levels += a[i] * b[i];
  }
  sum[0] += a[from] * b[from];
  sum[1] += changes;
  sum[2] += mixed;
  sum[3] += levels;
}

function filteredProducts(
  steps: Steps,
  curves: readonly Span[],
  columns: readonly Float64Array[],
  scratch: readonly Float64Array[],
): Float64Array {
  const width = columns.length;
  const products = new Float64Array(width * width);
  const first = curves[0].from;
  for (let j = 0; j < width; j++) {
    for (const { from, to } of curves) {
      whiten(steps, columns[j].subarray(from, to), scratch[j].subarray(from - first, to - first));
    }
    for (let k = 0; k <= j; k++) {
      products[j * width + k] = dot(scratch[j], scratch[k]);
      products[k * width + j] = products[j * width + k];
    }
  }
  return products;
}
