import { addForcing } from "./caputo-law.ts";
import { type CaputoLawOptions, type CaputoTerm, Inertia, listOf } from "./inertia.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/** The options of `retardedLaw`. */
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
  const order = lasting.map((term) => 1 - term.order);
  const weight = lasting.map((term) => term.weight ?? 1);
  const retarded = { instant, order, weight };
  return {
    form: { kind: "caputo", terms: listOf(terms), scheme, tolerance: options.tolerance, retarded },
    takesRate: listOf(terms).some(({ order }) => order > 1),
    start(run: Run): (from: number, to: number) => void {
      const { state } = run;
      const inertia = new Inertia(listOf(terms), run, options);
      // The imbalance is K u less the boundary data. Starting it from 0 makes its derivative Riemann-Liouville's.
      const [imbalance, supply, work, initial] = [0, 1, 2, 3].map(() => run.vector());
      run.add(initial, 1, state);
      const past = lasting.length
        ? run.memory(imbalance, { scheme, tolerance: options.tolerance, order, weight })
        : undefined;
      const lead = instant + (past?.lead ?? 0);
      const shift =
        typeof inertia.shift === "number"
          ? inertia.shift / lead
          : inertia.shift.map((value) => value / lead);
      const nodal = typeof shift === "number" ? new Float64Array(state.length).fill(shift) : shift;
      const opposite = run.constant(nodal.map((value) => -value));
      return (from, to) => {
        inertia.advance(state);
        run.applyMass(supply, inertia.past);
        past?.advance(imbalance, work);
        if (past) run.add(supply, 1, work);
        addForcing(run, supply, scheme, from, to, "sources");
        run.clear(state);
        run.add(state, 1 / lead, supply);
        if (scheme === "bdf2" && from === 0) run.addStiffness(state, -0.5, initial, to);
        addForcing(run, state, scheme, from, to, "boundary");
        run.solve(state, shift, to);

        // What the step has left of the supply is the new imbalance, with no product with K.
        run.multiply(work, opposite, state);
        run.applyMass(imbalance, work);
        run.add(imbalance, 1 / lead, supply);
      };
    },
  };
}
