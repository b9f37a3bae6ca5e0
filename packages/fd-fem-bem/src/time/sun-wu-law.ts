import { caputoMemory } from "@frac/fractional-ops";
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
    takesRate: true,
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state, step, steps } = run;
      const [rate, past, residual] = [0, 1, 2].map(() => workspace.vector(state.length));
      if (run.initialRate) rate.addScaled(1, run.initialRate);
      const memory = caputoMemory(workspace, rate, {
        order: order - 1,
        scheme: "l1",
        step,
        steps,
        tolerance,
      });
      operators.setTime(0);
      const { massless } = new MassSolver(run);
      return (from, to) => {
        residual.values.fill(0);
        forcing.addAt(from, residual);
        operators.addStiffness(-1, state, residual);
        // A row without mass holds at each step, and not just on average.
        for (const i of massless) residual.values[i] = 0;
        if (operators.setTime(to) || from === 0) operators.factor((2 * memory.lead) / step);
        memory.advance(rate, past);
        past.addScaled(memory.lead / step, state);
        past.addScaled(1, past);
        rate.values.fill(0);
        rate.addScaled(-1 / step, state);
        operators.applyMass(past, state);
        state.addScaled(1, residual);
        forcing.addAt(to, state);
        operators.solve(state);
        rate.addScaled(1 / step, state);
      };
    },
  };
}
