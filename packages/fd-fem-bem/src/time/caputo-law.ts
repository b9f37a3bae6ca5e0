import type { Scheme } from "@frac/fractional-ops";
import type { Vector } from "@frac/linalg";
import type { Forcing } from "./forcing.ts";
import { type CaputoLawOptions, type CaputoTerm, Inertia, listOf } from "./inertia.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/**
 * Σ_k weight_k ∂^(order_k) M u + K u = f, with Caputo derivatives, stepped implicitly.
 *
 * BDF2 convolution quadrature stays second order for a solution that starts like t^α, and across
 * jumps of f, if f − K u(0) enters as the BDF2 difference of its integral: Cuesta, Lubich and
 * Palencia, "Convolution quadrature time discretization of fractional diffusion-wave equations"
 * (2006). That is 3/2 of this step's mean less 1/2 of the last one's.
 */
export function caputoLaw(
  terms: number | readonly CaputoTerm[],
  options: CaputoLawOptions = {},
): TimeLaw {
  const { scheme = "bdf2" } = options;
  return {
    takesRate: listOf(terms).some(({ order }) => order > 1),
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state } = run;
      const inertia = new Inertia(listOf(terms), run, options);
      const initial = workspace.vector(state.length);
      initial.addScaled(1, state);
      return (from, to) => {
        if (operators.setTime(to) || from === 0) operators.factor(inertia.shift);
        inertia.advance(state);
        operators.applyMass(inertia.past, state);
        if (scheme === "bdf2" && from === 0) operators.addStiffness(-0.5, initial, state);
        addForcing(forcing, scheme, from, to, state);
        operators.solve(state);
      };
    },
  };
}

/** f as a scheme takes it. */
export function addForcing(
  forcing: Forcing,
  scheme: Scheme,
  from: number,
  to: number,
  out: Vector,
): void {
  if (scheme === "bdf2") forcing.addMeans(from, to, 1.5, -0.5, out);
  else forcing.addAt(to, out);
}
