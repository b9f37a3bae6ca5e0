/** Why an integral has no value, or none that can be found. */
export class IntegralError extends RangeError {
  override readonly name = "IntegralError";

  constructor(
    /**
     * `divergent`: it is infinite. `endless`: the pieces touch in ever new ways. `overlap`: they
     * more than touch. `asymmetric`: a stated symmetry does not preserve the measure.
     */
    readonly code: "divergent" | "endless" | "overlap" | "asymmetric",
    message: string,
  ) {
    super(message);
  }
}
