/**
 * Within a step, each function is the parabola through its values at three stages, those of the
 * Radau IIA rule. Vectors hold stage j of component i at 3i + j, and matrices are 3 × 3, by rows.
 */
export const NODES = Float64Array.of((4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1);

/** Row j holds the coefficients of 1, u and u² in the parabola that is 1 at stage j alone. */
export const BASIS = Float64Array.from({ length: 9 }, (_, at) => {
  const j = Math.floor(at / 3);
  const [a, b] = [NODES[(j + 1) % 3], NODES[(j + 2) % 3]];
  return [a * b, -a - b, 1][at % 3] / ((NODES[j] - a) * (NODES[j] - b));
});

/** Fills the matrix that carries a parabola on to the stages of a next step, `ratio` as long. */
export function extrapolation(ratio: number, matrix: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    const u = 1 + ratio * NODES[i];
    for (let j = 0; j < 3; j++) {
      matrix[3 * i + j] = BASIS[3 * j] + u * (BASIS[3 * j + 1] + u * BASIS[3 * j + 2]);
    }
  }
}

/** Row `row` of a stack of matrices, times the three stages that begin at `at`. */
export function rowTimes(
  matrix: Float64Array,
  row: number,
  stages: Float64Array,
  at: number,
): number {
  const from = 3 * row;
  return (
    matrix[from] * stages[at] +
    matrix[from + 1] * stages[at + 1] +
    matrix[from + 2] * stages[at + 2]
  );
}
