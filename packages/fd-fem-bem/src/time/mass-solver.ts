import type { Vector } from "@frac/linalg";
import type { Inspection, Run } from "./time-law.ts";

/** Times the step, a shift beside which K is lost in rounding wherever there is mass. */
const OVERWHELMING = 2 ** 80;

/** The rows without mass, and M's inverse if it is diagonal and those rows are the identity's. */
function survey({ workspace, operators, state }: Inspection): {
  held: Float64Array;
  inverse?: Float64Array;
} {
  const [trial, image, diagonal] = [0, 1, 2].map(() => workspace.vector(state.length));
  trial.values.fill(1);
  operators.applyMass(trial, diagonal);
  trial.values.set(trial.values.map((_, i) => 2 + Math.sin(i * i)));
  operators.applyMass(trial, image);
  const held = image.values.map((entry) => Number(entry === 0));
  const isLumped = image.values.every(
    (entry, i) => Math.abs(entry - diagonal.values[i] * trial.values[i]) <= 1e-15 * entry,
  );
  operators.addStiffness(1, trial, image);
  const isPlain =
    isLumped && held.every((isHeld, i) => !isHeld || image.values[i] === trial.values[i]);
  return { held, inverse: isPlain ? diagonal.values.map((mass) => 1 / (mass || 1)) : undefined };
}

/** Solves M x = b in the rows that have mass, and K x = b in the others, on any space. */
export class MassSolver {
  readonly massless: number[];
  /** 1 in the rows with mass, and 1 in those without. */
  readonly free: Vector;
  readonly held: Vector;
  private readonly scales: Vector;
  private readonly shift: number | undefined;
  private readonly data: Vector;

  constructor(private readonly run: Run) {
    const { held, inverse } = run.inspect(survey);
    const shift = OVERWHELMING / run.step;
    this.massless = [...held.keys()].filter((i) => held[i]);
    this.held = run.constant(held);
    this.free = run.constant(held.map((isHeld) => 1 - isHeld));
    this.scales = run.constant(inverse ?? held.map((isHeld) => (isHeld ? 1 : shift)));
    this.shift = inverse ? undefined : shift;
    this.data = run.vector();
  }

  /** Puts f(time) into the rows without mass. */
  hold(vector: Vector, time: number): void {
    const { run, data } = this;
    if (this.massless.length === 0) return;
    run.clear(data);
    run.addAt(data, time);
    run.multiply(vector, this.free, vector);
    run.addProduct(vector, this.held, data);
  }

  /** The state with M state = `weighted`, whose rows without mass hold at that time. */
  solve(state: Vector, weighted: Vector, time: number): void {
    this.hold(weighted, time);
    this.run.multiply(state, this.scales, weighted);
    if (this.shift !== undefined) this.run.solve(state, this.shift, time);
  }
}
