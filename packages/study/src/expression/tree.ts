import { FUNCTIONS, OPERATORS, type Operation } from "./operations.ts";

/** A number, a name, or an operator, function or series applied to arguments. */
export type Tree = number | string | Call;

export interface Call {
  readonly call: string;
  readonly args: readonly Tree[];
}

/** The names that may stay free in a compiled expression, in the order of its argument. */
export const VARIABLES = ["x", "y", "z", "t", "u", "value", "flux"] as const;
export type Variable = (typeof VARIABLES)[number];

/** A measured input or an unknown function, called like a function. */
export interface Series extends Operation {
  readonly knots: Float64Array;
}

export type SeriesByName = ReadonlyMap<string, Series>;

export function operationOf(name: string, series?: SeriesByName): Operation | undefined {
  return series?.get(name) ?? OPERATORS.get(name) ?? FUNCTIONS.get(name);
}

export function walk(tree: Tree, visit: (node: Tree) => void): void {
  if (typeof tree === "object") for (const arg of tree.args) walk(arg, visit);
  visit(tree);
}

export function namesIn(tree: Tree): Set<string> {
  const names = new Set<string>();
  walk(tree, (node) => typeof node === "string" && names.add(node));
  return names;
}

/** Puts numbers in the place of names, and works out whatever then has no name left in it. */
export function substitute(
  tree: Tree,
  values: ReadonlyMap<string, number>,
  series: SeriesByName,
): Tree {
  if (typeof tree === "number") return tree;
  if (typeof tree === "string") return values.get(tree) ?? tree;
  const first = substitute(tree.args[0], values, series);
  if (tree.call === "?" && typeof first === "number") {
    return Number.isNaN(first) ? first : substitute(tree.args[first ? 1 : 2], values, series);
  }
  const args = [first, ...tree.args.slice(1).map((arg) => substitute(arg, values, series))];
  // A series waits until it is really read: a branch that is never taken may be out of its range.
  if (series.has(tree.call) || !args.every((arg) => typeof arg === "number")) {
    return { call: tree.call, args };
  }
  return (operationOf(tree.call) as Operation).apply(args[0], args[1], args[2]);
}

/** A function that is known by its formula. */
export interface Definition {
  readonly of: readonly string[];
  readonly tree: Tree;
}

/** Writes out each call of these functions. */
export function inline(tree: Tree, definitions: ReadonlyMap<string, Definition>): Tree {
  if (typeof tree !== "object" || definitions.size === 0) return tree;
  const args = tree.args.map((arg) => inline(arg, definitions));
  const known = definitions.get(tree.call);
  if (!known) return { call: tree.call, args };
  const applied = (node: Tree): Tree => {
    if (typeof node === "object") return { call: node.call, args: node.args.map(applied) };
    return typeof node === "string" ? args[known.of.indexOf(node)] : node;
  };
  return applied(known.tree);
}

export type Compiled = (at: Float64Array) => number;

/** Nested closures that evaluate a tree in which only VARIABLES are left. No code is generated. */
export function compile(tree: Tree, series: SeriesByName): Compiled {
  if (typeof tree === "number") return () => tree;
  if (typeof tree === "string") {
    const slot = VARIABLES.indexOf(tree as Variable);
    return (at) => at[slot];
  }
  const [a, b, c] = tree.args.map((arg) => compile(arg, series));
  switch (tree.call) {
    case "+":
      return (at) => a(at) + b(at);
    case "-":
      return (at) => a(at) - b(at);
    case "*":
      return (at) => a(at) * b(at);
    case "?":
      return (at) => {
        const condition = a(at);
        return Number.isNaN(condition) ? condition : condition ? b(at) : c(at);
      };
  }
  const { apply } = operationOf(tree.call, series) as Operation;
  if (c) return (at) => apply(a(at), b(at), c(at));
  return b ? (at) => apply(a(at), b(at), 0) : (at) => apply(a(at), 0, 0);
}

/** A tree in one variable, as a plain function. */
export function functionOf(
  tree: Tree,
  variable: Variable,
  series: SeriesByName,
): (value: number) => number {
  const compiled = compile(tree, series);
  const at = new Float64Array(VARIABLES.length);
  const slot = VARIABLES.indexOf(variable);
  return (value) => {
    at[slot] = value;
    return compiled(at);
  };
}
