/** Why the device gave no answer. Nothing is ever solved on the CPU in its place. */
export class GpuError extends Error {
  override readonly name = "GpuError";

  constructor(
    readonly code: "no-adapter" | "not-covered" | "device-lost",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
