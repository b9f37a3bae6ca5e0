import {
  type Backend,
  type Checkpoint,
  type Fit,
  fit,
  fitAsync,
  type FitOptions as InverseOptions,
  type Readings,
  type Recovery,
  recover,
} from "@frac/inverse";
import { byName, classicalValues, comparisonOf } from "./classical.ts";
import { type Fitting, fitResultOf } from "./fit-result.ts";
import { blaming, InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { type Device, solveOnDevice } from "./model/batches.ts";
import type { Grid } from "./model/grid.ts";
import { type ObservedModel, observedModel } from "./model/observed-model.ts";
import type { Monitor } from "./model/simulation.ts";
import { functionsOf } from "./model/unknowns.ts";
import { placeOf } from "./problem/explain.ts";
import type { FitSettings } from "./problem/fit-settings.ts";
import { RECOVERY_SETTINGS, recoveryReport, requireApplicable } from "./recovery.ts";
import { type FitResult, orNull } from "./result.ts";
import type { Study } from "./study.ts";

/** The options of `fitStudy`. */
export interface FitStudyOptions extends Monitor {
  /** Overrides for the problem file's [fit] table. */
  readonly settings?: FitSettings;
  /** Gets the best result so far, with the status "aborted", whenever it improves. */
  readonly onEstimate?: (unfinished: FitResult) => void;
  /** Keeps the work as it is done, and supplies what it already holds for this study. */
  readonly checkpoint?: Checkpoint;
}

/** The options of `fitStudyAsync`. */
export interface FitStudyAsyncOptions extends FitStudyOptions {
  /** Makes the solves, each part of it with `solverOf(study.parcel)`. Default: this thread. */
  readonly backend?: Backend<Grid>;
  /** From `openGpu` of @frac/gpu. It runs the global search, which the CPU then finishes. */
  readonly gpu?: Device;
  /** How many samples or refits share a batch. It does not change the result. Default 32. */
  readonly width?: number;
}

const DEFAULTS: FitResult["settings"] = {
  loss: "squares",
  start: "guess",
  intervals: "linear",
  samples: 200,
  seed: 0,
  compare: true,
};

interface Plan extends Fitting, ObservedModel {
  readonly data: Readings[];
}

/** Recovers a study's unknowns from its observations. */
export function fitStudy(study: Study, options: FitStudyOptions = {}): FitResult {
  const plan = planOf(study, options);
  if (study.problem.functions.length > 0) return recovered(plan, options);
  return fitted(plan, fit(plan.family, plan.data, inverseOptions(plan, options)));
}

/** The same for unknown numbers, with the solves made elsewhere. Only a GPU changes the result. */
export async function fitStudyAsync(
  study: Study,
  options: FitStudyAsyncOptions = {},
): Promise<FitResult> {
  const { backend, gpu, width } = options;
  if (study.problem.functions.length > 0 && !backend && !gpu) return fitStudy(study, options);
  requireNumbers(study, "another back end");
  const plan = planOf(study, options);
  if (gpu) requireDeviceWork(plan);
  const roughBackend: Backend<Grid> | undefined = gpu && {
    map: (solves, { signal }) => solveOnDevice(gpu, plan.begin, solves, signal),
  };
  const found = await fitAsync(plan.family, plan.data, {
    ...inverseOptions(plan, options),
    ...{ backend, roughBackend, width },
  });
  return {
    ...fitted(plan, found),
    ...(gpu && { gpu: { adapter: gpu.adapter, solves: found.roughSolves } }),
  };
}

function planOf(study: Study, options: FitStudyOptions): Plan {
  const { problem, observations } = study;
  const given = Object.entries(options.settings ?? {}).filter(([, value]) => value !== undefined);
  const stated: FitSettings = { ...problem.fit, ...Object.fromEntries(given) };
  requireApplicable(problem, stated);
  if (options.checkpoint) requireNumbers(study, "a checkpoint");
  const settings = {
    ...DEFAULTS,
    ...(problem.functions.length > 0 && RECOVERY_SETTINGS),
    ...stated,
  };
  const readings = observations.reduce((sum, { values }) => sum + values.length, 0);
  requireFittable(study, readings);
  const data = observations.map(({ values, sigma, starts, entry }) => ({
    values,
    sigma,
    starts,
    scale: entry.scale,
  }));
  return { study, settings, readings, data, ...observedModel(study, options) };
}

function inverseOptions(plan: Plan, options: FitStudyOptions): InverseOptions<Grid> {
  const [{ study, settings }, { onEstimate, checkpoint, signal }] = [plan, options];
  return {
    ...settings,
    unknowns: study.problem.unknowns,
    simpler: settings.compare ? classicalValues(study) : undefined,
    onProgress: onEstimate && ((progress) => onEstimate(fitResultOf(plan, progress))),
    checkpoint,
    signal,
  };
}

function fitted(plan: Plan, found: Fit<Grid>): FitResult {
  const otherMinima = found.otherMinima.map((other) => ({
    rms: orNull(other.rms),
    parameters: byName(found, other),
  }));
  return { ...fitResultOf(plan, found, found), comparison: comparisonOf(found), otherMinima };
}

function recovered(plan: Plan, { onEstimate, signal }: FitStudyOptions): FitResult {
  const { study, family, data, instruments, settings } = plan;
  const { problem } = study;
  const reported = (found: Recovery<Grid>, whole?: Recovery<Grid>): FitResult => ({
    ...fitResultOf(plan, { ...found, solves: instruments.solves }, whole),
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

/** Without steps or a search, the CPU would do all the work under the GPU's name. */
function requireDeviceWork({ study: { problem }, settings }: Plan): void {
  if (problem.steady || problem.scheme === "contour") {
    const place = placeOf(problem.file, "time", problem.steady ? "steady" : "scheme");
    throw new InputError(place, "the GPU only takes time steps", "use the CPU");
  }
  if (settings.start === "guess") {
    const fault = "the GPU serves only a search all over the bounds";
    throw new InputError(
      placeOf(problem.file, "fit", "start"),
      fault,
      'start from "global", "swarm" or "colony"',
    );
  }
}

function requireNumbers({ problem: { file, functions } }: Study, what: string): void {
  if (functions.length === 0) return;
  const fault = `${what} is for fits of numbers alone, and this is a function`;
  throw new InputError(placeOf(file, "parameters", functions[0].name), fault, "fit without it");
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
