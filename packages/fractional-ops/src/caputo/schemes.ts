import gamma from "@stdlib/math-base-special-gamma";

/**
 * How a Caputo derivative is made discrete on even steps.
 * - `"bdf2"`: convolution quadrature on the second-order backward difference.
 * - `"bdf1"`: the same on backward Euler, which is the Grünwald-Letnikov formula.
 * - `"l1"`: the exact derivative of the piecewise linear interpolant.
 */
export type CaputoScheme = "bdf2" | "bdf1" | "l1";

/** A scheme at unit step: ∂^α u_n ≈ Σ_j w_j (u_(n−j) − u_(n−j−1)). */
interface Definition {
  weights(order: number, count: number): Float64Array;
  /** The ρ for which w_j = (sin πα / π) ∫ ρ(s) e^(−js) ds. It behaves like s^(α−1) near 0. */
  density(order: number, rate: number): number;
  /** The integral runs up to this rate, and leaves out a part that decays like e^(−j·reach). */
  reach: number;
}

/** The Taylor coefficients of (1 − ζ)^(α−1). */
function bdf1Weights(order: number, count: number): Float64Array {
  const weights = new Float64Array(count).fill(1);
  for (let j = 1; j < count; j++) weights[j] = (weights[j - 1] * (j - order)) / j;
  return weights;
}

/**
 * The Taylor coefficients of (1 − ζ)^(α−1) ((3 − ζ)/2)^α.
 * Lubich, "Discretized fractional calculus" (1986).
 */
function bdf2Weights(order: number, count: number): Float64Array {
  const slow = bdf1Weights(order, count);
  const weights = new Float64Array(count);
  let fast = 1.5 ** order;
  // The second factor's coefficients fall like 3^(−k).
  for (let k = 0; k < count && Math.abs(fast) > 1e-40; k++) {
    for (let j = k; j < count; j++) weights[j] += fast * slow[j - k];
    fast *= (k - order) / (3 * (k + 1));
  }
  return weights;
}

/**
 * ((j+1)^(1−α) − j^(1−α)) / Γ(2−α). Lin and Xu, "Finite difference/spectral approximations for the
 * time-fractional diffusion equation" (2007).
 */
function l1Weights(order: number, count: number): Float64Array {
  const power = 1 - order;
  const weights = new Float64Array(count).fill(1 / gamma(2 - order));
  // expm1 and log1p keep the digits that the plain difference loses at large j.
  for (let j = 1; j < count; j++) weights[j] *= j ** power * Math.expm1(power * Math.log1p(1 / j));
  return weights;
}

const definitions: Record<CaputoScheme, Definition> = {
  bdf2: {
    weights: bdf2Weights,
    density(order: number, rate: number): number {
      const excess = Math.expm1(rate);
      return (excess * Math.max(1 - excess / 2, 0)) ** order / excess;
    },
    reach: Math.log(3),
  },
  bdf1: {
    weights: bdf1Weights,
    density: (order, rate) => Math.expm1(rate) ** (order - 1),
    reach: Infinity,
  },
  l1: {
    weights: l1Weights,
    density: (order, rate) => -Math.expm1(-rate) * rate ** (order - 2),
    reach: Infinity,
  },
};

export function definitionOf(scheme: CaputoScheme = "bdf2"): Definition {
  if (!Object.hasOwn(definitions, scheme)) {
    throw new RangeError(`scheme must be "bdf2", "bdf1" or "l1", but is "${scheme}".`);
  }
  return definitions[scheme];
}
