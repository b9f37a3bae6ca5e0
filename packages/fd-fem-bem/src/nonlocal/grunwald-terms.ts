import { grunwaldWeights } from "@frac/fractional-ops";
import type { Term } from "./algebra/toeplitz-sum.ts";
import { divergence, mapNodal, type Nodal } from "./coefficients.ts";
import type { Line } from "./line.ts";

export interface GrunwaldOptions {
  /** Whether a coefficient λ stands as ∂(λ ∂^(order − 1) u), the default, or as λ ∂^order u. */
  readonly form?: "flux" | "plain";
  /**
   * - `"weighted"`, the default: second order, and in the flux form conservative, also across jumps.
   * - `"product-rule"`: the same weights on λ ∂^order u + λ′ ∂^(order − 1) u, for a smooth λ.
   * - `"shifted"`: first order, and never oscillates.
   */
  readonly scheme?: "weighted" | "product-rule" | "shifted";
}

/** A coefficient at every node, moved that many widths along the axis: half a one at most. */
export type Sampled = (offset: number) => Nodal;

/** In widths. The error of a slope over this step is lost beside the scheme's. */
const SLOPE_STEP = 1 / 64;

/** The terms of minus a Riemann-Liouville derivative from one side, with its coefficient. */
export function grunwaldTerms(
  { axis, line, order }: { readonly axis: number; readonly line: Line; readonly order: number },
  side: "left" | "right",
  coefficient: Sampled,
  { form = "flux", scheme = "weighted" }: GrunwaldOptions,
): Term[] {
  if (form !== "flux" && form !== "plain") {
    throw new RangeError(`form must be "flux" or "plain", but is "${form}".`);
  }
  if (!["weighted", "product-rule", "shifted"].includes(scheme)) {
    throw new RangeError(
      `scheme must be "weighted", "product-rule" or "shifted", but is "${scheme}".`,
    );
  }
  const share = (of: number): number => (scheme === "shifted" ? 1 : of / 2);
  const diagonalsOf = (power: number, weight: number): Float64Array =>
    shiftedWeights(power, weight, line.nodes.length).map((value) => -value / line.width ** order);
  // A derivative from the right is the mirror image of one from the left.
  const ahead = side === "left" ? 1 : -1;
  const facing = (terms: Term[]): Term[] =>
    terms.map((term) => (ahead > 0 ? term : { ...term, diagonals: term.diagonals.toReversed() }));

  const atNodes = coefficient(0);
  const plain = { axis, diagonals: diagonalsOf(order, share(order)), rows: atNodes };
  if (form === "plain" || typeof atNodes === "number") return facing([plain]);
  if (scheme === "product-rule") {
    const [before, after] = [-1, 1].map((way) => coefficient(way * ahead * SLOPE_STEP));
    const rows = (after as Float64Array).map(
      (value, i) => (value - (before as Float64Array)[i]) / (2 * SLOPE_STEP),
    );
    return facing([plain, { axis, diagonals: diagonalsOf(order - 1, share(order - 1)), rows }]);
  }
  // These give the flux on the face after a node; one place later, on the face before it.
  const flux = diagonalsOf(order - 1, share(order)).copyWithin(1, 0);
  const [before, after] = [-0.5, 0.5].map((offset) =>
    mapNodal(coefficient(ahead * offset), (value) => -value),
  );
  return facing(divergence(axis, flux.fill(0, 0, 1), before, after));
}

/**
 * The diagonals of (1 − z)^power (share/z + 1 − share), out to `reach`. A share of power/2 is second
 * order: Tian, Zhou and Deng, "A class of second order difference approximations for solving space
 * fractional diffusion equations" (2015).
 */
function shiftedWeights(power: number, share: number, reach: number): Float64Array {
  const weights = grunwaldWeights({ order: power, count: reach + 2 });
  const diagonals = new Float64Array(2 * reach + 1);
  diagonals.set(
    weights.map((weight, k) => share * weight + (1 - share) * (weights[k - 1] ?? 0)),
    reach - 1,
  );
  return diagonals;
}
