import { addScaled, type LinearOperator, type Svd, svd } from "@frac/linalg";
import { orthogonalize } from "@frac/linalg/internal";
import { norm } from "../problem.ts";
import { times, transposeTimes } from "./operators.ts";

/**
 * Builds A V = U B one column at a time, with B lower bidiagonal and U starting at `rhs`. Keeping V
 * orthogonal is enough, so U is not stored: Simon and Zha, "Low-rank matrix approximation using the
 * Lanczos bidiagonalization process with applications" (2000).
 */
export class GolubKahan {
  readonly basis: Float64Array[] = [];
  readonly diagonal: number[] = [];
  readonly below: number[] = [];
  readonly rhsNorm: number;
  /** The newest column of U. */
  left: Float64Array;
  /** True once the basis holds all of the solution that the data can reach. */
  exhausted: boolean;
  /** The least residual within the basis. */
  residualNorm: number;
  private cos = 1;
  private largest = 0;
  private readonly operator: LinearOperator;
  private readonly floor: (largest: number) => number;

  /** `floor` gives the size of round-off from that of the matrix. */
  constructor(operator: LinearOperator, rhs: Float64Array, floor: (largest: number) => number) {
    this.operator = operator;
    this.floor = floor;
    this.rhsNorm = this.residualNorm = norm(rhs);
    this.exhausted = this.rhsNorm === 0;
    this.left = rhs.map((value) => value / (this.rhsNorm || 1));
  }

  /** Adds a column, unless there is none left. */
  step(): boolean {
    if (this.exhausted) return false;
    const { operator, basis } = this;
    const right = transposeTimes(operator, this.left);
    const count = basis.length;
    if (count > 0) addScaled(right, -this.below[count - 1], basis[count - 1]);
    const alpha = orthogonalize(right, basis)[count];
    this.exhausted = alpha <= this.floor(this.largest);
    if (this.exhausted) return false;
    for (let j = 0; j < right.length; j++) right[j] /= alpha;

    const left = times(operator, right);
    addScaled(left, -alpha, this.left);
    const beta = norm(left);
    for (let i = 0; i < left.length; i++) left[i] /= beta || 1;
    this.left = left;
    basis.push(right);
    this.diagonal.push(alpha);
    this.below.push(beta);
    this.largest = Math.max(this.largest, alpha, beta);
    this.exhausted =
      beta <= this.floor(this.largest) || count + 1 === Math.min(operator.rows, operator.columns);

    const radius = Math.hypot(this.cos * alpha, beta);
    this.residualNorm *= beta / radius;
    this.cos *= alpha / radius;
    return true;
  }

  /** The SVD of B, which is a column of zeros before the first step. */
  factor(): Svd {
    const columns = Math.max(this.basis.length, 1);
    const values = new Float64Array((columns + 1) * columns);
    for (const [k, alpha] of this.diagonal.entries()) {
      values[k * columns + k] = alpha;
      values[(k + 1) * columns + k] = this.below[k];
    }
    return svd({ rows: columns + 1, columns, values });
  }
}
