import gamma from "@stdlib/math-base-special-gamma";

const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];

/**
 * The diagonals of (−Δ)^s between hat functions on a grid of unit width, out to `reach` on each side,
 * with s = order/2: the fourth difference of |k|^(3 − 2s) / (2 Γ(4 − 2s) cos πs).
 */
export function elementStencil(order: number, reach: number): Float64Array {
  const s = order / 2;
  // The constant of the singular integral, in a form that has no pole at s = 1.
  const constant = (gamma(1 + order) * Math.sin(Math.PI * s)) / Math.PI;
  const diagonals = new Float64Array(2 * reach + 1);
  for (let k = 0; k <= reach; k++) {
    const entry = k < 4 ? nearEntry(order, k) : -constant * farEntry(order, k);
    diagonals[reach - k] = diagonals[reach + k] = entry;
  }
  return diagonals;
}

/** Less k², which the difference removes, so that nothing cancels near order 1. */
function nearEntry(order: number, k: number): number {
  const excess = 1 - order;
  const sum = FOURTH_DIFFERENCE.reduce((total, weight, j) => {
    const distance = Math.abs(k + j - 2);
    if (distance === 0) return total;
    const log = Math.log(distance);
    const power =
      excess === 0
        ? (2 * log) / Math.PI
        : Math.expm1(excess * log) / Math.sin((Math.PI * excess) / 2);
    return total + weight * distance ** 2 * power;
  }, 0);
  return sum / (2 * gamma(4 - order));
}

/** Taylor's series of the difference, which taken plainly loses a factor k⁴ of its precision. */
function farEntry(order: number, k: number): number {
  let sum = 0;
  for (let m = 2, term = 1 / 24, power = 32; power * term > 1e-17 * sum; m++, power *= 4) {
    sum += (power - 8) * term;
    term *= ((order + 2 * m - 3) * (order + 2 * m - 2)) / ((2 * m + 1) * (2 * m + 2) * k * k);
  }
  return sum / k ** (1 + order);
}
