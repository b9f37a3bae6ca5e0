import { type Workspace, withWorkspace } from "@frac/linalg";
import { type EvolveOptions, initialValues, requireRun } from "../evolve.ts";
import type { Space } from "../space.ts";
import { caputoLaw } from "../time/caputo-law.ts";
import { forcingOf } from "../time/forcing.ts";
import { Machine, type Setup } from "../time/machine.ts";
import { AdjointRun } from "./adjoint-run.ts";
import { addInitialControls, controlledForcings, sumFor, withReaction } from "./controlled.ts";
import {
  type Control,
  type ControlChange,
  ControlGradients,
  changesOf,
  diffusivityLength,
} from "./controls.ts";
import { type Observation, Observer } from "./observations.ts";
import { TangentRun } from "./tangent-run.ts";
import { type Started, Trajectory } from "./trajectory.ts";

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
}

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
  const observed = ({ state }: Machine, advance: (index: number) => void): Float64Array => {
    const readings = new Float64Array(observer.rows);
    for (let step = 0; step <= steps; step++) {
      if (step > 0) advance(step - 1);
      observer.observe(step, state.values, readings);
    }
    return readings;
  };

  const inStiffness = controls.some(
    ({ target }) => target === "reaction" || target === "diffusivity",
  );
  const trajectory = inStiffness ? new Trajectory(size, steps, maxBytes) : undefined;
  const readings = withWorkspace((workspace) => {
    const started = forward(workspace, true);
    return observed(started.machine, (index) =>
      trajectory ? trajectory.record(started, index) : started.advance(index),
    );
  });

  const tangent = (workspace: Workspace, changes: readonly Control[]): Float64Array => {
    const setup = setupIn(workspace);
    const run: TangentRun = new TangentRun(
      setup,
      controlledForcings(setup, changes, (out, x) => run.applyMass(out, x)),
      changes,
    );
    const operandsAt = run.variesStiffness
      ? trajectory?.open(() => forward(workspace, false))
      : undefined;
    const { advance } = begin(run, changes);
    return observed(run, (index) => {
      run.operands = operandsAt?.(index).toReversed() ?? [];
      advance(index);
    });
  };
  const adjoint = (workspace: Workspace, weights: ArrayLike<number>): ControlChange[] => {
    const gradients = new ControlGradients(workspace, controls);
    const run = new AdjointRun(setupIn(workspace), gradients);
    const operandsAt = trajectory?.open(() => forward(workspace, false));
    const advance = law.start(run);
    const undoStart = run.cut();
    for (let index = steps - 1; index >= 0; index--) {
      observer.spread(index + 1, weights, run.state.values);
      advance(run.timeOf(index), run.timeOf(index + 1));
      run.cut()(index, operandsAt?.(index));
    }
    undoStart();
    observer.spread(0, weights, run.state.values);
    gradients.add("initial", [[0, 1]], run.state);
    if (run.initialRate) gradients.add("initialRate", [[0, 1]], run.initialRate);
    return gradients.result();
  };
  return {
    readings,
    tangent(changes): Float64Array {
      requireShapes("changes", changes, lengthOf, steps);
      return withWorkspace((workspace) => tangent(workspace, changesOf(controls, changes)));
    },
    adjoint(weights): ControlChange[] {
      if (weights.length !== observer.rows)
        throw new RangeError(
          `weights must have ${observer.rows} entries, but has ${weights.length}.`,
        );
      return withWorkspace((workspace) => adjoint(workspace, weights));
    },
  };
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
