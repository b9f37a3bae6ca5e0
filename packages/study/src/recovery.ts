import type { FunctionEstimate, Recovery } from "@frac/inverse";
import { InputError } from "./input-error.ts";
import type { Grid } from "./model/grid.ts";
import { placeOf } from "./problem/explain.ts";
import type { FitSettings } from "./problem/fit-settings.ts";
import type { ProblemFunction } from "./problem/functions.ts";
import type { Problem } from "./problem/problem.ts";
import { type FitResult, type FunctionReport, orNull } from "./result.ts";

/** The only values that these settings have when a function is recovered. */
export const RECOVERY_SETTINGS = {
  loss: "squares",
  start: "guess",
  intervals: "linear",
  compare: false,
} as const;

/** Throws if a setting is for numbers alone and a function is unknown, or the other way round. */
export function requireApplicable({ file, functions }: Problem, settings: FitSettings): void {
  const { lambda } = settings;
  if (lambda !== undefined && !(lambda > 0 && lambda < Infinity))
    throw new InputError(placeOf(file, "fit", "lambda"), `it is ${lambda}`, "make it above 0");
  if (lambda !== undefined && functions.length === 0) {
    const fault = "only an unknown function is regularised";
    throw new InputError(placeOf(file, "fit", "lambda"), fault, "remove lambda");
  }
  for (const [key, only] of functions.length ? Object.entries(RECOVERY_SETTINGS) : []) {
    const given = settings[key as keyof FitSettings] ?? only;
    if (given === only) continue;
    const fault = `${JSON.stringify(given)} is for fits of numbers alone, and ${functions[0].name} is a function`;
    throw new InputError(placeOf(file, "fit", key), fault, "leave this setting out");
  }
}

/** What a recovery adds to the result of a fit. */
export function recoveryReport(
  problem: Problem,
  { functions, regularization }: Recovery<Grid>,
): Pick<FitResult, "functions" | "regularization"> {
  const curve = regularization?.curve;
  return {
    functions: Object.fromEntries(
      functions.map((found, k) => [found.name, functionReport(problem.functions[k], found)]),
    ),
    regularization: regularization && {
      ...regularization,
      curve: curve && {
        lambda: Array.from(curve.parameter),
        residual: Array.from(curve.residualNorm),
        penalty: Array.from(curve.penaltyNorm),
      },
    },
  };
}

function functionReport(
  { of, basis = "grid" }: ProblemFunction,
  { points, axes, values, coefficients, penalty, band, blind }: FunctionEstimate,
): FunctionReport {
  return {
    grid: Object.fromEntries(of.map((variable, a) => [variable, Array.from(points[a])])),
    shape: axes?.map(({ length }) => length),
    values: Array.from(values),
    coefficients: basis === "grid" ? undefined : Array.from(coefficients),
    penalty,
    band: band && { lower: Array.from(band.lower, orNull), upper: Array.from(band.upper, orNull) },
    blind: blind && Array.from(blind, Boolean),
  };
}
