import { MassSolver } from "./mass-solver.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/**
 * M u′ + K u = f by an implicit Euler step along x, which takes all of f, and then one along y. It is
 * first order and never rings. Meerschaert, Scheffler and Tadjeran, "Finite difference methods for
 * two-dimensional fractional dispersion equation" (2006).
 */
export function splitEuler(): TimeLaw {
  return {
    start(run: Run): (from: number, to: number) => void {
      const { state, step } = run;
      const mass = new MassSolver(run);
      const [load, half] = [run.vector(), run.vector()];
      return (_, to) => {
        run.clear(load);
        run.addAt(load, to);
        run.applyMass(half, state);
        run.clear(state);
        run.add(state, 1 / step, half);
        run.add(state, 1, load);
        run.solve(state, 1 / step, to, "x");

        run.applyMass(half, state);
        run.multiply(state, mass.held, load);
        run.add(state, 1 / step, half);
        run.solve(state, 1 / step, to, "y");
      };
    },
  };
}
