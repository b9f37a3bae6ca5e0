import {
  type Control,
  type ControlChange,
  type Linearized,
  type LinearizeOptions,
  linearize,
  type Space,
} from "@frac/fd-fem-bem";
import { addScaled, dot, type LinearOperator } from "@frac/linalg";
import type { DifferentiableModel, Unknown } from "../model.ts";
import { type BatchedLinearization, differenceColumn } from "./jacobian.ts";
import { addEach, readEach, type Sparse } from "./support.ts";
import { Layout, type UnknownFunction } from "./unknowns.ts";

/** Values that depend on the unknown functions, with the derivative of each by the model's vector. */
export interface Sampled {
  readonly values: Float64Array;
  readonly rows: readonly Sparse[];
}

/** The unknowns' present values, by name. */
export interface Trial {
  /** The model's whole vector. */
  readonly x: Float64Array;
  number(name: string): number;
  /** A function at some points, given as one array for each coordinate. */
  sample(name: string, ...coordinates: readonly ArrayLike<number>[]): Sampled;
}

/** A control whose profile or signal may be sampled from the unknowns. */
export interface VaryingControl extends Omit<Control, "profile" | "signal"> {
  readonly profile: Float64Array | Sampled;
  readonly signal?: Float64Array | Sampled;
}

/** One run of a model: its space, what the unknowns control and what is observed. */
export interface Experiment<Field> extends Omit<LinearizeOptions<Field>, "controls"> {
  readonly space: Space<Field>;
  readonly controls: readonly VaryingControl[];
}

const plain = (part: Float64Array | Sampled): Float64Array =>
  part instanceof Float64Array ? part : part.values;

/**
 * A model from any space and time law. Functions enter through the run's controls, and get their exact
 * tangent and adjoint. Numbers may enter anywhere, and cost one more run each.
 */
export function evolutionModel<Field>(
  unknowns: readonly (Unknown | UnknownFunction)[],
  setUp: (trial: Trial) => Experiment<Field>,
): Omit<DifferentiableModel, "linearize"> & { linearize(x: Float64Array): BatchedLinearization } {
  const layout = new Layout(unknowns);
  const run = (
    x: Float64Array,
    more: { maxBytes?: number } = {},
  ): { linear: Linearized; controls: readonly VaryingControl[] } => {
    const { space, controls, ...options } = setUp(trialOf(layout, x));
    const fixed = controls.map((control) => ({
      ...control,
      profile: plain(control.profile),
      signal: control.signal && plain(control.signal),
    }));
    return { controls, linear: linearize(space, { ...options, ...more, controls: fixed }) };
  };
  const predict = (x: Float64Array): Float64Array => run(x, { maxBytes: 0 }).linear.readings;

  const linearizeAt = (x: Float64Array): BatchedLinearization => {
    const { linear, controls } = run(x);
    const numbers = layout.scalars.map(
      ({ unknown: { guess, min = -Infinity, max = Infinity }, from }) => {
        const step = 1e-6 * (Math.max(Math.abs(x[from]), Math.abs(guess)) || 1);
        return {
          from,
          column: differenceColumn(predict, x, linear.readings, from, step, [min, max]),
        };
      },
    );
    const rowsOf = (part?: Float64Array | Sampled): readonly Sparse[] | undefined =>
      part && "rows" in part ? part.rows : undefined;
    const changesAlong = (direction: Float64Array): ControlChange[] => {
      const along = (part?: Float64Array | Sampled): Float64Array | undefined => {
        const change = readEach(rowsOf(part) ?? [], direction);
        return change.some(Boolean) ? change : undefined;
      };
      return controls.map(({ profile, signal }) => ({
        profile: along(profile),
        signal: along(signal),
      }));
    };
    const tangents = (directions: readonly Float64Array[]): Float64Array[] => {
      const list = directions.map(changesAlong);
      const moving = list.filter((changes) =>
        changes.some(({ profile, signal }) => profile || signal),
      );
      const found = linear.tangents(moving);
      return directions.map((direction, k) => {
        const sum = found[moving.indexOf(list[k])] ?? new Float64Array(linear.readings.length);
        for (const { from, column } of numbers) addScaled(sum, direction[from], column);
        return sum;
      });
    };
    const adjoints = (list: readonly Float64Array[]): Float64Array[] =>
      linear.adjoints(list).map((gradients, i) => {
        const gradient = new Float64Array(layout.size);
        for (const [k, found] of gradients.entries()) {
          for (const part of ["profile", "signal"] as const) {
            const [rows, amounts] = [rowsOf(controls[k][part]), found[part]];
            if (rows && amounts) addEach(gradient, amounts, rows);
          }
        }
        for (const { from, column } of numbers) gradient[from] = dot(column, list[i]);
        return gradient;
      });
    return {
      prediction: linear.readings,
      tangents,
      adjoints,
      tangent: (direction) => tangents([direction])[0],
      adjoint: (weights) => adjoints([weights])[0],
    };
  };
  return { predict, linearize: linearizeAt };
}

function trialOf({ scalars, functions, size }: Layout, x: Float64Array): Trial {
  if (x.length !== size)
    throw new RangeError(`The model takes ${size} numbers, but got ${x.length}.`);
  const named = <Found extends { unknown: { name: string } }>(
    blocks: Found[],
    name: string,
  ): Found => {
    const found = blocks.find(({ unknown }) => unknown.name === name);
    if (found) return found;
    throw new RangeError(`There is no unknown "${name}" of that kind.`);
  };
  return {
    x,
    number: (name) => x[named(scalars, name).from],
    sample(name, ...coordinates): Sampled {
      const { unknown, from } = named(functions, name);
      const rows = Array.from(coordinates[0], (_, i) => {
        const { indices, weights } = unknown.basis.at(coordinates.map((axis) => axis[i]));
        return { indices: from ? Array.from(indices, (j) => from + j) : indices, weights };
      });
      return { rows, values: readEach(rows, x) };
    },
  };
}

/** A model's Jacobian at x as a matrix-free operator, for @frac/regularization or a gradient method. */
export function jacobianOf(
  model: DifferentiableModel,
  x: ArrayLike<number>,
): LinearOperator & { prediction: Float64Array } {
  const linear = model.linearize(Float64Array.from(x));
  return {
    prediction: Float64Array.from(linear.prediction),
    rows: linear.prediction.length,
    columns: x.length,
    apply: (direction, out) => out.set(linear.tangent(direction)),
    applyTransposed: (weights, out) => out.set(linear.adjoint(weights)),
  };
}
