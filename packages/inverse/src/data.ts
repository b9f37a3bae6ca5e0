import type { Readings } from "./model.ts";

/** The rows from `from` up to, but without, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Below this share of its reading, a prediction's logarithm goes on as a straight line. */
const LOG_FLOOR = 1e-6;

/** The readings of all instruments, checked and laid end to end. */
export class Data {
  readonly values: Float64Array;
  readonly sigma: Float64Array;
  /** Whether every reading came with its sigma. */
  readonly sigmaIsKnown: boolean;
  /** For each instrument, the rows of each of its curves. */
  readonly curves: Span[][] = [];
  private readonly isLog: Uint8Array;

  constructor(data: readonly Readings[]) {
    const count = data.reduce((sum, { values }) => sum + values.length, 0);
    if (count === 0) throw new RangeError("The data must hold at least one reading.");
    this.values = new Float64Array(count);
    this.sigma = new Float64Array(count);
    this.isLog = new Uint8Array(count);
    this.sigmaIsKnown = data.every(({ sigma }) => sigma !== undefined);
    let row = 0;
    for (const [set, { values, sigma = 1, scale, starts = [0] }] of data.entries()) {
      const ends = [...starts.slice(1), values.length];
      if (
        starts[0] !== 0 ||
        starts.some((start, k) => !(Number.isInteger(start) && start < ends[k]))
      ) {
        throw new RangeError(`data[${set}] must have readings, and its starts must rise from 0.`);
      }
      this.curves.push(starts.map((start, k) => ({ from: row + start, to: row + ends[k] })));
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
  rms(prediction: ArrayLike<number>): number {
    const gaps = this.residuals(prediction).map((r, i) => r * this.sigma[i]);
    return Math.sqrt(sumOfSquares(gaps) / gaps.length);
  }

  /** For each instrument, its rms and the correlation between neighbouring residuals. */
  summaries(prediction: ArrayLike<number>): { rms: number; autocorrelation: number }[] {
    const r = this.residuals(prediction);
    return this.curves.map((curves) => {
      let [count, gaps, squares, products] = [0, 0, 0, 0];
      for (const { from, to } of curves) {
        for (let i = from; i < to; i++, count++) {
          gaps += (r[i] * this.sigma[i]) ** 2;
          squares += r[i] ** 2;
          if (i > from) products += r[i] * r[i - 1];
        }
      }
      return { rms: Math.sqrt(gaps / count), autocorrelation: products / squares };
    });
  }
}

/** Ahead of a front a model predicts 0, which should be a poor fit and not a failure. */
function extendedLog(ratio: number): number {
  return ratio >= LOG_FLOOR ? Math.log(ratio) : Math.log(LOG_FLOOR) + ratio / LOG_FLOOR - 1;
}

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}
