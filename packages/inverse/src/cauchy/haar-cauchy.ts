import type { HaarField, HaarProblem, SmoothSide } from "@frac/fd-fem-bem";
import { haarRectangle, haarSystem } from "@frac/fd-fem-bem/internal";
import { type RegularizationOptions, type Regularized, solveRegularized } from "./regularised.ts";
import { type Samples, smoothed } from "./smoothing.ts";

/** The options of `haarCauchy`. */
export interface HaarCauchyOptions
  extends HaarProblem<SmoothSide | Samples>,
    RegularizationOptions {
  /** ∂u/∂y on the bottom side. */
  readonly slope: SmoothSide | Samples;
}

/** What `haarCauchy` gives: the solution, and how it was regularised. */
export interface HaarCauchyResult extends HaarField, Omit<Regularized, "x" | "status"> {
  readonly status: Regularized["status"] | "corner-mismatch";
}

/** Noise alone leaves the sides a little apart at the corners. */
const MOST_MISMATCH = 0.1;

/** Continues a solution of the Helmholtz equation from the bottom of a rectangle to its top. */
export function haarCauchy(options: HaarCauchyOptions): HaarCauchyResult {
  const { level, wavenumber, source } = options;
  const { across, up } = haarRectangle(options);
  const side = (name: "left" | "right" | "bottom" | "slope", span: typeof across): SmoothSide => {
    const data = options[name];
    return typeof data === "object" && "values" in data ? smoothed(name, data, span) : data;
  };
  const { matrix, load, mismatch, field } = haarSystem({
    x: across,
    y: up,
    level,
    wavenumber,
    source,
    left: side("left", up),
    right: side("right", up),
    bottom: side("bottom", across),
    slope: side("slope", across),
  });
  const { x, ...outcome } = solveRegularized(matrix, load, options, "quasi-optimality");
  if (mismatch <= MOST_MISMATCH) return { ...outcome, ...field(x) };
  const message = "The bottom's value or slope disagrees with the left or right side at a corner.";
  return { ...outcome, ...field(x), status: "corner-mismatch", message };
}
