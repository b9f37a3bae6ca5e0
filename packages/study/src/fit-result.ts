import type { Estimate, Fit, FitProgress, Recovery } from "@frac/inverse";
import type { Grid } from "./model/grid.ts";
import {
  type FitResult,
  gridReport,
  orNull,
  type ParameterReport,
  provenanceOf,
  type StudyWarning,
} from "./result.ts";
import type { Study } from "./study.ts";

const UNFINISHED = {
  status: "aborted",
  message: "The fit was stopped before it finished; this is the best estimate so far.",
} as const;

export interface Fitting {
  readonly study: Study;
  readonly settings: FitResult["settings"];
  readonly readings: number;
  readonly end: number;
}

/** What was found, as a result. Without `whole`, it is that of an unfinished fit. */
export function fitResultOf(
  { study, settings, readings, end }: Fitting,
  found: FitProgress<Grid> & { readonly solves: number },
  whole?: Fit<Grid> | Recovery<Grid>,
): FitResult {
  const { problem, observations } = study;
  const { status, message } = whole ?? UNFINISHED;
  const named = <Value>(value: (estimate: Estimate, k: number) => Value): Record<string, Value> =>
    Object.fromEntries(found.estimates.map((estimate, k) => [estimate.name, value(estimate, k)]));
  return {
    version: 1,
    title: problem.title,
    status,
    message,
    rms: orNull(found.rms),
    parameters: named(parameterReport),
    correlations: whole?.correlations.length
      ? named((_, j) => named((_, k) => orNull(whole.correlations[j][k])))
      : {},
    fixed: Object.fromEntries(problem.fixed),
    otherMinima: [],
    warnings: [
      ...(status === "converged" ? [] : [{ code: status, message, parameters: [] }]),
      ...(whole?.warnings ?? []),
      ...dataWarnings(study),
    ],
    data: observations.map(({ entry, values, missing, excluded }, k) => ({
      file: entry.file,
      column: entry.value,
      used: values.length,
      missing,
      excluded,
      rms: orNull(whole?.residuals[k].rms),
      autocorrelation: orNull(whole?.residuals[k].autocorrelation),
    })),
    readings,
    solves: found.solves,
    grid: gridReport(problem, found.grid, end),
    settings: whole ? settings : { ...settings, intervals: "linear" },
    run: provenanceOf(problem),
  };
}

function parameterReport(estimate: Estimate): ParameterReport {
  return {
    value: estimate.value,
    standardError: orNull(estimate.standardError),
    plainStandardError: orNull(estimate.plainStandardError),
    interval: [orNull(estimate.interval[0]), orNull(estimate.interval[1])],
    gridShift: orNull(estimate.gridShift),
  };
}

function dataWarnings({ warnings, observations }: Study): StudyWarning[] {
  const gaps = observations
    .filter(({ missing }) => missing > 0)
    .map(({ entry, missing }) => ({
      code: "missing-readings",
      message: `${entry.place}: ${missing} ${missing === 1 ? "row" : "rows"} of ${entry.file} had a missing reading and took no part.`,
      parameters: [],
    }));
  return [...warnings, ...gaps];
}
