import { requireLength } from "../direct/banded.ts";
import type { LinearOperator } from "../operator.ts";
import type { Vector } from "../workspace/vector.ts";
import { type Workspace, withWorkspace } from "../workspace/workspace.ts";
import { fastLength } from "./plan.ts";
import { RealFourierPlan } from "./real-plan.ts";

/** A matrix that is constant along its diagonals, by its first column and first row. */
export interface ToeplitzMatrix {
  readonly column: ArrayLike<number>;
  /** Starts with the same entry as the column. Left out, the matrix is symmetric. */
  readonly row?: ArrayLike<number>;
}

/** Up to this many taps the plain sum is quicker, and its small entries keep their digits. */
const MOST_DIRECT_TAPS = 32;

/**
 * Products with a Toeplitz matrix in O(n log n), as the corner of a circulant one, with no
 * allocation a call. It ends with its workspace. Errors are relative to the largest entry.
 */
export class ToeplitzOperator implements LinearOperator {
  readonly rows: number;
  readonly columns: number;
  private readonly plan: RealFourierPlan;
  private readonly signal: Vector;
  private readonly spectrum: Vector;
  private readonly symbol: Vector;
  private readonly transposedSymbol: Vector;

  constructor(workspace: Workspace, { column, row = column }: ToeplitzMatrix) {
    if (column.length === 0 || row.length === 0 || row[0] !== column[0]) {
      throw new RangeError(
        `column and row must start with the same number, but start with ${column[0]} and ${row[0]}.`,
      );
    }
    this.rows = column.length;
    this.columns = row.length;
    const length = fastLength(this.rows + this.columns - 1);
    this.plan = new RealFourierPlan(workspace, length);
    this.signal = workspace.vector(length);
    this.spectrum = workspace.vector(this.plan.spectrumLength);
    this.symbol = workspace.vector(this.plan.spectrumLength);
    const circulant = this.signal.values;
    circulant.set(column);
    for (let j = 1; j < row.length; j++) circulant[length - j] = row[j];
    this.plan.forward(this.signal, this.symbol);
    this.transposedSymbol = workspace.vector(this.symbol.values.map((v, k) => (k % 2 ? -v : v)));
  }

  apply(x: ArrayLike<number>, out: Float64Array): void {
    requireLength("x", x, this.columns);
    requireLength("out", out, this.rows);
    this.multiply(this.symbol, x, out);
  }

  applyTransposed(y: ArrayLike<number>, out: Float64Array): void {
    requireLength("y", y, this.rows);
    requireLength("out", out, this.columns);
    this.multiply(this.transposedSymbol, y, out);
  }

  private multiply(symbol: Vector, input: ArrayLike<number>, out: Float64Array): void {
    const { plan, signal, spectrum } = this;
    const { address, heap, length } = spectrum;
    const values = signal.values;
    values.set(input);
    values.fill(0, input.length);
    plan.forward(signal, spectrum);
    heap.kernels.multiplyComplex(address, address, symbol.address, length / 2);
    plan.inverse(spectrum, signal);
    for (let i = 0; i < out.length; i++) out[i] = values[i];
  }
}

/** One product T x. For many, keep a `ToeplitzOperator`. */
export function multiplyToeplitz(matrix: ToeplitzMatrix, x: ArrayLike<number>): Float64Array {
  const out = new Float64Array(matrix.column.length);
  withWorkspace((workspace) => new ToeplitzOperator(workspace, matrix).apply(x, out));
  return out;
}

/** The whole linear convolution c_k = Σ_j a_j b_(k−j), of a.length + b.length − 1 entries. */
export function convolve(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array {
  if (a.length < b.length) return convolve(b, a);
  if (b.length === 0) throw new RangeError("A convolution needs entries, but a vector has 0.");
  const count = a.length + b.length - 1;
  return withWorkspace((workspace) => {
    if (b.length <= MOST_DIRECT_TAPS) {
      const [long, sum] = [workspace.vector(a), workspace.vector(count)];
      for (let j = 0; j < b.length; j++) {
        sum.heap.kernels.addScaled(sum.address + 8 * j, long.address, b[j], a.length);
      }
      return sum.values.slice();
    }
    const plan = new RealFourierPlan(workspace, fastLength(count));
    const signal = workspace.vector(plan.length);
    const [left, right] = [a, b].map((factor) => {
      const spectrum = workspace.vector(plan.spectrumLength);
      signal.values.fill(0).set(factor);
      plan.forward(signal, spectrum);
      return spectrum;
    });
    left.heap.kernels.multiplyComplex(left.address, left.address, right.address, left.length / 2);
    plan.inverse(left, signal);
    return signal.values.slice(0, count);
  });
}
