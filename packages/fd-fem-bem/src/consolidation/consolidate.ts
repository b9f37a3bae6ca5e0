import { type Workspace, withWorkspace } from "@frac/linalg";
import type { Evolution } from "../evolve.ts";
import type { Sensor } from "../evolve-options.ts";
import type { SparseVector } from "../space.ts";
import { Recorder } from "../time/recorder.ts";
import { coupledSolver } from "./coupled-system.ts";
import { crankNicolsonScheme } from "./crank-nicolson-scheme.ts";
import { gradedScheme } from "./graded-scheme.ts";
import type { Resolution, SoilScheme, Stepper } from "./scheme.ts";
import { requireSoil, type Soil } from "./soil.ts";

/** The two fields of a consolidating soil. */
export interface SoilFields {
  readonly head: Float64Array;
  readonly concentration: Float64Array;
}

/** The options of `consolidate` and `consolidateMany`. */
export interface ConsolidateOptions extends Resolution {
  /**
   * `"graded"`, the default, is second order and keeps C between 0 and its inlet value.
   * `"crank-nicolson"` is first order in time, below that in space, and can make C negative.
   */
  readonly scheme?: "graded" | "crank-nicolson";
  readonly sensors?: readonly Sensor[];
  /** Called after each step. The fields are live views: copy what is to be kept. */
  readonly onProgress?: (progress: SoilFields & { step: number; time: number }) => void;
  readonly signal?: AbortSignal;
}

/** The fields are those at the nodes when the run ended. */
export interface Consolidation extends SoilFields, Pick<Evolution, "status" | "message"> {
  readonly nodes: Float64Array;
  /** For each sensor, the fields at its times. NaN for a time that an aborted run did not reach. */
  readonly readings: SoilFields[];
  /** Over all nodes and steps. */
  readonly lowestConcentration: number;
  readonly warnings: { readonly code: "negative-concentration"; readonly message: string }[];
}

const SCHEMES = { graded: gradedScheme, "crank-nicolson": crankNicolsonScheme };

/** Water head and salt in a compacting layer of soil, from t = 0 to `end`. */
export function consolidate(soil: Soil, options: ConsolidateOptions): Consolidation {
  return inLockstep([soil], options)[0];
}

/** `consolidate` for each soil, with the same result to the last bit. Two share each sweep. */
export function consolidateMany(
  soils: readonly Soil[],
  options: Omit<ConsolidateOptions, "onProgress">,
): Consolidation[] {
  const results: Consolidation[] = [];
  for (let k = 0; k < soils.length; k += 2) {
    results.push(...inLockstep(soils.slice(k, k + 2), options));
  }
  return results;
}

function inLockstep(soils: readonly Soil[], options: ConsolidateOptions): Consolidation[] {
  const { steps, signal } = options;
  return withWorkspace((workspace) => {
    const runs = soils.map((soil) => begin(workspace, soil, options));
    const solve = coupledSolver(runs.map(({ stepper }) => stepper.system));
    let step = 0;
    while (step < steps && !signal?.aborted) {
      for (const { stepper } of runs) stepper.assemble();
      solve();
      step++;
      for (const run of runs) run.observe(step);
    }
    return runs.map((run) => run.result(step));
  });
}

interface SoilRun {
  readonly stepper: Stepper;
  observe(step: number): void;
  result(reached: number): Consolidation;
}

function begin(workspace: Workspace, soil: Soil, options: ConsolidateOptions): SoilRun {
  const { steps, cells, sensors = [], onProgress } = options;
  const scheme = schemeOf(soil, options);
  const size = cells + 1;
  const { recorder, readings } = instrumentsOf(soil, scheme, sensors, options);
  const state = workspace.vector(2 * size);
  state.values.fill(soil.initialHead, 0, size);
  const fieldsOf = (values: Float64Array): SoilFields => ({
    head: values.subarray(0, size),
    concentration: values.subarray(size),
  });
  const stepper = scheme.start(workspace, state);
  recorder.record(0, state.values);
  const lowest = { value: 0, node: 0, step: 0 };
  return {
    stepper,
    observe(step: number): void {
      const { values } = state;
      recorder.record(step, values);
      const at = lowestFrom(values, size);
      if (values[at] < lowest.value)
        Object.assign(lowest, { value: values[at], node: at - size, step });
      onProgress?.({ step, time: scheme.timeOf(step), ...fieldsOf(values) });
    },
    result(reached: number): Consolidation {
      const warnings: Consolidation["warnings"] = [];
      if (lowest.value < -1e-12 * soil.inletConcentration) {
        const [value, x, t] = [
          lowest.value,
          scheme.nodes[lowest.node],
          scheme.timeOf(lowest.step),
        ].map((number) => number.toPrecision(3));
        const message = `The concentration fell to ${value} at x = ${x}, t = ${t}. Use more cells, or the "graded" scheme.`;
        warnings.push({ code: "negative-concentration", message });
      }
      return {
        ...outcomeOf(state.values, reached < steps),
        nodes: scheme.nodes,
        ...fieldsOf(state.values.slice()),
        readings: readings(reached),
        lowestConcentration: lowest.value,
        warnings,
      };
    },
  };
}

function lowestFrom(values: Float64Array, first: number): number {
  let index = first;
  let least = values[first];
  for (let i = first; i < values.length; i++) {
    if (!(values[i] < least)) continue;
    index = i;
    least = values[i];
  }
  return index;
}

export function schemeOf(soil: Soil, options: ConsolidateOptions): SoilScheme {
  const { end, scheme = "graded" } = options;
  requireSoil(soil);
  if (!(end > 0 && end < Infinity)) throw new RangeError(`end must be above 0, but is ${end}.`);
  for (const name of ["steps", "cells"] as const) {
    if (Number.isInteger(options[name]) && options[name] > 0) continue;
    throw new RangeError(`${name} must be a positive whole number, but is ${options[name]}.`);
  }
  if (!Object.hasOwn(SCHEMES, scheme)) {
    throw new RangeError(`scheme must be "graded" or "crank-nicolson", but is "${scheme}".`);
  }
  return SCHEMES[scheme](soil, options);
}

function outcomeOf(state: Float64Array, aborted: boolean): Pick<Evolution, "status" | "message"> {
  if (aborted) return { status: "aborted", message: "The run was stopped before its end." };
  if (state.every(Number.isFinite))
    return { status: "converged", message: "The run reached its end." };
  return { status: "not-finite", message: "The solution overflowed; check the coefficients." };
}

/** A recorder for both fields, and what turns its values into readings once that step is reached. */
export function instrumentsOf(
  soil: Soil,
  scheme: SoilScheme,
  sensors: readonly Sensor[],
  { end, steps, cells, scheme: name = "graded" }: ConsolidateOptions,
): { recorder: Recorder; readings(reached: number): SoilFields[] } {
  const rows: SparseVector[] = [];
  const due: number[] = [];
  const owners: [sensor: number, index: number][] = [];
  for (const [s, { point, times }] of sensors.entries()) {
    if (point.length !== 1 || !(point[0] >= 0 && point[0] <= soil.length)) {
      throw new RangeError(`The point [${Array.from(point)}] is not in [0, ${soil.length}].`);
    }
    for (let k = 0; k < times.length; k++) {
      if (!(times[k] >= 0 && times[k] <= end)) {
        throw new RangeError(`A sensor's times must be from 0 to ${end}, but one is ${times[k]}.`);
      }
      for (const { row, step } of scheme.reading(point[0], times[k])) {
        const indices = Array.from(row.indices).map((i) => i + cells + 1);
        rows.push(row, { indices, weights: row.weights });
        due.push(step, step);
        owners.push([s, k]);
      }
    }
  }
  const recorder = new Recorder(rows, Float64Array.from(due), steps);
  const readings = (reached: number): SoilFields[] => {
    const fields = sensors.map(({ times }) => ({
      head: new Float64Array(times.length),
      concentration: new Float64Array(times.length),
    }));
    for (const [part, [s, k]] of owners.entries()) {
      const step = due[2 * part];
      const needed = Number.isInteger(step)
        ? step
        : Math.min(Math.max(Math.ceil(step) + 1, 3), steps);
      const salt = recorder.values[2 * part + 1];
      // A cubic through values within the bounds can still leave them.
      const kept = name === "graded" ? Math.min(Math.max(salt, 0), soil.inletConcentration) : salt;
      fields[s].head[k] += needed > reached ? Number.NaN : recorder.values[2 * part];
      fields[s].concentration[k] += needed > reached ? Number.NaN : kept;
    }
    return fields;
  };
  return { recorder, readings };
}
