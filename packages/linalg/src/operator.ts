/** A matrix known only by what it does. Both methods overwrite `out` and leave their input alone. */
export interface LinearOperator {
  readonly rows: number;
  readonly columns: number;
  /** out = A x. */
  apply(x: Float64Array, out: Float64Array): void;
  /** out = Aᵀ y, the plain transpose. */
  applyTransposed(y: Float64Array, out: Float64Array): void;
}
