import type { Svd } from "@frac/linalg";
import { transposeTimes } from "../spectrum/operators.ts";
import type { StandardForm } from "../spectrum/standard-form.ts";
import { tikhonovFilter } from "./paths.ts";

/** Each has one entry for each unknown. */
export interface Uncertainty {
  /** The standard deviation of x over repeats of the noise. It leaves out the bias of smoothing. */
  readonly noise: Float64Array;
  /**
   * The standard deviation if the penalty is read as a prior: the root of the diagonal of
   * σ² (AᵀWA + λ²LᵀL)⁻¹. It grows where the data say nothing.
   */
  readonly posterior: Float64Array;
  /** ∂x_j / ∂(true x_j). The sum is the number of features that the data determine. */
  readonly resolution: Float64Array;
}

/** The singular vectors as solutions. They do not depend on λ or the data. */
export interface Modes {
  readonly shapes: Float64Array[];
  /** What each shape adds to the diagonal of the resolution matrix, if it is kept whole. */
  readonly resolutions: Float64Array[];
  /** The sum of squares of the penalised shapes that the data do not see. */
  readonly hidden: Float64Array;
}

function addSquares(sum: Float64Array, weight: number, shape: Float64Array): void {
  for (let j = 0; j < sum.length; j++) sum[j] += weight * shape[j] * shape[j];
}

function resolutionOf(
  form: StandardForm,
  shape: Float64Array,
  image: Float64Array,
  value: number,
): Float64Array {
  const out = transposeTimes(form.weighted, image);
  for (let j = 0; j < out.length; j++) out[j] = (out[j] * shape[j]) / value;
  return out;
}

export function modesOf(form: StandardForm, factors: Svd, values: Float64Array): Modes {
  const shapes = factors.right.leadingColumns(values.length).map((vector) => form.lift(vector));
  const resolutions = factors.left.leadingColumns(values.length).map((image, k) => {
    form.project(image);
    return resolutionOf(form, shapes[k], image, values[k]);
  });
  const hidden = new Float64Array(form.weighted.columns);
  if (values.length < form.columns) {
    const unit = new Float64Array(form.columns);
    for (let k = 0; k < unit.length; k++)
      addSquares(hidden, 1, form.lift(unit.fill(0).fill(1, k, k + 1)));
    const whole = hidden.slice();
    for (const shape of shapes) addSquares(hidden, -1, shape);
    for (let j = 0; j < hidden.length; j++) if (hidden[j] < 1e-13 * whole[j]) hidden[j] = 0;
  }
  return { shapes, resolutions, hidden };
}

export function uncertaintyOf(
  form: StandardForm,
  { shapes, resolutions, hidden }: Modes,
  values: Float64Array,
  lambda: number,
  sigma: number,
): Uncertainty {
  const noise = new Float64Array(hidden.length);
  const resolution = new Float64Array(hidden.length);
  const posterior = hidden.map((square) => (square > 0 ? square / lambda ** 2 : 0));
  const filter = tikhonovFilter(lambda);
  const add = (shape: Float64Array, resolved: Float64Array, kept: number, value: number): void => {
    addSquares(noise, (kept / value) ** 2, shape);
    addSquares(posterior, kept / value ** 2, shape);
    for (let j = 0; j < resolution.length; j++) resolution[j] += kept * resolved[j];
  };
  for (const [k, value] of values.entries())
    add(shapes[k], resolutions[k], filter.kept(value, k), value);
  for (const { shape, image } of form.free) add(shape, resolutionOf(form, shape, image, 1), 1, 1);
  for (const direction of form.unseen) {
    for (const [j, entry] of direction.entries())
      if (Math.abs(entry) > 1e-10) posterior[j] = Infinity;
  }
  const deviation = (variance: number): number => sigma * Math.sqrt(variance);
  return { noise: noise.map(deviation), posterior: posterior.map(deviation), resolution };
}
