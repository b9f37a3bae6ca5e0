import { besselJ } from "./bessel.ts";

/** The options of `besselJZeros`. */
export interface BesselZerosOptions {
  /** Above −1, where all the zeros are real. */
  readonly order: number;
  readonly count: number;
}

/** Newton's method, kept inside a bracket at whose lower end J has the given sign. */
function zeroBetween(from: number, to: number, sign: number, order: number): number {
  let [low, high, x] = [from, to, (from + to) / 2];
  while (high - low > Number.EPSILON * high) {
    const value = besselJ(x, { order });
    const step = value / ((order / x) * value - besselJ(x, { order: order + 1 }));
    if (Math.abs(step) < 1e-9 * Math.min(x, 1) + Number.EPSILON * x) return x - step;
    if (value * sign > 0) low = x;
    else high = x;
    x = x - step > low && x - step < high ? x - step : (low + high) / 2;
  }
  return x;
}

/** The first positive zeros of J, in increasing order. */
export function besselJZeros({ order, count }: BesselZerosOptions): Float64Array {
  if (!(order > -1 && order <= 9999)) {
    throw new RangeError(`order must be above -1 and at most 9999, but is ${order}.`);
  }
  if (!Number.isInteger(count) || count < 0) {
    throw new RangeError(`count must be a whole number, 0 or more, but is ${count}.`);
  }
  const zeros = new Float64Array(count);
  // The first zero is beyond this, and any two are more than 3 apart: a stride of 1 skips none.
  let low = Math.max(order, Math.sqrt(order + 1));
  for (let k = 0, sign = 1; k < count; k++, sign = -sign) {
    while (besselJ(low + 1, { order }) * sign > 0) low++;
    zeros[k] = zeroBetween(low, low + 1, sign, order);
    low = zeros[k] + Math.PI - 0.5;
  }
  return zeros;
}
