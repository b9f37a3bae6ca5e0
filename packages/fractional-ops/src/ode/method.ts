import { DenseSolver } from "./dense-solver.ts";

/** Writes a function of the time and the state into `out`, which arrives full of zeros. */
export type OdeFunction = (time: number, state: Float64Array, out: Float64Array) => void;

interface System {
  readonly rhs: OdeFunction;
  /** For each component, the size below which it counts as small. */
  readonly floors: Float64Array;
}

/** Turns the residual rhs(y) − f at the stages, where y = known + gain · f, into a change of f. */
export interface Corrector {
  /** Takes the slopes of `rhs` anew. Absent if the method uses none. */
  linearize?(time: number, state: Float64Array): void;
  /** Called when the gains or the slopes have changed. False if the step is too long. */
  prepare?(gains: Float64Array): boolean;
  correct?(residual: Float64Array): void;
}

/** How the equations of a step are solved. Make one with `implicit` or `predictorCorrector`. */
export interface OdeMethod {
  /** @internal */
  readonly iterations: number;
  /** The status when no step is short enough for the iteration to settle. */
  readonly failure: "newton-failed" | "corrector-failed";
  /** @internal */
  start(system: System): Corrector;
}

/** The options of `implicit`. */
export interface ImplicitOptions {
  /** Writes ∂rhs_i/∂y_j at `out[i * size + j]`. Default: forward differences. */
  readonly jacobian?: OdeFunction;
}

/** Newton's method, which keeps a Jacobian for as long as it serves. For stiff problems too. */
export function implicit({ jacobian }: ImplicitOptions = {}): OdeMethod {
  if (jacobian !== undefined && typeof jacobian !== "function") {
    throw new TypeError(`jacobian must be a function, but is ${jacobian}.`);
  }
  return {
    iterations: 10,
    failure: "newton-failed",
    start: (system: System): Corrector =>
      new Newton(
        system.floors.length,
        jacobian ? writing("jacobian", jacobian) : differenced(system),
      ),
  };
}

/**
 * Predicts by extrapolation, and corrects with `rhs` alone until the values settle. It needs no
 * matrix, and so suits large systems that are not stiff.
 */
export function predictorCorrector(): OdeMethod {
  return { iterations: 80, failure: "corrector-failed", start: (): Corrector => ({}) };
}

/** Clears `out` before each call, and catches a function that returns its result instead. */
export function writing(name: string, write: OdeFunction): OdeFunction {
  return (time: number, state: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < out.length; i++) out[i] = 0;
    const returned: unknown = write(time, state, out);
    if (returned !== undefined && returned !== out && out.every((value) => value === 0)) {
      if (typeof returned === "object" || (typeof returned === "number" && write.length < 3)) {
        throw new TypeError(
          `${name} must write into its third argument, but returned ${returned}.`,
        );
      }
    }
  };
}

function differenced({ rhs, floors }: System): OdeFunction {
  const size = floors.length;
  const [base, moved] = [new Float64Array(size), new Float64Array(size)];
  return (time: number, state: Float64Array, out: Float64Array): void => {
    rhs(time, state, base);
    for (let j = 0; j < size; j++) {
      const value = state[j];
      // Away from zero, where a root or a logarithm may end.
      state[j] += (value < 0 ? -1.5e-8 : 1.5e-8) * Math.max(Math.abs(value), floors[j]);
      rhs(time, state, moved);
      for (let i = 0; i < size; i++) out[i * size + j] = (moved[i] - base[i]) / (state[j] - value);
      state[j] = value;
    }
  };
}

class Newton implements Corrector {
  private readonly size: number;
  private readonly jacobian: OdeFunction;
  private readonly slopes: Float64Array;
  private readonly solver: DenseSolver;

  constructor(size: number, jacobian: OdeFunction) {
    this.size = size;
    this.jacobian = jacobian;
    this.slopes = new Float64Array(size * size);
    this.solver = new DenseSolver(3 * size);
  }

  linearize(time: number, state: Float64Array): void {
    const { slopes } = this;
    this.jacobian(time, state, slopes);
    // An infinite slope, as of √y at 0, would turn every correction into 0 or NaN.
    for (let k = 0; k < slopes.length; k++) if (!Number.isFinite(slopes[k])) slopes[k] = 0;
  }

  /** Factors 1 − slopes · gains. */
  prepare(gains: Float64Array): boolean {
    const { size, slopes } = this;
    const { matrix } = this.solver;
    for (let row = 0, at = 0; row < 3 * size; row++) {
      const first = Math.floor(row / 3) * size;
      const stage = 3 * (row % 3);
      for (let j = 0; j < size; j++) {
        for (let k = 0; k < 3; k++) matrix[at++] = -slopes[first + j] * gains[9 * j + stage + k];
      }
      matrix[row * (3 * size + 1)] += 1;
    }
    // The determinant turns negative when a mode grows too fast for the step, which would damp it.
    return this.solver.factor() > 0;
  }

  correct(residual: Float64Array): void {
    this.solver.solve(residual, 0);
  }
}
