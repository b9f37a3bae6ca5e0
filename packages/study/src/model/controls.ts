import { breaksOf, type Range } from "../expression/breaks.ts";
import { type Product, separate } from "../expression/separate.ts";
import { functionOf, type Tree, walk } from "../expression/tree.ts";
import type { Formula } from "../problem/formula.ts";
import type { Problem } from "../problem/problem.ts";
import type { Binding } from "./binding.ts";

const TARGETS = ["source", "reaction", "initial", "initialRate"] as const;
type Target = (typeof TARGETS)[number];

/** An equation as what is known of each input, plus products that hold the unknown functions. */
export interface Split {
  readonly known: Readonly<Record<Target, Formula>>;
  readonly products: readonly (Product & { readonly target: Target })[];
}

/** Undefined unless the functions enter only such products, and each factor is affine in them. */
export function splitOf(problem: Problem, binding: Binding, time: Range): Split | undefined {
  const inputs = TARGETS.map((target) => problem[target].place);
  // A choice could give the expression another shape at other values of the numbers.
  if (!problem.callers.every((each) => inputs.includes(each.place) && !callsOf(each.tree).has("?")))
    return undefined;
  const names = problem.functions.map(({ name }) => name);
  const known = Object.fromEntries(TARGETS.map((target) => [target, problem[target]]));
  const products: Split["products"][number][] = [];
  for (const target of TARGETS.filter((each) => problem.callers.includes(problem[each]))) {
    const formula = problem[target];
    const all = separate(binding.tree(formula, target.startsWith("initial") ? { t: 0 } : {}));
    if (!all) return undefined;
    let rest: Tree = 0;
    for (const { profile, signal } of all) {
      const degree = Math.max(degreeOf(profile, names), degreeOf(signal, names));
      if (degree > 1 || (degree === 1 && !isSmooth(signal, names, binding, time))) return undefined;
      if (degree === 1 && takesNodes(problem) && !isRegular(profile, names)) return undefined;
      if (degree === 1) products.push({ target, profile, signal });
      else rest = { call: "+", args: [rest, { call: "*", args: [profile, signal] }] };
    }
    known[target] = { ...formula, tree: rest };
  }
  return { known: known as Split["known"], products };
}

/** A rectangle's projection adapts to the field, and so is not linear in it. Nodal values are. */
export function takesNodes({ domain }: Problem): boolean {
  return domain.kind === "rectangle";
}

/** Whether a profile surely has no jump or pole, which its nodal values would misread. */
function isRegular(tree: Tree, names: readonly string[]): boolean {
  if (typeof tree !== "object") return true;
  const { call, args } = tree;
  const isSafe =
    call === "/" || call === "^"
      ? typeof args[1] === "number" && args[1] > 0
      : ["+", "-", "*", "sin", "cos", "exp", ...names].includes(call);
  return isSafe && args.every((arg) => isRegular(arg, names));
}

export function callsOf(tree: Tree): Set<string> {
  const calls = new Set<string>();
  walk(tree, (node) => typeof node === "object" && calls.add(node.call));
  return calls;
}

/** As a polynomial in these functions; infinite if it is none. */
function degreeOf(tree: Tree, names: readonly string[]): number {
  if (typeof tree !== "object") return 0;
  const degrees = tree.args.map((arg) => degreeOf(arg, names));
  const most = Math.max(...degrees);
  if (most === 0) return Number(names.includes(tree.call));
  if (tree.call === "+" || tree.call === "-") return most;
  if (tree.call === "*") return degrees[0] + degrees[1];
  return tree.call === "/" && degrees[1] === 0 ? most : Infinity;
}

/** A control's signal is known only at the steps, which would blur a jump and miss a pulse. */
function isSmooth(signal: Tree, names: readonly string[], binding: Binding, time: Range): boolean {
  const series = new Map(binding.series);
  for (const name of names)
    series.set(name, { arity: 1, apply: () => 1, knots: Float64Array.of() });
  const atStart = functionOf(signal, "t", series)(0);
  return Number.isFinite(atStart) && breaksOf(signal, time, series).length === 0;
}
