import { requirePivot } from "./singular.ts";

/** The few unknowns that are left of a cell tree, some of them with their rows replaced by the identity's. */
export class BoundarySystem {
  negativeCount = 0;
  private readonly swept: number[][];

  /** Eliminates the free unknowns of a symmetric matrix, whose rows end as [A⁻¹ | A⁻¹B]. */
  constructor(
    matrix: number[][],
    readonly fixed: readonly number[],
  ) {
    const sizes = matrix.map((row) => Math.max(...row.map(Math.abs)));
    for (const p of matrix.keys()) {
      if (fixed.includes(p)) continue;
      const pivot = matrix[p][p];
      requirePivot(pivot / sizes[p]);
      if (pivot < 0) this.negativeCount++;
      matrix[p] = matrix[p].map((entry, b) => (b === p ? 1 : entry) / pivot);
      for (const [a, row] of matrix.entries()) {
        if (a !== p)
          matrix[a] = row.map((entry, b) => (b === p ? 0 : entry) - row[p] * matrix[p][b]);
      }
    }
    // Now the inverse of the matrix with its fixed rows replaced.
    this.swept = matrix.map((row, a) =>
      row.map((entry, b) =>
        fixed.includes(a) ? Number(a === b) : fixed.includes(b) ? -entry : entry,
      ),
    );
  }

  solve(values: ArrayLike<number>, transposed: boolean): number[] {
    const { swept } = this;
    return swept.map((row, a) =>
      row.reduce((sum, entry, b) => sum + (transposed ? swept[b][a] : entry) * values[b], 0),
    );
  }
}
