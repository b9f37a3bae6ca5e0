import type { Side } from "../boundary.ts";
import { curveAt } from "../curve/curve.ts";

export function exchangesChange(corners: readonly Side[]): boolean {
  return corners.some(({ conductance }) => typeof conductance !== "number");
}

/** What each corner adds to the diagonal of K. */
export function exchangesAt(corners: readonly Side[], time: number): number[] {
  return corners.map(({ conductance }) => {
    const exchange = curveAt(conductance, time);
    if (exchange >= 0) return exchange;
    throw new RangeError(`exchange must be 0 or more, but is ${exchange}.`);
  });
}
