/** Of the derivative of E^γ_(α,β), the inverse at t = 1 of s^(αγ−β) / (s^α − z)^γ. */
export interface Parameters {
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
  readonly derivative: number;
}

/** The factor γ(γ+1)… that differentiating in z brings down. */
export function risingFactor({ gamma, derivative }: Parameters): number {
  let product = 1;
  for (let k = 0; k < derivative; k++) product *= gamma + k;
  return product;
}
