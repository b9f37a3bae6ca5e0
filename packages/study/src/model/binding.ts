import type { Changing, Curve, Source } from "@frac/fd-fem-bem";
import { breaksOf, type Range } from "../expression/breaks.ts";
import { separate } from "../expression/separate.ts";
import {
  functionOf,
  namesIn,
  type SeriesByName,
  substitute,
  type Tree,
} from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { Formula } from "../problem/formula.ts";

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
    private readonly series: SeriesByName,
  ) {}

  /** With the parameters, and any variables given, put in. */
  tree(formula: Formula, variables: Readonly<Record<string, number>> = {}): Tree {
    const values = new Map([...this.values, ...Object.entries(variables)]);
    return substitute(formula.tree, values, this.series);
  }

  number(formula: Formula): number {
    return requireValid(formula, functionOf(this.tree(formula), "x", this.series)(0));
  }

  /** A function of the range's variable. Any other variable must be given. */
  curve(formula: Formula, range: Range, variables: Readonly<Record<string, number>> = {}): Curve {
    const tree = this.tree(formula, variables);
    const names = namesIn(formula.tree);
    const others = Object.entries(variables).filter(([name]) => names.has(name));
    const describe = (at?: number): string =>
      [...(at === undefined ? [] : [[range.variable, at] as const]), ...others]
        .map(([name, value]) => `${name} = ${brief(value)}`)
        .join(", ");
    const f = functionOf(tree, range.variable, this.series);
    const { rule } = formula;
    const checked = (at: number, varies: boolean): number => {
      const value = f(at);
      if (Number.isFinite(value) && (!rule || rule.holds(value))) return value;
      return requireValid(formula, value, describe(varies ? at : undefined));
    };
    if (namesIn(tree).size === 0) return checked(range.from, false);
    return { value: (at) => checked(at, true), breaks: breaksOf(tree, range, this.series) };
  }

  field(formula: Formula, space: Range, time: Range): Curve | Changing<Curve> {
    const tree = this.tree(formula);
    if (!namesIn(tree).has("t")) return this.curve(formula, space);
    return {
      at: (t) => this.curve(formula, space, { t }),
      breaks: breaksOf(tree, time, this.series),
    };
  }

  source(formula: Formula, space: Range, time: Range): Source<Curve> {
    const products = separate(this.tree(formula));
    if (!products || formula.tree === 0) return this.field(formula, space, time);
    return products.map(({ profile, signal }) => ({
      profile: this.curve({ ...formula, tree: profile }, space),
      signal: this.curve({ ...formula, tree: signal }, time),
    }));
  }
}
