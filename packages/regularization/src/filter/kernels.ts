import { requirePositive } from "../problem.ts";

/** The symbol 1/(1 + μ²ξ²) of the kernel exp(−|t|/μ)/(2μ), where μ is the width. */
export function exponentialKernel(width: number): (frequency: number) => number {
  if (width !== 0) requirePositive("width", width);
  return (frequency: number): number => 1 / (1 + (width * frequency) ** 2);
}

/** The options of `sidewaysWidth`. */
export interface SidewaysWidthOptions {
  /** δ, a bound on the L² norm of the error in the data. */
  readonly noise: number;
  /** E, a bound on the solution at the far end: in L² for the interior, in H² for the end itself. */
  readonly bound: number;
  /** Where the solution is wanted. Default "interior". */
  readonly at?: "interior" | "end";
}

/**
 * The width of the exponential kernel for continuing diffusion sideways across a unit interval:
 * 1/(2 ln²(E/δ)) inside, and 1/(2 ln² ln(E/δ)) at the far end. From "Recover the solute
 * concentration from source measurement and boundary data" (2014).
 */
export function sidewaysWidth({ noise, bound, at = "interior" }: SidewaysWidthOptions): number {
  requirePositive("noise", noise);
  requirePositive("bound", bound);
  if (at !== "interior" && at !== "end") {
    throw new RangeError(`at must be "interior" or "end", but is ${at}.`);
  }
  const logarithm = Math.log(at === "end" ? Math.log(bound / noise) : bound / noise);
  if (!(logarithm > 0)) {
    const least = at === "end" ? "e" : "1";
    throw new RangeError(`bound / noise must be above ${least}, but is ${bound / noise}.`);
  }
  return 1 / (2 * logarithm ** 2);
}
