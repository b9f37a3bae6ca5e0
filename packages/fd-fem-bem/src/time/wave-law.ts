import { MassSolver } from "./mass-solver.ts";
import type { Run, TimeLaw } from "./time-law.ts";

const MEAN = [1, 0] as const;

/**
 * M u″ + K u = f by the implicit midpoint rule. It is second order, stable for any step, and keeps
 * u′ᵀ M u′ + uᵀ K u exactly while K is constant and symmetric and f is 0.
 */
export function waveLaw(): TimeLaw {
  return {
    takesRate: true,
    start(run: Run): (from: number, to: number) => void {
      const { state, step } = run;
      const [rate, middle, work] = [0, 1, 2].map(() => run.vector());
      if (run.initialRate) run.add(rate, 1, run.initialRate);
      const mass = new MassSolver(run);
      const shift = 4 / step ** 2;
      return (from, to) => {
        run.clear(work);
        run.add(work, shift, state);
        run.add(work, 2 / step, rate);
        run.applyMass(middle, work);
        run.addMeans(middle, from, to, MEAN);
        run.solve(middle, shift, (from + to) / 2);
        // From here on, half the change over the step.
        run.add(middle, -1, state);
        run.add(rate, -2, rate);
        run.add(rate, 4 / step, middle);
        run.add(state, 2, middle);
        if (mass.massless.length === 0) return;
        // A step sees the state only through M u, and would leave a node without mass swinging.
        run.applyMass(work, state);
        mass.solve(state, work, to);
      };
    },
  };
}
