import { fastLength, RealFourierPlan, type Vector, type Workspace } from "@frac/linalg";

/**
 * Circulant matrices of one size, each known by its spectrum. Spectra are plain arrays, so a matrix
 * that changes at every step takes nothing more from the workspace, and products share transforms.
 */
export class Circulants {
  readonly length: number;
  private readonly plan: RealFourierPlan;
  private readonly signal: Vector;
  private readonly bins: Vector;

  constructor(workspace: Workspace, leastLength: number) {
    this.length = fastLength(leastLength);
    this.plan = new RealFourierPlan(workspace, this.length);
    this.signal = workspace.vector(this.length);
    this.bins = workspace.vector(this.plan.spectrumLength);
  }

  newSpectrum(): Float64Array {
    return new Float64Array(this.plan.spectrumLength);
  }

  /** Of `values` padded with zeros, which is also that of the circulant with this first column. */
  spectrumOf(values: Float64Array, out: Float64Array = this.newSpectrum()): Float64Array {
    this.signal.values.fill(0, values.length).set(values);
    this.plan.forward(this.signal, this.bins);
    out.set(this.bins.values);
    return out;
  }

  /** Adds to a first column the diagonals within `reach` of the main one, `stride` apart. */
  wrap(column: Float64Array, diagonals: Float64Array, reach: number, stride = 1): Float64Array {
    const middle = diagonals.length >> 1;
    const last = Math.min(reach, middle);
    for (let k = -last; k <= last; k++) {
      column[k < 0 ? k * stride + this.length : k * stride] += diagonals[middle + k];
    }
    return column;
  }

  /** Of the circulant whose corner is the Toeplitz matrix with these diagonals. */
  embed(diagonals: Float64Array): Float64Array {
    return this.spectrumOf(this.wrap(new Float64Array(this.length), diagonals, Infinity));
  }

  /** out = the first entries of a symmetric circulant times x. `gains` lists each eigenvalue twice. */
  filter(gains: Vector, x: Vector, out: Vector): void {
    const { plan, signal, bins } = this;
    signal.values.fill(0, x.length);
    signal.copy(0, x, 0, x.length);
    plan.forward(signal, bins);
    bins.setProduct(bins, gains);
    plan.inverse(bins, signal);
    out.copy(0, signal, 0, out.length);
  }

  /** The first entries of Σ matrix · vector, each pair given by its spectra. */
  multiply(out: Float64Array, ...pairs: (readonly [Float64Array, Float64Array])[]): Float64Array {
    const bins = this.bins.values.fill(0);
    for (const [a, b] of pairs) {
      for (let k = 0; k < bins.length; k += 2) {
        bins[k] += a[k] * b[k] - a[k + 1] * b[k + 1];
        bins[k + 1] += a[k] * b[k + 1] + a[k + 1] * b[k];
      }
    }
    this.plan.inverse(this.bins, this.signal);
    out.set(this.signal.values.subarray(0, out.length));
    return out;
  }
}
