import { differentiate, interpolant, slopesOf } from "./interpolant.ts";
import {
  type DerivativeOptions,
  type Grid,
  type Interpolation,
  type Kind,
  refuse,
  requireSided,
  valuesOf,
  widthsOf,
} from "./options.ts";
import { startTerms } from "./power-kernel.ts";
import { integrateEven, integrateUneven } from "./product-integral.ts";

/** An operator applied exactly to the samples' interpolant, and read at every sample. */
export function ofSamples(
  kind: Kind,
  samples: ArrayLike<number>,
  options: DerivativeOptions & Grid & Interpolation,
): Float64Array {
  const { order, step, tempering = 0, initialRate, interpolation = "cubic" } = options;
  requireSided(options);
  refuse("An operator on samples", options, ["at", "from", "to"]);
  const derivatives = kind === "integral" ? 0 : Math.ceil(order);
  if (interpolation !== "cubic" && (interpolation !== "linear" || derivatives > 1)) {
    throw new RangeError(
      `interpolation must be "cubic", or "linear" for a derivative up to order 1, but is "${interpolation}" at order ${order}.`,
    );
  }
  const mirrored = options.side === "right";
  const values = valuesOf(samples);
  const widths = widthsOf(options, values.length);
  if (mirrored) for (const list of [values, widths]) list.reverse();
  const slopes = interpolation === "cubic" ? slopesOf(values, widths) : undefined;
  if (slopes && initialRate !== undefined) slopes[0] = mirrored ? -initialRate : initialRate;

  let pieces = interpolant(values, widths, slopes);
  for (let k = 0; k < derivatives; k++) pieces = differentiate(pieces, widths, tempering);
  const kernel = { order: kind === "integral" ? order : derivatives - order, tempering };
  let result: Float64Array;
  if (kernel.order === 0) {
    result = new Float64Array(values.length);
    result[0] = pieces.reduce((sum, piece) => sum + piece[0], 0);
    result.set(pieces[0], 1);
  } else if (step === undefined) result = integrateUneven(pieces, widths, kernel);
  else result = integrateEven(pieces, step, kernel);

  if (kind === "riemann-liouville") {
    const added = startTerms(order, values[0], (slopes?.[0] ?? 0) + tempering * values[0]);
    for (let i = 0, distance = 0; i < result.length; i++) {
      if (i > 0) distance = step === undefined ? distance + widths[i - 1] : i * step;
      result[i] += Math.exp(-tempering * distance) * added(distance);
    }
  }
  return mirrored ? result.reverse() : result;
}
