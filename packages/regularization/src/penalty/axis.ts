import type { LinearOperator } from "@frac/linalg";
import { checkedVector } from "../problem.ts";

/** The points along one direction of a grid. */
export interface Axis {
  /** The distances between neighbours. */
  readonly gaps: Float64Array;
  /** The length that each point stands for. */
  readonly cells: Float64Array;
}

export function unitAxis(size: number): Axis {
  return { gaps: new Float64Array(size - 1).fill(1), cells: new Float64Array(size).fill(1) };
}

export function axisThrough(name: string, positions: ArrayLike<number>): Axis {
  const points = checkedVector(name, positions, positions?.length);
  if (points.length === 1) return unitAxis(1);
  const gaps = points.subarray(1).map((point, i) => point - points[i]);
  const wrong = gaps.findIndex((gap) => gap <= 0);
  if (wrong >= 0) {
    const [before, after] = points.subarray(wrong);
    throw new RangeError(`${name} must increase, but ${after} follows ${before}.`);
  }
  return { gaps, cells: points.map((_, i) => ((gaps[i - 1] ?? 0) + (gaps[i] ?? 0)) / 2) };
}

/** What the first differences, and then the second, are divided by. */
function spacings({ gaps, cells }: Axis, order: number): Float64Array[] {
  return [gaps, cells.subarray(1, -1)].slice(0, order);
}

/** L x, such that ‖Lx‖² approximates the integral of the squared derivative. */
export function derivative(axis: Axis, order: number, x: Float64Array): Float64Array {
  const stages = spacings(axis, order);
  const slopes = stages.reduce((y, steps) => steps.map((step, i) => (y[i + 1] - y[i]) / step), x);
  return slopes.map((slope, i) => slope * Math.sqrt(stages[order - 1][i]));
}

/** Undoes `derivative` by running sums, with each point weighted by its mass instead of its cell. */
export function antiderivative(axis: Axis, order: number, mass: Float64Array): LinearOperator {
  const { gaps, cells } = axis;
  const stages = spacings(axis, order);
  const density = mass.map((value, i) => value / cells[i]);
  const weights =
    order === 1
      ? gaps.map((gap, i) => (gap * (density[i] + density[i + 1])) / 2)
      : mass.slice(1, -1);
  const scales = weights.map((weight) => 1 / Math.sqrt(weight));
  const rows = cells.length;
  const sums = new Float64Array(rows);
  return {
    rows,
    columns: scales.length,
    apply(y: Float64Array, out: Float64Array): void {
      out.fill(0);
      for (let i = order; i < rows; i++) out[i] = scales[i - order] * y[i - order];
      for (let stage = order; stage > 0; stage--) {
        const steps = stages[stage - 1];
        for (let i = stage; i < rows; i++) out[i] = out[i - 1] + steps[i - stage] * out[i];
      }
    },
    applyTransposed(x: Float64Array, out: Float64Array): void {
      sums.set(x);
      for (let stage = 1; stage <= order; stage++) {
        const steps = stages[stage - 1];
        for (let i = rows - 1, sum = 0; i >= stage; i--) {
          sum += sums[i];
          sums[i] = steps[i - stage] * sum;
        }
      }
      for (let i = order; i < rows; i++) out[i - order] = scales[i - order] * sums[i];
    },
  };
}
