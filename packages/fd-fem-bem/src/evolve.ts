import { type Workspace, withWorkspace } from "@frac/linalg";
import { type EvolveOptions, initialValues, requireRun } from "./evolve-options.ts";
import { readingsOf, recorderOf } from "./readings.ts";
import type { Operators, Probe, Space } from "./space.ts";
import { caputoLaw } from "./time/caputo-law.ts";
import { forcingOf } from "./time/forcing.ts";
import { Machine } from "./time/machine.ts";
import type { Recorder } from "./time/recorder.ts";
import type { TimeLaw } from "./time/time-law.ts";

/** How a run ended, with its last state and its sensors' readings. */
export interface Evolution {
  readonly status: "converged" | "not-finite" | "aborted";
  readonly message: string;
  /** The values at the nodes when the run ended. */
  readonly state: Float64Array;
  /** For each sensor, u at its times. NaN for a time that an aborted run did not reach. */
  readonly readings: Float64Array[];
}

export const NOT_FINITE =
  "The solution overflowed or became NaN; check the coefficients and the data.";

const MESSAGES: Record<Evolution["status"], string> = {
  converged: "The run reached its end.",
  "not-finite": NOT_FINITE,
  aborted: "The run was stopped before its end.",
};

/** Advances a space from t = 0 to `end` in even steps. */
export function evolve<Field>(space: Space<Field>, options: EvolveOptions<Field>): Evolution {
  return withWorkspace((workspace) => new Evolving(workspace, space, options).finish());
}

/** A run under way. */
export class Evolving<Field> {
  readonly machine: Machine;
  private readonly law: TimeLaw;
  private readonly probes: Probe[];
  private readonly recorder: Recorder;
  private readonly takeStep: (from: number, to: number) => void;
  private step = 0;

  constructor(
    workspace: Workspace,
    private readonly space: Space<Field>,
    private readonly options: EvolveOptions<Field>,
  ) {
    const { law = caputoLaw(1), end, steps, sensors = [] } = options;
    requireRun(options, law);
    this.law = law;
    this.probes = sensors.map((sensor) => space.probe(sensor.point, end));
    this.recorder = recorderOf(sensors, this.probes, end, steps);
    const operators = (): Operators => space.operators(workspace);
    const setup = { workspace, size: space.size, end, steps, takesRate: law.takesRate, operators };
    const machine = new Machine(setup, forcingOf(workspace, space, options.source));
    machine.state.values.set(initialValues("initial", space, options.initial));
    machine.initialRate?.values.set(initialValues("initialRate", space, options.initialRate));
    this.machine = machine;
    this.takeStep = law.start(machine);
    this.recorder.record(0, machine.state.values);
  }

  get canShare(): boolean {
    return this.law.endsInSolve === true && this.machine.isTridiagonal;
  }

  get isRunning(): boolean {
    return this.step < this.machine.steps && !this.options.signal?.aborted;
  }

  advance(): void {
    const { machine } = this;
    this.takeStep(machine.timeOf(this.step), machine.timeOf(++this.step));
  }

  observe(): void {
    const { machine, step } = this;
    const state = machine.state.values;
    this.recorder.record(step, state);
    this.options.onProgress?.({ step, time: machine.timeOf(step), state });
  }

  /** Takes the steps that are left, alone. */
  finish(): Evolution {
    while (this.isRunning) {
      this.advance();
      this.observe();
    }
    const { step, probes, recorder, space } = this;
    const { steps } = this.options;
    const state = this.machine.state.values.slice();
    const finite = state.every(Number.isFinite);
    const status = step < steps ? "aborted" : finite ? "converged" : "not-finite";
    const readings = readingsOf(space, this.options, probes, recorder.values, step);
    return { status, message: MESSAGES[status], state, readings };
  }
}
