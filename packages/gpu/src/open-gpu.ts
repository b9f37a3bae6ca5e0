/// <reference types="@webgpu/types" />
import type { ConsolidateOptions, Evolution, Soil, SoilFields } from "@frac/fd-fem-bem";
import { connect, defaultGpu } from "./device/connection.ts";
import type { Outcome } from "./device/job.ts";
import { type GpuMonitor, Runner } from "./device/runner.ts";
import { type GpuMember, lineModel } from "./models/line.ts";
import type { Model, Prepared } from "./models/model.ts";
import { soilModel } from "./models/soil.ts";

/** The options of `openGpu`. */
export interface GpuOptions {
  /** Default: `navigator.gpu` in a browser, and that of the package `webgpu` in Node. */
  readonly gpu?: GPU;
}

/** How one member's run ended, with its readings. */
export interface GpuResult<Readings> extends Pick<Evolution, "status" | "message"> {
  /** For each sensor, as the CPU gives them. NaN where the run did not get there. */
  readonly readings: Readings[];
}

/** Whole forward solves on a device, in single precision, a work-group for each member. */
export interface Gpu {
  /** Names the adapter, and says so if it is software. */
  readonly adapter: string;
  /** `evolve` for each member. A member's own `onProgress` and `signal` are not used. */
  evolve<Field>(
    members: readonly GpuMember<Field>[],
    options?: GpuMonitor,
  ): Promise<GpuResult<Float64Array>[]>;
  /** `consolidate` for each soil. No fields come back, so `onProgress` gets only a count. */
  consolidate(
    soils: readonly Soil[],
    options: Omit<ConsolidateOptions, keyof GpuMonitor> & GpuMonitor,
  ): Promise<GpuResult<SoilFields>[]>;
  /** Releases the device. A call that is under way fails. */
  close(): void;
}

/** Throws a `GpuError` if there is no adapter. */
export async function openGpu(options: GpuOptions = {}): Promise<Gpu> {
  const gpu = options.gpu ?? (await defaultGpu());
  const runner = new Runner(gpu, await connect(gpu));
  return {
    get adapter(): string {
      return runner.connection.description;
    },
    evolve: (members, monitor = {}) => solveAll(runner, lineModel(), members, monitor),
    consolidate: async (soils, run) => solveAll(runner, soilModel(run), soils, run),
    close: () => runner.close(),
  };
}

async function solveAll<Given, Readings>(
  runner: Runner,
  model: Model<Given, Readings[]>,
  members: readonly Given[],
  monitor: GpuMonitor,
): Promise<GpuResult<Readings>[]> {
  const prepared = members.map((member): Prepared<Readings[]> | string => {
    try {
      return model.prepare(member);
    } catch (error) {
      if (error instanceof RangeError) return error.message;
      throw error;
    }
  });
  const jobs = prepared.flatMap((entry) => (typeof entry === "string" ? [] : [entry.job]));
  const refused = members.length - jobs.length;
  const outcomes = await runner.run(model.shader, jobs, {
    signal: monitor.signal,
    onProgress: ({ done }) => monitor.onProgress?.({ done: refused + done, total: members.length }),
  });
  let next = 0;
  return prepared.map((entry, m) => {
    const invalid = (message: string): GpuResult<Readings> => ({
      status: "not-finite",
      message,
      readings: model.blank(members[m]),
    });
    if (typeof entry === "string") return invalid(entry);
    const outcome = outcomes[next++];
    if (outcome.fault !== undefined) return invalid(outcome.fault);
    const readings = entry.readings(outcome.values, outcome.reached);
    return { ...verdictOf(outcome, entry.job.steps), readings };
  });
}

function verdictOf(outcome: Outcome, steps: number): Pick<Evolution, "status" | "message"> {
  if (outcome.reached < steps) {
    return { status: "aborted", message: "The run was stopped before its end." };
  }
  if (outcome.isFinite && outcome.values.every(Number.isFinite)) {
    return { status: "converged", message: "The run reached its end." };
  }
  const message =
    "The solution overflowed single precision or became NaN; check the coefficients and the data.";
  return { status: "not-finite", message };
}
