import { MassSolver } from "./mass-solver.ts";
import { stepGuard } from "./step-guard.ts";
import type { Run, TimeLaw } from "./time-law.ts";

/** The options of `explicitEuler` and `thetaLaw`. */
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
    form: { kind: "theta", theta },
    endsInSolve: theta === 1,
    start(run: Run): (from: number, to: number) => void {
      const { state, step } = run;
      const mass = new MassSolver(run);
      let watch: ((time: number) => void) | undefined;
      if (guard && theta < 0.5) {
        run.check((inspection) => {
          watch = stepGuard(inspection, theta, mass.massless);
        });
      }
      const [sum, data] = [run.vector(), run.vector()];
      const shift = 1 / (theta * step);
      return (from, to) => {
        // The initial values need not meet the boundary data, and K u would show that.
        if (from === 0 && theta < 1) {
          run.applyMass(sum, state);
          mass.solve(state, sum, from);
        }
        run.applyMass(sum, state);
        if (theta < 1) {
          run.clear(data);
          run.addAt(data, from);
          run.addStiffness(data, -1, state, from);
          run.add(sum, (1 - theta) * step, data);
        }
        if (watch) run.check(() => watch?.(to));
        if (theta < 1e-20) {
          mass.solve(state, sum, to);
          return;
        }
        run.multiply(sum, mass.free, sum);
        run.clear(state);
        run.add(state, shift, sum);
        run.addAt(state, to);
        run.solve(state, shift, to);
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
