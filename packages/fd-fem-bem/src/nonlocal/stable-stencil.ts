import gamma from "@stdlib/math-base-special-gamma";

/**
 * Second-order differences for the symbol |k|^α (1 − i skew tan(πα/2) sign k), which is
 * (ik)^a (−ik)^b / cos πc with a, b = α/2 ∓ c. They are the coefficients of
 *
 *     (1 − z)^a (1 − 1/z)^b (1 + c (z − 1/z)/2) / cos πc,
 *
 * whose last factor centres the stencil. Without skew they are those of Ortigueira, "Riesz potential
 * operators and inverses via fractional centred derivatives" (2006).
 */
export class StableStencil {
  /** u falls to 0 like the distance from the left and from the right end to these powers, a and b. */
  readonly powers: readonly [number, number];
  /**
   * The symbol is already in Wiener-Hopf factors, so next to a wall the discrete solution is known:
   * (j + gap)^a (1 + O(1/j²)) at node j. Putting the first node this many widths from the wall removes
   * the first-order error that the power would otherwise spread over the whole interval.
   */
  readonly gap: number;
  private readonly tilt: number;

  constructor(
    private readonly order: number,
    skew: number,
  ) {
    if (!(order > 0 && order <= 2)) {
      throw new RangeError(`order must be above 0 and at most 2, but is ${order}.`);
    }
    if (!(Math.abs(skew) <= 1)) throw new RangeError(`skew must be from -1 to 1, but is ${skew}.`);
    if (order === 1 && skew !== 0) {
      throw new RangeError(
        `At order 1 a skew of ${skew} is an infinite drift; take another order, or no skew.`,
      );
    }
    const tilt = -Math.atan(skew * Math.tan((Math.PI * order) / 2)) / Math.PI;
    // 1 + c (z − 1/z)/2 is a multiple of (1 + root z)(1 − root/z).
    const root = tilt / (1 + Math.hypot(1, tilt));
    this.tilt = tilt;
    this.powers = [Math.max(0, order / 2 - tilt), Math.max(0, order / 2 + tilt)];
    this.gap = (2 + order) / 4 - root ** 2 / (1 - root ** 2);
  }

  /** The operator's diagonals, out to `reach` on each side. */
  diagonals(reach: number, width: number): Float64Array {
    return this.centred(this.product(reach + 1), width);
  }

  /** Those of its flux on the face before a node, which lack one factor 1 − 1/z. */
  flux(reach: number, width: number): Float64Array {
    const share = (k: number): number => (this.powers[1] + k - reach - 1) / this.order;
    const lowered = this.product(reach + 1).map((value, k) => value * share(k));
    return this.centred(lowered, width);
  }

  /** (1 − z)^a (1 − 1/z)^b = Σ (−z)^k Γ(α + 1) / (Γ(a − k + 1) Γ(b + k + 1)). */
  private product(reach: number): Float64Array {
    const [a, b] = this.powers;
    const values = new Float64Array(2 * reach + 1);
    values[reach] = gamma(a + b + 1) / (gamma(a + 1) * gamma(b + 1));
    for (let k = 0; k < reach; k++) {
      values[reach + k + 1] = (values[reach + k] * (k - a)) / (b + k + 1);
      values[reach - k - 1] = (values[reach - k] * (k - b)) / (a + k + 1);
    }
    return values;
  }

  private centred(values: Float64Array, width: number): Float64Array {
    const scale = 1 / (width ** this.order * Math.cos(Math.PI * this.tilt));
    return values
      .subarray(1, -1)
      .map((value, k) => scale * (value + (this.tilt / 2) * (values[k] - values[k + 2])));
  }
}
