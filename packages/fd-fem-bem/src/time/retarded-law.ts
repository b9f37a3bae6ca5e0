import { caputoMemory } from "@frac/fractional-ops";
import { addForcing } from "./caputo-law.ts";
import { type CaputoLawOptions, type CaputoTerm, Inertia, listOf } from "./inertia.ts";
import type { Run, TimeLaw } from "./time-law.ts";

export interface RetardedLawOptions extends CaputoLawOptions {
  /** The time terms on the left. Default: the first derivative. */
  readonly terms?: number | readonly CaputoTerm[];
}

/**
 * M u′ + Σ_k weight_k D^(1 − order_k) K u = f: memory acts on the operator, through Riemann-Liouville
 * derivatives, with orders in (0, 1]. Boundary data belong to K, and so have memory too; a source has
 * none. The scheme `"l1"` is that of Ali, Abdullah and Mohyud-Din, "Modified implicit fractional
 * difference scheme for 2D modified anomalous fractional sub-diffusion equation" (2017), less its
 * stray term in the initial state.
 */
export function retardedLaw(
  memory: readonly { readonly order: number; readonly weight?: number }[],
  options: RetardedLawOptions = {},
): TimeLaw {
  const { terms = 1, scheme = "bdf2" } = options;
  for (const { order, weight = 1 } of memory) {
    if (!(order > 0 && order <= 1 && weight >= 0)) {
      throw new RangeError(
        `A memory's order must be in (0, 1] and its weight 0 or more, but they are ${order} and ${weight}.`,
      );
    }
  }
  if (!memory.some(({ weight = 1 }) => weight > 0))
    throw new RangeError("memory must include a term whose weight is above 0.");
  const lasting = memory.filter(({ order }) => order < 1);
  const instant = memory.reduce(
    (sum, { order, weight = 1 }) => sum + (order === 1 ? weight : 0),
    0,
  );
  return {
    takesRate: listOf(terms).some(({ order }) => order > 1),
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, state, step, steps } = run;
      const inertia = new Inertia(listOf(terms), run, options);
      // The imbalance is K u less the boundary data. Starting it from 0 makes its derivative Riemann-Liouville's.
      const [imbalance, supply, work, initial] = [0, 1, 2, 3].map(() =>
        workspace.vector(state.length),
      );
      initial.addScaled(1, state);
      const [order, weight] = [
        lasting.map((term) => 1 - term.order),
        lasting.map((term) => term.weight ?? 1),
      ];
      const past = lasting.length
        ? caputoMemory(workspace, imbalance, { ...options, order, weight, step, steps })
        : undefined;
      const lead = instant + (past?.lead ?? 0);
      const shift =
        typeof inertia.shift === "number"
          ? inertia.shift / lead
          : inertia.shift.map((value) => value / lead);
      const shifts = workspace.vector(
        typeof shift === "number" ? new Float64Array(state.length).fill(shift) : shift,
      );
      return (from, to) => {
        if (operators.setTime(to) || from === 0) operators.factor(shift);
        inertia.advance(state);
        operators.applyMass(inertia.past, supply);
        past?.advance(imbalance, work);
        if (past) supply.addScaled(1, work);
        addForcing(run.sources, scheme, from, to, supply);
        state.values.fill(0);
        state.addScaled(1 / lead, supply);
        if (scheme === "bdf2" && from === 0) operators.addStiffness(-0.5, initial, state);
        addForcing(run.boundary, scheme, from, to, state);
        operators.solve(state);

        // What the step has left of the supply is the new imbalance, with no product with K.
        work.setProduct(shifts, state);
        operators.applyMass(work, imbalance);
        imbalance.addScaled(-2, imbalance);
        imbalance.addScaled(1 / lead, supply);
      };
    },
  };
}
