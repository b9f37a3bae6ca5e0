import type { LinearOperator } from "@frac/linalg";
import type { Axis } from "../penalty/axis.ts";
import { axesOf, type PenaltyOptions } from "../penalty/penalty.ts";
import { toOperator, type WeightOptions } from "../problem.ts";

/** A row of L: `weights` on the unknowns from `first` on, `stride` apart. */
interface Stencil {
  readonly first: number;
  readonly stride: number;
  readonly weights: readonly number[];
}

/** The L that `tikhonov` has for the same options. That works with its inverse, which bounds forbid. */
export function penaltyOperator(
  options: PenaltyOptions & WeightOptions,
  columns: number,
): LinearOperator {
  const { penalty = 0, grid, shape, mass } = options;
  if (typeof penalty === "object") {
    if (grid || shape || mass)
      throw new RangeError("A penalty matrix takes no grid, shape or mass.");
    const own = toOperator(penalty, "penalty");
    if (own.columns === columns) return own;
    throw new RangeError(`penalty must have ${columns} columns, but has ${own.columns}.`);
  }
  if (![0, 1, 2].includes(penalty)) {
    throw new RangeError(`penalty must be 0, 1, 2 or a matrix, but is ${penalty}.`);
  }
  const axes = axesOf(options, columns);
  const volumes =
    mass ??
    axes.reduce(
      (outer, { cells }) => outer.flatMap((size) => [...cells].map((cell) => size * cell)),
      [1],
    );
  const stencils: Stencil[] = [];
  let stride = columns;
  for (const axis of penalty === 0 ? axes.slice(0, 1) : axes) {
    stride /= axis.cells.length;
    for (let first = 0; first < columns; first++) {
      const at = Math.floor(first / stride) % axis.cells.length;
      if (at + penalty >= axis.cells.length) continue;
      const weights = weightsAt(axis, at, penalty, (k) => volumes[first + k * stride]);
      stencils.push({ first, stride, weights });
    }
  }
  return {
    rows: stencils.length,
    columns,
    apply(x: Float64Array, out: Float64Array): void {
      for (let i = 0; i < out.length; i++) {
        const { first, stride, weights } = stencils[i];
        let sum = 0;
        for (let k = 0; k < weights.length; k++) sum += weights[k] * x[first + k * stride];
        out[i] = sum;
      }
    },
    applyTransposed(y: Float64Array, out: Float64Array): void {
      out.fill(0);
      for (let i = 0; i < y.length; i++) {
        const { first, stride, weights } = stencils[i];
        for (let k = 0; k < weights.length; k++) out[first + k * stride] += weights[k] * y[i];
      }
    },
  };
}

/** A divided difference, times the root of the volume that it stands for. */
function weightsAt(
  { gaps, cells }: Axis,
  at: number,
  order: number,
  volume: (k: number) => number,
): number[] {
  if (order === 0) return [Math.sqrt(volume(0))];
  if (order === 1) {
    const scale = Math.sqrt((volume(0) / cells[at] + volume(1) / cells[at + 1]) / (2 * gaps[at]));
    return [-scale, scale];
  }
  const scale = Math.sqrt(volume(1)) / cells[at + 1];
  const [left, right] = [scale / gaps[at], scale / gaps[at + 1]];
  return [left, -left - right, right];
}
