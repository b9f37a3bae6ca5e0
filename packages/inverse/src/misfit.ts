import { type Data, sumOfSquares } from "./data.ts";
import { LOSSES, type Loss } from "./loss.ts";

/** The objective of a search: the data under a loss, as residuals whose squares are summed. */
export class Misfit {
  /** `spread` is the loss's unit. `offsets` move the residuals, as other noise would have. */
  constructor(
    readonly data: Data,
    readonly loss: Loss = LOSSES.squares,
    readonly spread = 1,
    private readonly offsets?: Float64Array,
  ) {}

  /** Tells it from every other misfit to the same data. */
  get name(): string {
    const loss = Object.entries(LOSSES).find(([, each]) => each === this.loss)?.[0];
    const noise = this.offsets && ` ${this.offsets[0]} ${sumOfSquares(this.offsets)}`;
    return `${loss} ${this.spread}${noise ?? ""}`;
  }

  residuals(prediction: ArrayLike<number>): Float64Array {
    const { loss, spread } = this;
    const plain = this.plain(prediction);
    return loss === LOSSES.squares ? plain : plain.map((r) => spread * loss.root(r / spread));
  }

  value(prediction: ArrayLike<number>): number {
    return sumOfSquares(this.residuals(prediction));
  }

  /** The derivative of each of `residuals` with respect to the plain residual. */
  damping(prediction: ArrayLike<number>): Float64Array {
    const { loss, spread } = this;
    return this.plain(prediction).map((r) =>
      r ? loss.pull(r / spread) / loss.root(r / spread) : 1,
    );
  }

  /**
   * Near its minimum a robust fit behaves like least squares on these `noise` values, with the
   * objective multiplied by `stiffness`.
   */
  equivalent(prediction: ArrayLike<number>): { noise: Float64Array; stiffness: number } {
    const { loss, spread } = this;
    const scaled = this.plain(prediction).map((r) => r / spread);
    const stiffness = scaled.reduce((sum, r) => sum + loss.stiffness(r), 0) / scaled.length;
    return { noise: scaled.map((r) => (spread * loss.pull(r)) / stiffness), stiffness };
  }

  /** Of one residual, if they are independent. A stated sigma is never undercut by a lucky fit. */
  variance(prediction: ArrayLike<number>, unknowns: number): number {
    const spare = prediction.length - unknowns;
    const seen = spare > 0 ? sumOfSquares(this.equivalent(prediction).noise) / spare : Number.NaN;
    return this.data.sigmaIsKnown && !(seen > 1) ? 1 : seen;
  }

  private plain(prediction: ArrayLike<number>): Float64Array {
    const { offsets } = this;
    const residuals = this.data.residuals(prediction);
    return offsets ? residuals.map((r, i) => r + offsets[i]) : residuals;
  }
}
