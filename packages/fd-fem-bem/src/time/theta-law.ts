import { MassSolver } from "./mass-solver.ts";
import { stepGuard } from "./step-guard.ts";
import type { Run, TimeLaw } from "./time-law.ts";

export interface ThetaLawOptions {
  /** Whether an unstable step is refused, which only θ < ½ can have. Default true. */
  readonly guard?: boolean;
}

/**
 * M u′ + K u = f, with f − K u weighted θ at the end of each step and 1 − θ at its start. Rows
 * without mass, such as those of prescribed values, hold exactly at every step.
 */
export function thetaLaw(theta: number, { guard = true }: ThetaLawOptions = {}): TimeLaw {
  if (!(theta >= 0 && theta <= 1)) {
    throw new RangeError(`theta must be from 0 to 1, but is ${theta}.`);
  }
  return {
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state, step } = run;
      operators.setTime(0);
      const mass = new MassSolver(run);
      const watch = guard && theta < 0.5 ? stepGuard(run, theta, mass.massless) : undefined;
      const [sum, data] = [workspace.vector(state.length), workspace.vector(state.length)];
      const shift = 1 / (theta * step);
      const isExplicit = theta < 1e-20;

      const settle = (time: number): void => {
        data.values.fill(0);
        forcing.addAt(time, data);
        for (const i of mass.massless) sum.values[i] = data.values[i];
        mass.solve(sum, state);
      };
      operators.setTime(0);
      mass.factor();
      // The initial values need not meet the boundary data, and K u would show that.
      let isSettled = theta === 1;
      return (from, to) => {
        if (!isSettled) {
          operators.applyMass(state, sum);
          settle(from);
          isSettled = true;
        }
        operators.applyMass(state, sum);
        if (theta < 1) {
          data.values.fill(0);
          forcing.addAt(from, data);
          operators.addStiffness(-1, state, data);
          sum.addScaled((1 - theta) * step, data);
        }
        const changed = operators.setTime(to);
        if (changed) watch?.(to);
        if (isExplicit) {
          if (changed) mass.factor();
          settle(to);
          return;
        }
        if (changed || from === 0) operators.factor(shift);
        for (const i of mass.massless) sum.values[i] = 0;
        state.values.fill(0);
        state.addScaled(shift, sum);
        forcing.addAt(to, state);
        operators.solve(state);
      };
    },
  };
}

/** First order, and stable only for small steps. With a lumped mass it solves nothing. */
export function explicitEuler(options?: ThetaLawOptions): TimeLaw {
  return thetaLaw(0, options);
}

/** First order, and stable for every step. */
export function implicitEuler(): TimeLaw {
  return thetaLaw(1);
}

/** Second order from a smooth start. A rough one rings, unless the step is small. */
export function crankNicolson(): TimeLaw {
  return thetaLaw(0.5);
}
