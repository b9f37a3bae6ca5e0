import type { Bounds } from "@frac/optim";
import { attempt, type Model } from "../model.ts";

/** A forward difference along one unknown, to whichever side the bounds and the model allow. */
export function differenceColumn(
  predict: Model["predict"],
  x: Float64Array,
  prediction: ArrayLike<number>,
  k: number,
  step: number,
  [min, max]: Bounds[number],
): Float64Array {
  for (const offset of [step, -step].filter((by) => x[k] + by >= min && x[k] + by <= max)) {
    const moved = attempt(() => predict(x.with(k, x[k] + offset)));
    const column =
      moved && Float64Array.from(moved, (value, i) => (value - prediction[i]) / offset);
    if (column?.every(Number.isFinite)) return column;
  }
  return new Float64Array(prediction.length);
}

/**
 * The model's Jacobian by rows: from a tangent for each unknown or an adjoint for each reading,
 * whichever is fewer, or else from differences. `sizes` are the unknowns' scales.
 */
export function jacobianRows(
  model: Model,
  x: Float64Array,
  prediction: Float64Array,
  sizes: Float64Array,
  bounds: Bounds,
): Float64Array[] {
  const unit = (length: number, k: number): Float64Array =>
    new Float64Array(length).fill(1, k, k + 1);
  const linear = model.linearize?.(x);
  if (linear && prediction.length < x.length) {
    return Array.from(prediction, (_, i) =>
      Float64Array.from(linear.adjoint(unit(prediction.length, i))),
    );
  }
  const rows = Array.from(prediction, () => new Float64Array(x.length));
  for (const k of x.keys()) {
    const column = linear
      ? linear.tangent(unit(x.length, k))
      : differenceColumn((at) => model.predict(at), x, prediction, k, 1e-6 * sizes[k], bounds[k]);
    for (const [i, row] of rows.entries()) row[k] = column[i];
  }
  return rows;
}
