import type { CaputoScheme } from "@frac/fractional-ops";
import type { Vector } from "@frac/linalg";
import type { Forcings } from "./forcing.ts";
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
    form: { kind: "caputo", terms: listOf(terms), scheme, tolerance: options.tolerance },
    takesRate: listOf(terms).some(({ order }) => order > 1),
    endsInSolve: true,
    start(run: Run): (from: number, to: number) => void {
      const { state } = run;
      const inertia = new Inertia(listOf(terms), run, options);
      const initial = run.vector();
      run.add(initial, 1, state);
      return (from, to) => {
        inertia.advance(state);
        run.applyMass(state, inertia.past);
        if (scheme === "bdf2" && from === 0) run.addStiffness(state, -0.5, initial, to);
        addForcing(run, state, scheme, from, to);
        run.solve(state, inertia.shift, to);
      };
    },
  };
}

export const BDF2_MEANS = [1.5, -0.5] as const;

/** f as a scheme takes it. */
export function addForcing(
  run: Run,
  out: Vector,
  scheme: CaputoScheme,
  from: number,
  to: number,
  only?: keyof Forcings,
): void {
  if (scheme === "bdf2") run.addMeans(out, from, to, BDF2_MEANS, only);
  else run.addAt(out, to, only);
}
