import { directionsOf } from "./directions.ts";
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
      const { workspace, operators, forcing, state, step } = run;
      const directions = directionsOf(operators, "splitEuler", "implicitEuler");
      const { massless } = new MassSolver(run);
      const [load, work] = [workspace.vector(state.length), workspace.vector(state.length)];
      return (from, to) => {
        if (operators.setTime(to) || from === 0) {
          for (const direction of directions) direction.factor(1 / step);
        }
        load.values.fill(0);
        forcing.addAt(to, load);
        for (const [axis, direction] of directions.entries()) {
          operators.applyMass(state, work);
          state.values.fill(0);
          state.addScaled(1 / step, work);
          if (axis === 0) state.addScaled(1, load);
          for (const i of massless) state.values[i] = load.values[i];
          direction.solve(state);
        }
      };
    },
  };
}
