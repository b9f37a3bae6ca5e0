import { type Workspace, withWorkspace } from "@frac/linalg";
import { type EvolveOptions, initialValues, requireRun } from "../evolve-options.ts";
import type { Space } from "../space.ts";
import { caputoLaw } from "../time/caputo-law.ts";
import { forcingOf } from "../time/forcing.ts";
import { Machine, type Setup } from "../time/machine.ts";
import { OperatorCache } from "../time/operator-cache.ts";
import { AdjointRun } from "./adjoint-run.ts";
import { addInitialControls, controlledForcings, sumFor, withReaction } from "./controlled.ts";
import {
  type Control,
  type ControlChange,
  ControlGradients,
  changesOf,
  diffusivityLength,
  firstStepOf,
} from "./controls.ts";
import { type Observation, Observer } from "./observations.ts";
import { SharedCache } from "./shared-cache.ts";
import { TangentRun } from "./tangent-run.ts";
import { type Started, Trajectory } from "./trajectory.ts";

/** The options of `linearize`. */
export interface LinearizeOptions<Field>
  extends Omit<EvolveOptions<Field>, "sensors" | "onProgress" | "signal"> {
  readonly controls: readonly Control[];
  readonly observations: readonly Observation[];
  /** A run whose states take more than this is kept as checkpoints. Default 256 MiB; 0 always does. */
  readonly maxBytes?: number;
}

/** A run's readings, and their exact derivatives with respect to its controls. */
export interface Linearized {
  readonly readings: Float64Array;
  /** The change of the readings, for one change of each control. It costs one run. */
  tangent(changes: readonly ControlChange[]): Float64Array;
  /** The gradient of weights · readings with respect to each control. It costs one run too. */
  adjoint(weights: ArrayLike<number>): ControlChange[];
  /** Many tangents. They share each step's factors, which pays where the coefficients change. */
  tangents(list: readonly (readonly ControlChange[])[]): Float64Array[];
  /** Many adjoints, likewise. */
  adjoints(list: readonly ArrayLike<number>[]): ControlChange[][];
}

/** No law's step looks further than this past its start, in steps. */
const LOOK_AHEAD = 3;

/** Runs any time law on any space, keeping what the tangent and the adjoint of that very scheme need. */
export function linearize<Field>(
  space: Space<Field>,
  options: LinearizeOptions<Field>,
): Linearized {
  const { law = caputoLaw(1), end, steps, controls, maxBytes = 2 ** 28 } = options;
  const { size } = space;
  requireRun(options, law);
  const fields = Math.max(1, Math.round(diffusivityLength(controls) / size));
  const lengthOf = (k: number): number =>
    (controls[k]?.target === "diffusivity" ? fields : 1) * size;
  requireShapes("controls", controls, lengthOf, steps);
  const observer = new Observer(space as Space<unknown>, options.observations, end, steps);
  const setupIn = (workspace: Workspace): Setup => {
    const shape = { workspace, size, end, steps, takesRate: law.takesRate };
    const reaction = sumFor(workspace, controls, "reaction");
    return { ...shape, operators: () => withReaction(space.operators(workspace), shape, reaction) };
  };
  const begin = (machine: Machine, own: readonly Control[]): Started => {
    addInitialControls(machine, own);
    const advance = law.start(machine);
    return {
      machine,
      advance: (index) => advance(machine.timeOf(index), machine.timeOf(index + 1)),
    };
  };
  const forward = (workspace: Workspace, checks: boolean): Started => {
    const setup = setupIn(workspace);
    const base = forcingOf(workspace, space, options.source);
    const machine: Machine = new Machine(
      setup,
      controlledForcings(setup, controls, (out, x) => machine.applyMass(out, x), base),
    );
    machine.checks = checks;
    machine.state.values.set(initialValues("initial", space, options.initial));
    machine.initialRate?.values.set(initialValues("initialRate", space, options.initialRate));
    return begin(machine, controls);
  };

  const inStiffness = controls.some(
    ({ target }) => target === "reaction" || target === "diffusivity",
  );
  const trajectory = inStiffness ? new Trajectory(size, steps, maxBytes) : undefined;
  const readings = withWorkspace((workspace) => {
    const started = forward(workspace, true);
    const found = new Float64Array(observer.rows);
    observer.observe(0, started.machine.state.values, found);
    for (let index = 0; index < steps; index++) {
      if (trajectory) trajectory.record(started, index);
      else started.advance(index);
      observer.observe(index + 1, started.machine.state.values, found);
    }
    return found;
  });

  const cacheFor = ({ operators }: Setup, runs: number): OperatorCache =>
    new (runs > 1 ? SharedCache : OperatorCache)(operators, end / steps);
  const tangentsIn = (workspace: Workspace, list: readonly Control[][]): Float64Array[] => {
    const setup = setupIn(workspace);
    const cache = cacheFor(setup, list.length);
    const runs = list.map((changes) => {
      const forcings = controlledForcings(setup, changes, (out, x) => run.applyMass(out, x));
      const run: TangentRun = new TangentRun(setup, cache, forcings, changes);
      const { advance } = begin(run, changes);
      const found = new Float64Array(observer.rows);
      observer.observe(0, run.state.values, found);
      return { run, advance, found, first: firstStepOf(changes) - LOOK_AHEAD };
    });
    const operandsAt = runs.some(({ run }) => run.variesStiffness)
      ? trajectory?.open(() => forward(workspace, false))
      : undefined;
    for (let index = 0; index < steps; index++) {
      for (const { run, advance, found, first } of runs) {
        // All is 0 until a change begins. Step 0 still runs, since a memory treats it apart.
        if (index > 0 && index < first) continue;
        run.operands = operandsAt?.(index).toReversed() ?? [];
        advance(index);
        observer.observe(index + 1, run.state.values, found);
      }
    }
    return runs.map(({ found }) => found);
  };
  const adjointsIn = (
    workspace: Workspace,
    list: readonly ArrayLike<number>[],
  ): ControlChange[][] => {
    const setup = setupIn(workspace);
    const cache = cacheFor(setup, list.length);
    const operandsAt = trajectory?.open(() => forward(workspace, false));
    const runs = list.map((weights) => {
      const gradients = new ControlGradients(workspace, controls);
      const run = new AdjointRun(setup, cache, gradients);
      const advance = law.start(run);
      const last = observer.lastStepOf(weights);
      return { weights, gradients, run, advance, last, undoStart: run.cut() };
    });
    for (let index = steps - 1; index >= 0; index--) {
      for (const { weights, run, advance, last } of runs) {
        if (index >= last) continue;
        observer.spread(index + 1, weights, run.state.values);
        advance(run.timeOf(index), run.timeOf(index + 1));
        run.cut()(index, operandsAt?.(index));
      }
    }
    return runs.map(({ weights, gradients, run, undoStart }) => {
      undoStart();
      observer.spread(0, weights, run.state.values);
      gradients.add("initial", [[0, 1]], run.state);
      if (run.initialRate) gradients.add("initialRate", [[0, 1]], run.initialRate);
      return gradients.result();
    });
  };
  const tangents: Linearized["tangents"] = (list) => {
    for (const changes of list) requireShapes("changes", changes, lengthOf, steps);
    return inGroups(
      list.map((changes) => changesOf(controls, changes)),
      size,
      tangentsIn,
    );
  };
  const adjoints: Linearized["adjoints"] = (list) => {
    for (const { length } of list) {
      if (length !== observer.rows)
        throw new RangeError(`weights must have ${observer.rows} entries, but has ${length}.`);
    }
    return inGroups(list, size, adjointsIn);
  };
  return {
    readings,
    tangents,
    adjoints,
    tangent: (changes) => tangents([changes])[0],
    adjoint: (weights) => adjoints([weights])[0],
  };
}

/** Each run has its own memory of `size` nodes, so only so many go side by side. */
function inGroups<Input, Output>(
  list: readonly Input[],
  size: number,
  work: (workspace: Workspace, group: readonly Input[]) => Output[],
): Output[] {
  const width = Math.min(Math.ceil(2 ** 16 / size), 16);
  const outputs: Output[] = [];
  for (let from = 0; from < list.length; from += width)
    outputs.push(...withWorkspace((workspace) => work(workspace, list.slice(from, from + width))));
  return outputs;
}

function requireShapes(
  name: string,
  list: readonly ControlChange[],
  lengthOf: (index: number) => number,
  steps: number,
): void {
  for (const [k, { profile, signal }] of list.entries()) {
    const size = lengthOf(k);
    if ((profile && profile.length !== size) || (signal && signal.length !== steps + 1)) {
      throw new RangeError(
        `${name}[${k}] must have a profile of ${size} entries, and any signal of ${steps + 1}.`,
      );
    }
  }
}
