import type { Changing, Curve, Source } from "@frac/fd-fem-bem";
import { breaksOf, type Range } from "../expression/breaks.ts";
import { separate } from "../expression/separate.ts";
import {
  compile,
  type Definition,
  functionOf,
  inline,
  namesIn,
  type SeriesByName,
  substitute,
  type Tree,
  VARIABLES,
} from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { Formula } from "../problem/formula.ts";

type Given = Readonly<Record<string, number>>;

/** Turns a formula into a domain's kind of field, at the time given if it depends on one. */
export type Profiler<Field> = (formula: Formula, variables?: Given) => Field;

/** Throws unless a formula's value is finite and meets its rule. `at` says where it was taken. */
export function requireValid({ place, rule }: Formula, value: number, at = ""): number {
  if (Number.isFinite(value) && (!rule || rule.holds(value))) return value;
  const cure = Number.isFinite(value)
    ? `make it ${rule?.text}`
    : "look for a division by 0, or a root or logarithm of a negative number";
  throw new InputError(place, `the value is ${brief(value)}${at && ` at ${at}`}`, cure);
}

/** Turns a problem's formulas into what the solvers take, for one set of parameter values. */
export class Binding {
  constructor(
    private readonly values: ReadonlyMap<string, number>,
    readonly series: SeriesByName,
    private readonly definitions: ReadonlyMap<string, Definition> = new Map(),
  ) {}

  /** With the parameters, and any variables given, put in. */
  tree(formula: Formula, variables: Given = {}): Tree {
    const values = new Map([...this.values, ...Object.entries(variables)]);
    return substitute(inline(formula.tree, this.definitions), values, this.series);
  }

  number(formula: Formula): number {
    return requireValid(formula, functionOf(this.tree(formula), "x", this.series)(0));
  }

  /** A function of the range's variable. Any other variable must be given. */
  curve(formula: Formula, range: Range, variables: Given = {}): Curve {
    const tree = this.tree(formula, variables);
    const f = functionOf(tree, range.variable, this.series);
    const { rule } = formula;
    const checked = (at: number): number => {
      const value = f(at);
      if (Number.isFinite(value) && (!rule || rule.holds(value))) return value;
      return requireValid(
        formula,
        value,
        describe(formula, { [range.variable]: at, ...variables }),
      );
    };
    if (namesIn(tree).size === 0) return checked(range.from);
    return { value: checked, breaks: breaksOf(tree, range, this.series) };
  }

  /** A function of the coordinates, whose jumps are not looked for. Any other variable must be given. */
  spatial(
    formula: Formula,
    variables: Given = {},
  ): number | ((x: number, y: number, z: number) => number) {
    const tree = this.tree(formula, variables);
    const [f, at, { rule }] = [
      compile(tree, this.series),
      new Float64Array(VARIABLES.length),
      formula,
    ];
    const checked = (x: number, y: number, z: number): number => {
      at[0] = x;
      at[1] = y;
      at[2] = z;
      const value = f(at);
      if (Number.isFinite(value) && (!rule || rule.holds(value))) return value;
      return requireValid(formula, value, describe(formula, { x, y, z, ...variables }));
    };
    return namesIn(tree).size === 0 ? checked(0, 0, 0) : checked;
  }

  field<Field>(formula: Formula, time: Range, profile: Profiler<Field>): Field | Changing<Field> {
    const tree = this.tree(formula);
    if (!namesIn(tree).has("t")) return profile(formula);
    return { at: (t) => profile(formula, { t }), breaks: breaksOf(tree, time, this.series) };
  }

  source<Field>(formula: Formula, time: Range, profile: Profiler<Field>): Source<Field> {
    const products = separate(this.tree(formula));
    if (!products || formula.tree === 0) return this.field(formula, time, profile);
    return products.map((product) => ({
      profile: profile({ ...formula, tree: product.profile }),
      signal: this.curve({ ...formula, tree: product.signal }, time),
    }));
  }
}

/** The values of those variables that the formula uses. */
function describe({ tree }: Formula, variables: Given): string {
  const names = namesIn(tree);
  const used = Object.entries(variables).filter(([name]) => names.has(name));
  return used.map(([name, value]) => `${name} = ${brief(value)}`).join(", ");
}
