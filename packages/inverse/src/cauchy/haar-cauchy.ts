import { type HaarField, type HaarProblem, haarSystem, type SmoothSide } from "@frac/fd-fem-bem";
import { positive } from "./guards.ts";
import { type Regularisation, type Regularised, solveRegularised } from "./regularised.ts";
import { type Samples, smoothed } from "./smoothing.ts";

export interface HaarCauchyOptions extends HaarProblem<SmoothSide | Samples>, Regularisation {
  /** ∂u/∂y on the bottom side. */
  readonly slope: SmoothSide | Samples;
}

export interface HaarCauchyResult extends HaarField, Omit<Regularised, "x" | "status"> {
  readonly status: Regularised["status"] | "corner-mismatch";
}

/** Noise alone leaves the sides a little apart at the corners. */
const MOST_MISMATCH = 0.1;

/** Continues a solution of the Helmholtz equation from the bottom of a rectangle to its top. */
export function haarCauchy(options: HaarCauchyOptions): HaarCauchyResult {
  const { width = 1, height = 1, level, wavenumber, source } = options;
  const side = (name: "left" | "right" | "bottom" | "slope", length: number): SmoothSide => {
    const data = options[name];
    return typeof data === "object" && "values" in data ? smoothed(name, data, length) : data;
  };
  const { matrix, load, mismatch, field } = haarSystem({
    width: positive("width", width),
    height: positive("height", height),
    level,
    wavenumber,
    source,
    left: side("left", height),
    right: side("right", height),
    bottom: side("bottom", width),
    slope: side("slope", width),
  });
  const { x, ...outcome } = solveRegularised(matrix, load, options, "quasi-optimality");
  if (mismatch <= MOST_MISMATCH) return { ...outcome, ...field(x) };
  const message = "The bottom's value or slope disagrees with the left or right side at a corner.";
  return { ...outcome, ...field(x), status: "corner-mismatch", message };
}
