import {
  type Estimate,
  type Fit,
  type FitProgress,
  fit,
  type Recovery,
  recover,
} from "@frac/inverse";
import { byName, classicalValues, comparisonOf } from "./classical.ts";
import { blaming, InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import type { Grid } from "./model/grid.ts";
import { observedModel } from "./model/observed-model.ts";
import type { Monitor } from "./model/simulation.ts";
import { functionsOf } from "./model/unknowns.ts";
import { placeOf } from "./problem/explain.ts";
import type { FitSettings } from "./problem/schema.ts";
import { RECOVERY_SETTINGS, recoveryReport, requireApplicable } from "./recovery.ts";
import {
  type FitResult,
  gridReport,
  orNull,
  type ParameterReport,
  provenanceOf,
  type Warning,
} from "./result.ts";
import type { Study } from "./study.ts";

export interface FitOptions extends Monitor {
  /** Overrides for the problem file's [fit] table. */
  readonly settings?: FitSettings;
  /** Gets the best result so far, with the status "aborted", whenever it improves. */
  readonly onEstimate?: (unfinished: FitResult) => void;
}

const DEFAULTS: FitResult["settings"] = {
  loss: "squares",
  start: "guess",
  intervals: "linear",
  samples: 200,
  seed: 0,
  compare: true,
};

const UNFINISHED = {
  status: "aborted",
  message: "The fit was stopped before it finished; this is the best estimate so far.",
} as const;

/** Recovers a study's unknowns from its observations. */
export function fitStudy(study: Study, options: FitOptions = {}): FitResult {
  const { problem, observations } = study;
  const { onEstimate, signal } = options;
  const given = Object.entries(options.settings ?? {}).filter(([, value]) => value !== undefined);
  const stated: FitSettings = { ...problem.fit, ...Object.fromEntries(given) };
  requireApplicable(problem, stated);
  const hasFunctions = problem.functions.length > 0;
  const settings = { ...DEFAULTS, ...(hasFunctions && RECOVERY_SETTINGS), ...stated };
  const readings = observations.reduce((sum, { values }) => sum + values.length, 0);
  requireFittable(study, readings);
  const { family, instruments, end } = observedModel(study, options);

  const resultOf = (
    found: Pick<FitProgress<Grid>, "estimates" | "rms" | "grid">,
    whole?: Fit<Grid> | Recovery<Grid>,
  ): FitResult => {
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
      solves: instruments.solves,
      grid: gridReport(problem, found.grid, end),
      settings: whole ? settings : { ...settings, intervals: "linear" },
      run: provenanceOf(problem),
    };
  };

  const data = observations.map(({ values, sigma, starts, entry }) => ({
    values,
    sigma,
    starts,
    scale: entry.scale,
  }));
  if (hasFunctions) {
    const reported = (found: Recovery<Grid>, whole?: Recovery<Grid>): FitResult => ({
      ...resultOf(found, whole),
      ...recoveryReport(problem, found),
    });
    const unknowns = [...problem.unknowns, ...functionsOf(study)];
    const found = blaming(placeOf(problem.file, "parameters"), "check the unknown functions", () =>
      recover(family, data, {
        unknowns,
        lambda: settings.lambda,
        onProgress: onEstimate && ((progress) => onEstimate(reported(progress))),
        signal,
      }),
    );
    return reported(found, found);
  }
  const result = fit(family, data, {
    ...settings,
    unknowns: problem.unknowns,
    simpler: settings.compare ? classicalValues(study) : undefined,
    onProgress: onEstimate && ((progress) => onEstimate(resultOf(progress))),
    signal,
  });
  const otherMinima = result.otherMinima.map((other) => ({
    rms: orNull(other.rms),
    parameters: byName(result, other),
  }));
  return { ...resultOf(result, result), comparison: comparisonOf(result), otherMinima };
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

function dataWarnings({ warnings, observations }: Study): Warning[] {
  const gaps = observations
    .filter(({ missing }) => missing > 0)
    .map(({ entry, missing }) => ({
      code: "missing-readings",
      message: `${entry.place}: ${missing} ${missing === 1 ? "row" : "rows"} of ${entry.file} had a missing reading and took no part.`,
      parameters: [],
    }));
  return [...warnings, ...gaps];
}

function requireFittable(study: Study, readings: number): void {
  const { file, functions, unused } = study.problem;
  const unknowns = [...study.problem.unknowns, ...functions];
  if (readings === 0) {
    const cure = "add an [[observe]] table, or use frac solve";
    throw new InputError(placeOf(file, "observe"), "there are no data to fit", cure);
  }
  if (unused.length > 0) {
    const place = placeOf(file, "parameters", unused[0]);
    throw new InputError(place, "no expression uses this unknown", "use it, or remove it");
  }
  if (readings < unknowns.length) {
    const fault = `${readings} readings cannot determine ${unknowns.length} unknowns`;
    throw new InputError(placeOf(file, "observe"), fault, "add data, or fix some parameters");
  }
  const size = functionsOf(study).reduce(
    (sum, { basis }) => sum + basis.size,
    unknowns.length - functions.length,
  );
  if (functions.length > 0 && size > LIMITS.coefficients) {
    const fault = `the unknowns have ${size} values in all, over the limit of ${LIMITS.coefficients}`;
    throw new InputError(placeOf(file, "parameters"), fault, "give the functions fewer points");
  }
}
