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
      const { state, step } = run;
      const mass = new MassSolver(run);
      const [load, half, work, ends] = [0, 1, 2, 3].map(() => run.vector());
      const shift = 2 / step;
      return (from, to) => {
        const middle = (from + to) / 2;
        // The initial values need not meet the boundary data, and K u would show that.
        if (from === 0) mass.hold(state, 0);
        run.clear(ends);
        mass.hold(ends, to);
        run.clear(load);
        run.addMeans(load, from, to, [1, 0]);

        run.applyMass(work, state);
        run.clear(half);
        run.add(half, 1, load);
        run.add(half, shift, work);
        run.addStiffness(half, -1, state, middle, "y");
        run.multiply(half, mass.free, half);
        run.multiply(work, mass.held, state);
        run.add(half, 0.5, work);
        run.add(half, 0.5, ends);
        run.solve(half, shift, middle, "x");

        run.applyMass(work, half);
        run.add(load, shift, work);
        run.addStiffness(load, -1, half, middle, "x");
        run.multiply(state, mass.free, load);
        run.add(state, 1, ends);
        run.solve(state, shift, middle, "y");
      };
    },
  };
}
