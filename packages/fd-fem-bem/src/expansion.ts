import { addScaled, dot, type EigenOptions, type Eigenpairs, withWorkspace } from "@frac/linalg";
import { eigenpairs } from "./eigenpairs.ts";
import { initialValues } from "./evolve-options.ts";
import type { Space } from "./space.ts";
import { read } from "./time/recorder.ts";

/** The options of `expand`. */
export interface ExpansionOptions<Field> extends Partial<EigenOptions> {
  /** M u′ + K u = 0, or M u″ + K u = 0. */
  readonly equation: "heat" | "wave";
  /** A field, or its values at the nodes. Default 0. */
  readonly initial?: Field | Float64Array;
  readonly initialRate?: Field | Float64Array;
}

/** A solution as a sum over eigenfunctions, to be read at any time. */
export interface Expansion extends Pick<Eigenpairs, "status" | "message"> {
  /** The values at the nodes. */
  stateAt(time: number): Float64Array;
  at(point: ArrayLike<number>, time: number): number;
}

/**
 * Solves with no error in time, as a sum over the lowest `count` eigenfunctions, by default all. The
 * boundary data must be 0 and the coefficients constant in time.
 */
export function expand<Field>(space: Space<Field>, options: ExpansionOptions<Field>): Expansion {
  const { equation, initial, initialRate, count = Infinity, ...rest } = options;
  if (equation !== "heat" && equation !== "wave") {
    throw new RangeError(`equation must be "heat" or "wave", but is ${equation}.`);
  }
  if (equation === "heat" && initialRate) throw new RangeError("Heat takes no initialRate.");
  const given = [
    initialValues("initial", space, initial),
    initialValues("initialRate", space, initialRate),
  ];
  const weighted = withWorkspace((workspace) => {
    const operators = space.operators(workspace);
    operators.setTime(0);
    if (operators.setTime(1) || space.loads.some((load) => "at" in load || load.signal !== 0)) {
      throw new RangeError(
        "An expansion needs boundary data of 0 and coefficients that are constant in time; use evolve.",
      );
    }
    return given.map((values) => {
      const out = workspace.vector(space.size);
      operators.applyMass(workspace.vector(values), out);
      return out.values.slice();
    });
  });
  const { status, message, values, vectors } = eigenpairs(space, { ...rest, count });
  const [starts, rates] = weighted.map((load) => vectors.map((vector) => dot(vector, load)));

  function stateAt(time: number): Float64Array {
    if (!(time >= 0 && time < Infinity)) {
      throw new RangeError(`time must be 0 or more, but is ${time}.`);
    }
    const state = new Float64Array(space.size);
    for (const [k, value] of values.entries()) {
      const [even, odd] = equation === "heat" ? [Math.exp(-value * time), 0] : swing(value, time);
      addScaled(state, even * starts[k] + odd * rates[k], vectors[k]);
    }
    return state;
  }
  return {
    status,
    message,
    stateAt,
    at: (point, time) => read(space.probe(point, time), stateAt(time)),
  };
}

/** The solutions of y″ + λ y = 0 that start from a value of 1, and from a rate of 1. */
function swing(eigenvalue: number, time: number): [number, number] {
  const root = Math.sqrt(Math.abs(eigenvalue));
  if (root === 0) return [1, time];
  const [even, odd] = eigenvalue > 0 ? [Math.cos, Math.sin] : [Math.cosh, Math.sinh];
  return [even(root * time), odd(root * time) / root];
}
