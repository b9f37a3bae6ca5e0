import type { Bounds } from "@frac/optim";
import { attempt, type Linearization, type Model } from "../model.ts";

/** A linearisation that finds many tangents or adjoints faster together than one by one. */
export interface BatchedLinearization extends Linearization {
  tangents(directions: readonly Float64Array[]): Float64Array[];
  adjoints(list: readonly Float64Array[]): Float64Array[];
}

/** So many unit vectors are asked about at once. */
const BATCH = 16;

function onUnits(
  length: number,
  images: (units: Float64Array[]) => Float64Array[],
): Float64Array[] {
  const found: Float64Array[] = [];
  for (let from = 0; from < length; from += BATCH) {
    const units = Array.from({ length: Math.min(BATCH, length - from) }, (_, k) =>
      new Float64Array(length).fill(1, from + k, from + k + 1),
    );
    found.push(...images(units));
  }
  return found;
}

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
  const linear: (Linearization & Partial<BatchedLinearization>) | undefined = model.linearize?.(x);
  // A model may reuse the array that it returns, so each is copied before the next call.
  if (linear && prediction.length < x.length) {
    return onUnits(
      prediction.length,
      (units) =>
        linear.adjoints?.(units) ?? units.map((unit) => new Float64Array(linear.adjoint(unit))),
    );
  }
  const columns = linear
    ? onUnits(
        x.length,
        (units) =>
          linear.tangents?.(units) ?? units.map((unit) => new Float64Array(linear.tangent(unit))),
      )
    : Array.from(x, (_, k) =>
        differenceColumn((at) => model.predict(at), x, prediction, k, 1e-6 * sizes[k], bounds[k]),
      );
  return Array.from(prediction, (_, i) => {
    const row = new Float64Array(x.length);
    for (let k = 0; k < row.length; k++) row[k] = columns[k][i];
    return row;
  });
}
