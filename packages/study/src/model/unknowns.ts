import type { Basis, UnknownFunction } from "@frac/inverse";
import { compile, type Series, VARIABLES } from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { ProblemFunction } from "../problem/functions.ts";
import type { FitResult, SolveResult } from "../result.ts";
import type { Study } from "../study.ts";
import { Binding, requireValid } from "./binding.ts";
import { basisOf } from "./function-space.ts";
import { lastTime } from "./points.ts";

type Row = ReturnType<Basis["at"]>;

/** An unknown function as `recover` takes it, with what the expressions need to call it. */
interface Sought extends UnknownFunction {
  readonly knots: Float64Array;
  rowAt(a: number, b: number, c: number): Row;
}

const NO_KNOTS = new Float64Array(0);
/** Of the rows that one function remembers, in entries. */
const MOST_REMEMBERED = 2 ** 20;
const sought = new WeakMap<Study, readonly Sought[]>();

/**
 * Puts values in for a study's unknowns: first the numbers, then the coefficients of each function.
 * If only the numbers are given, each function is its guess.
 */
export function bindingOf(study: Study, values: ArrayLike<number>): Binding {
  const { unknowns, functions } = study.problem;
  const series = new Map(study.series);
  let from = unknowns.length;
  const given = values.length > from ? functionsOf(study) : undefined;
  for (const [k, own] of given?.entries() ?? []) {
    const apply = combination(own, values, from);
    series.set(own.name, { arity: functions[k].of.length, apply, knots: own.knots });
    from += own.basis.size;
  }
  // A guess that is written out in place has its jumps found, as any expression has.
  const written = new Map(
    given ? [] : functions.map(({ name, of, guess }) => [name, { of, tree: guess.tree }]),
  );
  return new Binding(new Map(unknowns.map(({ name }, k) => [name, values[k]])), series, written);
}

export function guessedBinding(study: Study): Binding {
  return bindingOf(
    study,
    study.problem.unknowns.map(({ guess }) => guess),
  );
}

/** The values that a result stands for, as `bindingOf` and the observed model take them. */
export function valuesOf({ problem }: Study, result: FitResult | SolveResult): Float64Array {
  if (!("parameters" in result)) return Float64Array.from(problem.unknowns, ({ guess }) => guess);
  return Float64Array.from([
    ...problem.unknowns.map(({ name }) => result.parameters[name].value),
    ...problem.functions.flatMap(({ name }) => {
      const found = result.functions?.[name];
      return found?.coefficients ?? found?.values ?? [];
    }),
  ]);
}

/** When the run that is fitted ends. */
export function fittedEnd(study: Study): number {
  const { end } = study.problem;
  return end ? guessedBinding(study).number(end) : lastTime(study.observations);
}

/** The study's unknown functions, each in its basis. */
export function functionsOf(study: Study): readonly Sought[] {
  const { functions, domain } = study.problem;
  const found =
    sought.get(study) ??
    functions.map((unknown): Sought => {
      const { name, of, penalty, min, max } = unknown;
      const basis = basisOf(unknown, domain, guessedBinding(study), fittedEnd(study));
      const hasKinks = of.length === 1 && basis.coefficients === "values";
      const knots = (hasKinks && basis.support.axes?.[0]) || NO_KNOTS;
      const guess = boundedGuess(study, unknown);
      return { name, basis, guess, penalty, min, max, knots, rowAt: remembering(basis, of.length) };
    });
  sought.set(study, found);
  return found;
}

function guessOf({ series }: Study, { of, guess }: ProblemFunction): Series["apply"] {
  const [f, at] = [compile(guess.tree, series), new Float64Array(VARIABLES.length)];
  return (...point) => {
    for (const [a, variable] of of.entries()) at[VARIABLES.indexOf(variable)] = point[a];
    return f(at);
  };
}

function boundedGuess(study: Study, unknown: ProblemFunction): UnknownFunction["guess"] {
  const { of, guess, min = -Infinity, max = Infinity } = unknown;
  const checked = (value: number, point: number[]): number => {
    const at = point.map((each, a) => `${of[a]} = ${brief(each)}`).join(", ");
    if (requireValid(guess, value, at) >= min && value <= max) return value;
    const fault = `the value is ${brief(value)}${at && ` at ${at}`}`;
    throw new InputError(guess.place, fault, `keep it from ${min} to ${max}`);
  };
  if (typeof guess.tree === "number") return checked(guess.tree, []);
  const f = guessOf(study, unknown);
  return (point) => checked(f(point[0], point[1], point[2]), point);
}

function combination({ rowAt }: Sought, values: ArrayLike<number>, from: number): Series["apply"] {
  return (a, b, c) => {
    const { indices, weights } = rowAt(a, b, c);
    let sum = 0;
    for (let k = 0; k < indices.length; k++) sum += weights[k] * values[from + indices[k]];
    return sum;
  };
}

/** Every solve on a grid asks for the same points. Beyond its range a function keeps its end value. */
function remembering({ at, support }: Basis, arity: number): Sought["rowAt"] {
  const rows = new Map<number, Map<number, Map<number, Row>>>();
  let entries = 0;
  const within = (value: number, a: number): number => {
    const axis = support.axes?.[a];
    return axis ? Math.min(Math.max(value, axis[0]), axis[axis.length - 1]) : value;
  };
  return (a, b, c) => {
    const known = rows.get(c)?.get(b)?.get(a);
    if (known) return known;
    const row = at([a, b, c].slice(0, arity).map(within));
    if (entries > MOST_REMEMBERED) {
      rows.clear();
      entries = 0;
    }
    entries += row.indices.length;
    const plane = rows.get(c) ?? new Map<number, Map<number, Row>>();
    rows.set(c, plane.set(b, (plane.get(b) ?? new Map()).set(a, row)));
    return row;
  };
}
