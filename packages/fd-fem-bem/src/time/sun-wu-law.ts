import { MassSolver } from "./mass-solver.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/**
 * ∂^order M u + K u = f for an order in (1, 2): the L1 formula on the rate, at the middle of each
 * step. It is of order 3 − order at best. Sun and Wu, "A fully discrete difference scheme for a
 * diffusion-wave system" (2006).
 */
export function sunWuLaw(
  order: number,
  { tolerance }: { readonly tolerance?: number } = {},
): TimeLaw {
  if (!(order > 1 && order < 2))
    throw new RangeError(`order must be between 1 and 2, but is ${order}.`);
  return {
    form: { kind: "sun-wu", order, tolerance },
    takesRate: true,
    start(run: Run): (from: number, to: number) => void {
      const { state, step } = run;
      const [rate, past, residual] = [0, 1, 2].map(() => run.vector());
      if (run.initialRate) run.add(rate, 1, run.initialRate);
      const memory = run.memory(rate, { order: order - 1, scheme: "l1", tolerance });
      const { free } = new MassSolver(run);
      return (from, to) => {
        run.clear(residual);
        run.addAt(residual, from);
        run.addStiffness(residual, -1, state, from);
        memory.advance(rate, past);
        run.add(past, memory.lead / step, state);
        run.add(past, 1, past);
        run.clear(rate);
        run.add(rate, -1 / step, state);
        run.applyMass(state, past);
        // A row without mass holds at each step, and not just on average.
        run.addProduct(state, free, residual);
        run.addAt(state, to);
        run.solve(state, (2 * memory.lead) / step, to);
        run.add(rate, 1 / step, state);
      };
    },
  };
}
