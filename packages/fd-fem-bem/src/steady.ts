import { SingularMatrixError, withWorkspace } from "@frac/linalg";
import { NOT_FINITE } from "./evolve.ts";
import type { Space } from "./space.ts";
import { forcingOf, type Source } from "./time/forcing.ts";
import { read } from "./time/recorder.ts";

/** The options of `solveSteady`. */
export interface SteadyOptions<Field> {
  readonly source?: Source<Field>;
  readonly points?: readonly ArrayLike<number>[];
}

/** What `solveSteady` gives. */
export interface SteadyState {
  readonly status: "converged" | "not-finite";
  readonly message: string;
  /** The values at the nodes. */
  readonly state: Float64Array;
  /** u at each of the points. */
  readonly readings: Float64Array;
}

const MESSAGES: Record<SteadyState["status"], string> = {
  converged: "Solved.",
  "not-finite": NOT_FINITE,
};

/** Solves K u = f. Whatever changes in time is taken at t = 0. */
export function solveSteady<Field>(
  space: Space<Field>,
  { source, points = [] }: SteadyOptions<Field> = {},
): SteadyState {
  const probes = points.map((point) => space.probe(point, 0));
  return withWorkspace((workspace) => {
    const operators = space.operators(workspace);
    const state = workspace.vector(space.size);
    for (const part of Object.values(forcingOf(workspace, space, source))) part.addAt(0, state);
    operators.setTime(0);
    try {
      operators.factor(0);
    } catch (cause) {
      if (!(cause instanceof SingularMatrixError)) throw cause;
      const cure = "give one side a value or an exchange, or add a reaction";
      throw new RangeError(`The steady problem has no unique solution; ${cure}.`, { cause });
    }
    operators.solve(state);
    const values = state.values.slice();
    const readings = Float64Array.from(probes, (probe) => read(probe, values));
    const status = values.every(Number.isFinite) ? "converged" : "not-finite";
    return { status, message: MESSAGES[status], state: values, readings };
  });
}
