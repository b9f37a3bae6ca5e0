import { requireLength } from "../direct/banded.ts";
import { withWorkspace } from "../workspace/workspace.ts";
import { FourierPlan } from "./plan.ts";
import { RealFourierPlan } from "./real-plan.ts";

/** The options of `fft` and `inverseFft`. */
export interface FourierOptions {
  /** Takes the result, which saves a long transform a third of its time. It may be the input. */
  readonly out?: Float64Array;
}

/** Σ_j z_j exp(−2πi jk/n), for any n. Complex numbers are laid out as re, im, re, im, … */
export function fft(data: ArrayLike<number>, { out }: FourierOptions = {}): Float64Array {
  return transform(data, "forward", out);
}

/** Undoes `fft`, the factor 1/n included. */
export function inverseFft(data: ArrayLike<number>, { out }: FourierOptions = {}): Float64Array {
  return transform(data, "inverse", out);
}

/** The complex bins 0 to ⌊n/2⌋ of the transform of n real numbers. */
export function realFft(signal: ArrayLike<number>): Float64Array {
  return withWorkspace((workspace) => {
    const plan = new RealFourierPlan(workspace, signal.length);
    const spectrum = workspace.vector(plan.spectrumLength);
    plan.forward(workspace.vector(signal), spectrum);
    return spectrum.values.slice();
  });
}

/** Undoes `realFft`. It needs the signal's length, since 2m and 2m + 1 samples have as many bins. */
export function inverseRealFft(spectrum: ArrayLike<number>, length: number): Float64Array {
  return withWorkspace((workspace) => {
    const plan = new RealFourierPlan(workspace, length);
    requireLength("spectrum", spectrum, plan.spectrumLength);
    const signal = workspace.vector(length);
    plan.inverse(workspace.vector(spectrum), signal);
    return signal.values.slice();
  });
}

function transform(
  data: ArrayLike<number>,
  direction: "forward" | "inverse",
  out?: Float64Array,
): Float64Array {
  if (out) requireLength("out", out, data.length);
  if (data.length % 2) {
    throw new RangeError(
      `data must hold pairs of real and imaginary parts, but has ${data.length} entries. For a real signal, use realFft.`,
    );
  }
  return withWorkspace((workspace) => {
    const vector = workspace.vector(data);
    new FourierPlan(workspace, data.length / 2)[direction](vector);
    out?.set(vector.values);
    return out ?? vector.values.slice();
  });
}
