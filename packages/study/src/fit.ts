import { fit } from "@frac/inverse";
import { InputError } from "./input-error.ts";
import { observedModel } from "./model/observed-model.ts";
import type { Monitor } from "./model/simulation.ts";
import { placeOf } from "./problem/explain.ts";
import type { FitSettings } from "./problem/schema.ts";
import { type FitResult, gridReport, orNull, provenanceOf } from "./result.ts";
import type { Study } from "./study.ts";

export interface FitOptions extends Monitor {
  /** Overrides for the problem file's [fit] table. */
  readonly settings?: FitSettings;
  /** Gets the best result so far, with the status "aborted", whenever it improves. */
  readonly onEstimate?: (unfinished: FitResult) => void;
}

/** Recovers a study's unknowns from its observations. */
export function fitStudy(study: Study, monitor: FitOptions = {}): FitResult {
  const { problem, observations } = study;
  const readings = observations.reduce((sum, { values }) => sum + values.length, 0);
  requireFittable(study, readings);
  const { family, simulation, end } = observedModel(study, monitor);
  const data = observations.map(({ values, sigma, entry }) => ({
    values,
    sigma,
    scale: entry.scale,
  }));
  const result = fit(family, data, { unknowns: problem.unknowns, signal: monitor.signal });

  const parameters = result.estimates.map(({ name, value, standardError, interval, gridShift }) => [
    name,
    {
      value,
      standardError: orNull(standardError),
      interval: interval.map(orNull),
      gridShift: orNull(gridShift),
    },
  ]);
  return {
    version: 1,
    title: problem.title,
    status: result.status,
    message: result.message,
    rms: orNull(result.rms),
    parameters: Object.fromEntries(parameters),
    fixed: Object.fromEntries(problem.fixed),
    readings,
    correlations: {},
    otherMinima: [],
    data: [],
    run: provenanceOf(problem),
    settings: {
      loss: "squares",
      start: "guess",
      intervals: "linear",
      samples: 200,
      seed: 0,
      compare: true,
    },
    solves: simulation.solves,
    grid: gridReport(result.grid, end),
    warnings:
      result.status === "converged"
        ? []
        : [{ code: result.status, message: result.message, parameters: [] }],
  };
}

function requireFittable({ problem }: Study, readings: number): void {
  const { file, unknowns, unused } = problem;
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
}
