import type { Readings } from "./model.ts";

/** Below this share of its reading, a prediction's logarithm goes on as a straight line. */
const LOG_FLOOR = 1e-6;

/** Compares predictions with the readings of all instruments, laid end to end. */
export class Misfit {
  readonly values: Float64Array;
  readonly sigma: Float64Array;
  /** Whether every reading came with its sigma. */
  readonly sigmaIsKnown: boolean;
  private readonly isLog: Uint8Array;

  constructor(data: readonly Readings[]) {
    const count = data.reduce((sum, { values }) => sum + values.length, 0);
    if (count === 0) throw new RangeError("The data must hold at least one reading.");
    this.values = new Float64Array(count);
    this.sigma = new Float64Array(count);
    this.isLog = new Uint8Array(count);
    this.sigmaIsKnown = data.every(({ sigma }) => sigma !== undefined);
    let row = 0;
    for (const [set, { values, sigma = 1, scale }] of data.entries()) {
      for (let k = 0; k < values.length; k++, row++) {
        const spread = typeof sigma === "number" ? sigma : sigma[k];
        if (!Number.isFinite(values[k]) || (scale === "log" && values[k] <= 0)) {
          const rule = scale === "log" ? "above 0 on the log scale" : "finite";
          throw new RangeError(`data[${set}].values[${k}] must be ${rule}, but is ${values[k]}.`);
        }
        if (!(spread > 0 && spread < Infinity)) {
          throw new RangeError(`data[${set}].sigma must be above 0, but is ${spread} at ${k}.`);
        }
        this.values[row] = values[k];
        this.sigma[row] = spread;
        this.isLog[row] = Number(scale === "log");
      }
    }
  }

  /** (reading − prediction) / sigma, on each reading's scale. */
  residuals(prediction: ArrayLike<number>): Float64Array {
    const { values, sigma, isLog } = this;
    if (prediction.length !== values.length) {
      const counts = `${values.length} readings, but gave ${prediction.length}`;
      throw new RangeError(`The model must predict ${counts}.`);
    }
    const residuals = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const gap = isLog[i] ? -extendedLog(prediction[i] / values[i]) : values[i] - prediction[i];
      residuals[i] = gap / sigma[i];
    }
    return residuals;
  }

  /** The derivative of each residual with respect to its prediction. */
  slopes(prediction: ArrayLike<number>): Float64Array {
    return this.sigma.map((sigma, i) => {
      const floor = LOG_FLOOR * this.values[i];
      return -1 / (this.isLog[i] ? sigma * Math.max(prediction[i], floor) : sigma);
    });
  }

  /** The root mean square of the residuals, in the readings' own units. */
  rms(residuals: Float64Array): number {
    return lengthOf(residuals.map((r, i) => r * this.sigma[i])) / Math.sqrt(residuals.length);
  }
}

/** Ahead of a front a model predicts 0, which should be a poor fit and not a failure. */
function extendedLog(ratio: number): number {
  return ratio >= LOG_FLOOR ? Math.log(ratio) : Math.log(LOG_FLOOR) + ratio / LOG_FLOOR - 1;
}

export function lengthOf(values: Float64Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
}
