/**
 * LU factors with partial pivoting, in place. Systems here are often 3 × 3 and solved at every step,
 * so nothing is allocated or copied. A singular matrix gives a solution that is not finite.
 */
export class DenseSolver {
  /** By rows. Fill it, then call `factor`. */
  readonly matrix: Float64Array;
  private readonly pivots: Int32Array;

  constructor(size: number) {
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /** Returns the sign of the determinant. */
  factor(): number {
    const { matrix, pivots } = this;
    const size = pivots.length;
    let sign = 1;
    for (let k = 0; k < size; k++) {
      let pivot = k;
      for (let i = k + 1; i < size; i++) {
        if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[pivot * size + k])) pivot = i;
      }
      pivots[k] = pivot;
      sign *= Math.sign(matrix[pivot * size + k]) * (pivot === k ? 1 : -1);
      let end = k;
      for (let j = 0; j < size; j++) {
        const entry = matrix[pivot * size + j];
        matrix[pivot * size + j] = matrix[k * size + j];
        matrix[k * size + j] = entry;
        if (entry !== 0) end = j + 1;
      }
      // Skipping zeros makes a banded matrix cost size² and not size³.
      for (let i = k + 1; i < size; i++) {
        if (matrix[i * size + k] === 0) continue;
        matrix[i * size + k] /= matrix[k * size + k];
        const multiple = matrix[i * size + k];
        for (let j = k + 1; j < end; j++) matrix[i * size + j] -= multiple * matrix[k * size + j];
      }
    }
    return sign;
  }

  /** Replaces the right-hand side that begins at `at` by the solution. */
  solve(vector: Float64Array, at: number): void {
    const { matrix, pivots } = this;
    const size = pivots.length;
    for (let i = 0; i < size; i++) {
      let rest = vector[at + pivots[i]];
      vector[at + pivots[i]] = vector[at + i];
      for (let j = 0; j < i; j++) rest -= matrix[i * size + j] * vector[at + j];
      vector[at + i] = rest;
    }
    for (let i = size - 1; i >= 0; i--) {
      let rest = vector[at + i];
      for (let j = i + 1; j < size; j++) rest -= matrix[i * size + j] * vector[at + j];
      vector[at + i] = rest / matrix[i * size + i];
    }
  }
}
