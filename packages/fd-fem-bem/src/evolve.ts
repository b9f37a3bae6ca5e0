import { TridiagonalSolver, type Workspace, withWorkspace } from "@frac/linalg";
import { curveAt } from "./curve/curve.ts";
import type { Operators, Probe, Space } from "./space.ts";
import { caputoLaw } from "./time/caputo-law.ts";
import { forcingOf, type Source } from "./time/forcing.ts";
import { Machine } from "./time/machine.ts";
import { Recorder } from "./time/recorder.ts";
import type { TimeLaw } from "./time/time-law.ts";

export interface Sensor {
  readonly point: ArrayLike<number>;
  /** From 0 to the end, in any order. They need not fall on steps. */
  readonly times: ArrayLike<number>;
}

export interface EvolveOptions<Field> {
  /** Default: the first derivative, by BDF2. */
  readonly law?: TimeLaw;
  /** A field, or its values at the nodes. Default 0. */
  readonly initial?: Field | Float64Array;
  /** ∂u/∂t at t = 0, likewise, for a law of an order above 1. Default 0. */
  readonly initialRate?: Field | Float64Array;
  readonly source?: Source<Field>;
  readonly end: number;
  readonly steps: number;
  readonly sensors?: readonly Sensor[];
  /** Called after each step. `state` is a live view: copy what is to be kept. */
  readonly onProgress?: (progress: { step: number; time: number; state: Float64Array }) => void;
  readonly signal?: AbortSignal;
}

export interface Evolution {
  readonly status: "converged" | "not-finite" | "aborted";
  readonly message: string;
  /** The values at the nodes when the run ended. */
  readonly state: Float64Array;
  /** For each sensor, u at its times. NaN for a time that an aborted run did not reach. */
  readonly readings: Float64Array[];
}

const MESSAGES: Record<Evolution["status"], string> = {
  converged: "The run reached its end.",
  "not-finite": "The solution overflowed or became NaN; check the coefficients and the data.",
  aborted: "The run was stopped before its end.",
};

/** Advances a space from t = 0 to `end` in even steps. */
export function evolve<Field>(space: Space<Field>, options: EvolveOptions<Field>): Evolution {
  return withWorkspace((workspace) => new Evolving(workspace, space, options).finish());
}

/**
 * `evolve` for each member, with the same result to the last bit. Two neighbours on lines of one
 * size take their steps together and share each sweep, where that is faster.
 */
export function evolveMany<Field>(
  members: readonly (EvolveOptions<Field> & { readonly space: Space<Field> })[],
): Evolution[] {
  const results: Evolution[] = [];
  while (results.length < members.length) {
    const [member, next] = members.slice(results.length, results.length + 2);
    withWorkspace((workspace) => {
      const runs = [new Evolving(workspace, member.space, member)];
      if (next?.space.size === member.space.size && gainsBySharing(runs[0])) {
        runs.push(new Evolving(workspace, next.space, next));
        if (runs[1].canShare) inLockstep(runs[0], runs[1]);
      }
      for (const run of runs) results.push(run.finish());
    });
  }
  return results;
}

/**
 * By measurement. On a short line, taking turns costs more than it saves. A fractional memory, which
 * is what takes more than 25 numbers a node, outweighs the sweep and wants the cache to itself.
 */
function gainsBySharing<Field>(run: Evolving<Field>): boolean {
  const { state, workspace } = run.machine;
  return state.length >= 256 && run.canShare && workspace.bytes <= 8 * 25 * state.length;
}

/** Takes the steps that both runs have to take. */
function inLockstep<Field>(first: Evolving<Field>, second: Evolving<Field>): void {
  const postponed = { solvers: [], vectors: [], count: 0 };
  first.machine.postponed = second.machine.postponed = postponed;
  while (first.isRunning && second.isRunning) {
    postponed.count = 0;
    first.advance();
    second.advance();
    TridiagonalSolver.solveMany(postponed.solvers, postponed.vectors);
    first.observe();
    second.observe();
  }
  first.machine.postponed = second.machine.postponed = undefined;
}

/** A run under way. */
class Evolving<Field> {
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

/** A recorder's values by sensor, after that many steps, with those that are known exactly. */
export function readingsOf<Field>(
  space: Space<Field>,
  { end, steps, initial, sensors = [] }: EvolveOptions<Field>,
  probes: readonly Probe[],
  values: Float64Array,
  step: number,
): Float64Array[] {
  const reached = step < steps ? (end * (step < 3 ? 0 : step - 1)) / steps : end;
  let offset = 0;
  return sensors.map(({ point, times }, s) => {
    const { prescribed } = probes[s];
    offset += times.length;
    return values.subarray(offset - times.length, offset).map((value, k) => {
      if (times[k] > reached) return Number.NaN;
      if (times[k] > 0) return prescribed === undefined ? value : curveAt(prescribed, times[k]);
      const isField = initial !== undefined && !(initial instanceof Float64Array);
      return isField ? space.evaluate(initial, point) : value;
    });
  });
}

export function requireRun<Field>(
  { end, steps, initialRate }: EvolveOptions<Field>,
  law: TimeLaw,
): void {
  if (!(end > 0 && end < Infinity)) throw new RangeError(`end must be above 0, but is ${end}.`);
  if (!Number.isInteger(steps) || steps < 1) {
    throw new RangeError(`steps must be a positive whole number, but is ${steps}.`);
  }
  if (initialRate && !law.takesRate) {
    throw new RangeError("initialRate needs a law of an order above 1, such as waveLaw().");
  }
}

export function requireTime(time: number, end: number): void {
  if (!(time >= 0 && time <= end)) {
    throw new RangeError(`A sensor's times must be from 0 to ${end}, but one is ${time}.`);
  }
}

export function initialValues<Field>(
  name: string,
  space: Space<Field>,
  initial?: Field | Float64Array,
): Float64Array {
  if (initial === undefined) return new Float64Array(space.size);
  if (!(initial instanceof Float64Array)) return space.project(initial);
  if (initial.length !== space.size) {
    throw new RangeError(`${name} must have ${space.size} entries, but has ${initial.length}.`);
  }
  return initial;
}

export function recorderOf(
  sensors: readonly Sensor[],
  probes: readonly Probe[],
  end: number,
  steps: number,
): Recorder {
  const inSteps = new Float64Array(sensors.reduce((sum, { times }) => sum + times.length, 0));
  const rows: Probe[] = [];
  for (const [s, { times }] of sensors.entries()) {
    for (let k = 0; k < times.length; k++) {
      requireTime(times[k], end);
      inSteps[rows.length] = (times[k] / end) * steps;
      rows.push(probes[s]);
    }
  }
  return new Recorder(rows, inSteps, steps);
}
