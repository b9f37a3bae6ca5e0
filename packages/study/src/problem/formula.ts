import { CONSTANTS, FUNCTIONS } from "../expression/operations.ts";
import { parseExpression } from "../expression/parse.ts";
import {
  type Call,
  namesIn,
  operationOf,
  substitute,
  type Tree,
  VARIABLES,
  type Variable,
  walk,
} from "../expression/tree.ts";
import { InputError, quote, suggest } from "../input-error.ts";

/** What a value must satisfy, besides being finite. */
export interface Rule {
  readonly holds: (value: number) => boolean;
  /** Completes "it must be ...". */
  readonly text: string;
  /** The bounds that this puts on a parameter that is used bare. */
  readonly bounds?: readonly [number, number];
  /** Its upper bound if it has no max, and its guess is not above this. */
  readonly usualMax?: number;
}

/** A checked expression, with the fixed parameters already put in. */
export interface Formula {
  readonly place: string;
  readonly tree: Tree;
  /** The fitted parameters and functions that it uses. */
  readonly unknowns: readonly string[];
  readonly rule?: Rule;
  /** The name that it consists of, if that is all. A fixed one is gone from the tree. */
  readonly bare?: string;
}

export interface Scope {
  readonly fixed: ReadonlyMap<string, number>;
  readonly unknowns: readonly string[];
  readonly series: readonly string[];
  /** The unknown functions, with their variables. */
  readonly functions: ReadonlyMap<string, readonly Variable[]>;
}

export interface FormulaOptions {
  readonly variables: readonly Variable[];
  readonly rule?: Rule;
  /** Whether it has to be known before the fit starts. */
  readonly fixed?: boolean;
}

/** Reads the value at a path of the problem file. */
export type ReadFormula = (
  source: number | string,
  path: PropertyKey[],
  options?: Partial<FormulaOptions>,
) => Formula;

export const NOT_NEGATIVE: Rule = {
  holds: (v) => v >= 0,
  text: "0 or more",
  bounds: [0, Infinity],
};

export function formulaOf(
  source: number | string,
  place: string,
  scope: Scope,
  { variables, rule, fixed }: FormulaOptions,
): Formula {
  const parsed = typeof source === "number" ? source : parseExpression(source, place);
  const values = new Map([...CONSTANTS, ...scope.fixed]);
  for (const name of scope.unknowns) values.delete(name);
  const known = [...scope.unknowns, ...scope.fixed.keys(), ...variables, ...CONSTANTS.keys()];
  const called = new Set<string>();
  walk(parsed, (node) => {
    if (typeof node === "object" && scope.functions.has(node.call)) {
      if (fixed)
        throw new InputError(place, `${node.call} is fitted`, "use only fixed parameters here");
      checkArguments(node, scope.functions.get(node.call) ?? [], place);
      called.add(node.call);
    } else if (typeof node === "object")
      checkCall(node.call, node.args.length, place, scope, known);
    if (typeof node !== "string") return;
    if (fixed && scope.unknowns.includes(node)) {
      throw new InputError(place, `${node} is fitted`, "use only fixed parameters here");
    }
    if (!known.includes(node)) throw unknownName(node, place, scope, known, variables);
  });

  const unread = { arity: 1, apply: () => Number.NaN, knots: new Float64Array(0) };
  const waiting = new Map([...scope.series, ...called].map((name) => [name, unread]));
  const tree = substitute(parsed, values, waiting);
  const names = namesIn(parsed);
  const unknowns = [...scope.unknowns.filter((name) => names.has(name)), ...called];
  return { place, tree, rule, unknowns, bare: typeof parsed === "string" ? parsed : undefined };
}

/** An argument may be shifted or held, as in F(t - lag) or F(0), but not be another variable. */
function checkArguments({ call, args }: Call, of: readonly Variable[], place: string): void {
  const strays = (arg: Tree, k: number): boolean =>
    VARIABLES.some((name) => name !== of[k] && namesIn(arg).has(name));
  if (args.length === of.length && !args.some(strays)) return;
  const cure = `write ${call}(${of.join(", ")}), or change its "of"`;
  throw new InputError(place, `${call} is a function of ${of.join(" and ")}`, cure);
}

function checkCall(
  name: string,
  count: number,
  place: string,
  scope: Scope,
  known: string[],
): void {
  const arity = scope.series.includes(name) ? 1 : operationOf(name)?.arity;
  if (arity === undefined) {
    const cure = known.includes(name)
      ? `write ${name} * (...) for a product`
      : suggest(name, [...scope.series, ...scope.functions.keys(), ...FUNCTIONS.keys()]);
    throw new InputError(place, `unknown function ${quote(name)}`, cure);
  }
  if (arity !== count) {
    throw new InputError(place, `${name} is given ${count} arguments`, `give it ${arity}`);
  }
}

function unknownName(
  name: string,
  place: string,
  scope: Scope,
  known: string[],
  variables: readonly Variable[],
): InputError {
  if (scope.series.includes(name)) {
    return new InputError(place, `${name} is a series`, `say where to read it, as in ${name}(t)`);
  }
  const of = scope.functions.get(name);
  if (of) {
    const cure = `say where to read it, as in ${name}(${of.join(", ")})`;
    return new InputError(place, `${name} is a function`, cure);
  }
  if (VARIABLES.includes(name as Variable) && name !== "flux") {
    const allowed = ["numbers", "parameters", ...variables].join(", ");
    return new InputError(place, `this cannot depend on ${name}`, `use only ${allowed}`);
  }
  const near = suggest(name, known);
  const cure = near.endsWith("?") ? near : "add it under [parameters]";
  return new InputError(place, `unknown name ${quote(name)}`, cure);
}
