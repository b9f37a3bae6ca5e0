export type LossName = "squares" | "huber" | "absolute";

/** A loss ρ(r) that starts as r²/2, for residuals in units of their spread. */
export interface Loss {
  /** ±√(2ρ), whose sum of squares is the objective. */
  root(r: number): number;
  /** ρ′ and ρ″. */
  pull(r: number): number;
  stiffness(r: number): number;
}

/** Keeps 95% of least squares' efficiency on normal noise: Huber, "Robust Statistics" (1981). */
const CORNER = 1.345;
const ROUNDING = 0.5;
const stretch = (r: number): number => Math.sqrt(1 + (r / ROUNDING) ** 2);

export const LOSSES: Record<LossName, Loss> = {
  squares: { root: (r) => r, pull: (r) => r, stiffness: () => 1 },
  huber: {
    root: (r) =>
      Math.abs(r) <= CORNER ? r : Math.sign(r) * Math.sqrt(CORNER * (2 * Math.abs(r) - CORNER)),
    pull: (r) => Math.max(-CORNER, Math.min(r, CORNER)),
    stiffness: (r) => Number(Math.abs(r) <= CORNER),
  },
  // ρ = ε (√(r² + ε²) − ε).
  absolute: {
    root: (r) => r * Math.sqrt(2 / (1 + stretch(r))),
    pull: (r) => r / stretch(r),
    stiffness: (r) => stretch(r) ** -3,
  },
};

/** The standard deviation that the median size of normal residuals would imply. */
export function robustSpread(residuals: Float64Array): number {
  const sizes = residuals.map(Math.abs).sort();
  return (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2 / 0.6745;
}
