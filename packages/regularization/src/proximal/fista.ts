import {
  checkedVector,
  type MatrixLike,
  norm,
  operatorNorm,
  type WeightOptions,
} from "../problem.ts";
import { transposeTimes } from "../spectrum/operators.ts";
import { type ProximalMap, requireMap } from "./maps.ts";
import { weightedMisfit } from "./misfit.ts";
import { type OptimalResult, relative, Stopping, type ToleranceOptions } from "./stopping.ts";

/** The options of `fista`. */
export interface FistaOptions extends ToleranceOptions, Pick<WeightOptions, "weights"> {
  readonly penalty: ProximalMap;
  readonly start?: ArrayLike<number>;
}

/**
 * Minimises ½‖Ax − b‖² + penalty(x) by accelerated proximal gradient steps (Beck and Teboulle, 2009),
 * dropping the momentum whenever it points uphill (O'Donoghue and Candès, 2015). The optimality is
 * the norm of a subgradient at x, over ‖Aᵀb‖.
 */
export function fista(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: FistaOptions,
): OptimalResult {
  requireMap("penalty", options?.penalty);
  const { operator, data: target } = weightedMisfit(matrix, data, options);
  const { columns } = operator;
  const stopping = new Stopping(options, { tolerance: 1e-10, maxIterations: 100_000 });
  const step = 1 / (1.05 * operatorNorm(operator) ** 2 || 1);
  const residual = new Float64Array(operator.rows);
  const differentiate = (at: Float64Array, out: Float64Array): void => {
    operator.apply(at, residual);
    for (let i = 0; i < residual.length; i++) residual[i] -= target[i];
    operator.applyTransposed(residual, out);
  };

  const x = checkedVector("start", options.start ?? new Float64Array(columns), columns);
  const gradient = new Float64Array(columns);
  differentiate(x, gradient);
  let scale = norm(transposeTimes(operator, target));
  // The gradient is affine, so the step from the extrapolated point is an extrapolation of steps.
  const descended = x.map((value, j) => value - step * gradient[j]);
  const ahead = descended.slice();
  const origin = x.slice();
  const next = new Float64Array(columns);
  for (let iterations = 1, momentum = 1; ; iterations++) {
    next.set(ahead);
    options.penalty(next, step);
    differentiate(next, gradient);
    let uphill = 0;
    let square = 0;
    for (let j = 0; j < columns; j++) {
      uphill += (origin[j] - next[j]) * (next[j] - x[j]);
      square += (gradient[j] + (ahead[j] - next[j]) / step) ** 2;
    }
    scale ||= Math.sqrt(square);
    const optimality = relative(Math.sqrt(square), scale);
    const status = stopping.judge(iterations, optimality, () => norm(residual));
    if (status)
      return stopping.result({ x: next, status, optimality, residualNorm: norm(residual) });

    const previous = uphill > 0 ? 1 : momentum;
    momentum = (1 + Math.sqrt(1 + 4 * previous ** 2)) / 2;
    const push = (previous - 1) / momentum;
    for (let j = 0; j < columns; j++) {
      const lower = next[j] - step * gradient[j];
      origin[j] = next[j] + push * (next[j] - x[j]);
      ahead[j] = lower + push * (lower - descended[j]);
      descended[j] = lower;
      x[j] = next[j];
    }
  }
}
