/** The matrix has no inverse, to working precision. */
export class SingularMatrixError extends RangeError {
  override readonly name = "SingularMatrixError";

  constructor() {
    super("The matrix is singular to working precision, or holds a value that is not finite.");
  }
}

/** Throws unless a pivot, relative to the size of its row, stands clear of round-off. */
export function requirePivot(relativePivot: number): void {
  if (!(Math.abs(relativePivot) > 4 * Number.EPSILON)) throw new SingularMatrixError();
}
