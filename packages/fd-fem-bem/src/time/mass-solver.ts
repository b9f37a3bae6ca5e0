import type { Vector } from "@frac/linalg";
import type { Run } from "./time-law.ts";

/** Times the step, a shift beside which K is lost in rounding wherever there is mass. */
const OVERWHELMING = 2 ** 80;

/** Solves M x = b in the rows that have mass, and K x = b in the others, on any space. */
export class MassSolver {
  readonly massless: number[] = [];
  /** The inverse, if M is diagonal and the other rows are the identity's. */
  private readonly inverse: Vector | undefined;
  private readonly shift: number;

  constructor(private readonly run: Run) {
    const { workspace, operators, state, step } = run;
    const [trial, image, diagonal] = [0, 1, 2].map(() => workspace.vector(state.length));
    trial.values.fill(1);
    operators.applyMass(trial, diagonal);
    trial.values.set(trial.values.map((_, i) => 2 + Math.sin(i * i)));
    operators.applyMass(trial, image);
    for (const [i, entry] of image.values.entries()) if (entry === 0) this.massless.push(i);
    const isLumped = image.values.every(
      (entry, i) => Math.abs(entry - diagonal.values[i] * trial.values[i]) <= 1e-15 * entry,
    );
    operators.addStiffness(1, trial, image);
    if (isLumped && this.massless.every((i) => image.values[i] === trial.values[i])) {
      diagonal.values.set(diagonal.values.map((mass) => 1 / (mass || 1)));
      this.inverse = diagonal;
    }
    this.shift = OVERWHELMING / step;
  }

  /** Comes before `solve`, and again once K has changed or was factored for something else. */
  factor(): void {
    if (!this.inverse) this.run.operators.factor(this.shift);
  }

  solve(given: Vector, out: Vector): void {
    if (this.inverse) {
      out.setProduct(this.inverse, given);
      return;
    }
    out.values.fill(0);
    out.addScaled(this.shift, given);
    for (const i of this.massless) out.values[i] = given.values[i];
    this.run.operators.solve(out);
  }
}
