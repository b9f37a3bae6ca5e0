import { directionsOf } from "./directions.ts";
import { MassSolver } from "./mass-solver.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/**
 * M u′ + K u = f by two half steps, each implicit along one axis and explicit along the other. It is
 * second order from a smooth start; a rough one rings, unless the step is small. Peaceman and
 * Rachford, "The numerical solution of parabolic and elliptic differential equations" (1955).
 */
export function adiLaw(): TimeLaw {
  return {
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state, step } = run;
      const directions = directionsOf(operators, "adiLaw", "crankNicolson");
      const [first, second] = directions;
      const { massless } = new MassSolver(run);
      const [load, half, work, data] = [0, 1, 2, 3].map(() => workspace.vector(state.length));
      const shift = 2 / step;

      const prescribe = (time: number): void => {
        if (massless.length === 0) return;
        data.values.fill(0);
        run.boundary.addAt(time, data);
      };
      return (from, to) => {
        if (operators.setTime((from + to) / 2) || from === 0) {
          first.factor(shift);
          second.factor(shift);
        }
        if (from === 0) {
          // The initial values need not meet the boundary data, and K u would show that.
          prescribe(0);
          for (const i of massless) state.values[i] = data.values[i];
        }
        prescribe(to);
        load.values.fill(0);
        forcing.addMeans(from, to, 1, 0, load);

        operators.applyMass(state, work);
        half.values.set(load.values);
        half.addScaled(shift, work);
        second.addStiffness(-1, state, half);
        for (const i of massless) half.values[i] = (state.values[i] + data.values[i]) / 2;
        first.solve(half);

        operators.applyMass(half, work);
        state.values.set(load.values);
        state.addScaled(shift, work);
        first.addStiffness(-1, half, state);
        for (const i of massless) state.values[i] = data.values[i];
        second.solve(state);
      };
    },
  };
}
