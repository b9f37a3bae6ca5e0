import { InputError } from "../input-error.ts";
import {
  functionOf,
  operationOf,
  type SeriesByName,
  type Tree,
  type Variable,
  walk,
} from "./tree.ts";

export interface Range {
  readonly variable: Variable;
  readonly from: number;
  readonly to: number;
  /** How many pieces to search for switches, one by one. */
  readonly pieces: number;
}

/**
 * Where an expression jumps or has a kink as one variable runs through a range, in rising order.
 * Each test and each series is followed by itself, innermost first, so that even the shortest
 * pulse is found. Parts that also depend on another variable are passed over.
 */
export function breaksOf(tree: Tree, range: Range, series: SeriesByName): Float64Array {
  const { variable, from, to } = range;
  let breaks: Float64Array = new Float64Array(0);
  const eligible = new Set<Tree>([variable]);
  const constant = new Set<Tree>();
  walk(tree, (node) => {
    if (typeof node === "number") constant.add(node);
    if (typeof node !== "object") return;
    if (node.args.every((arg) => constant.has(arg))) constant.add(node);
    else if (node.args.every((arg) => constant.has(arg) || eligible.has(arg))) eligible.add(node);
    const knots = series.get(node.call)?.knots;
    const branch = operationOf(node.call, series)?.branch;
    if (!eligible.has(node) || !(knots || branch)) return;

    const [a, b] = node.args.map((arg) => orNaN(functionOf(arg, variable, series)));
    let found: ArrayLike<number> = [];
    if (knots) found = crossings(a, knots, range);
    else if (branch) found = switches((at) => branch(a(at), b ? b(at) : 0), range, breaks);
    breaks = joined(breaks, found, from, to);
  });
  return breaks;
}

/** In rising order, each once, and strictly between the two ends. */
function joined(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  from = -Infinity,
  to = Infinity,
): Float64Array {
  const all = new Float64Array(first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  all.sort();
  let count = 0;
  for (let k = 0, last = from; k < all.length && all[k] < to; k++) {
    if (all[k] > last) all[count++] = last = all[k];
  }
  return all.subarray(0, count);
}

/** The search also visits branches that the expression never takes, where a series may have ended. */
function orNaN(f: (at: number) => number): (at: number) => number {
  return (at) => {
    try {
      return f(at);
    } catch (error) {
      if (error instanceof InputError) return Number.NaN;
      throw error;
    }
  };
}

/** Where a series' argument passes its knots, if the argument is a straight line, as in t − lag. */
function crossings(
  argument: (at: number) => number,
  knots: Float64Array,
  range: Range,
): Float64Array {
  const { from, to } = range;
  const start = argument(from);
  const slope = (argument(to) - start) / (to - from);
  const inner = 0.382 * (to - from);
  const straight =
    Math.abs(argument(from + inner) - start - slope * inner) < 1e-9 * Math.abs(slope * inner);
  const passed = new Float64Array(straight ? knots.length : 0);
  for (let k = 0; k < passed.length; k++) passed[k] = from + (knots[k] - start) / slope;
  return passed;
}

/** Where a piecewise constant function changes, to the last digit. */
function switches(f: (at: number) => number, range: Range, known: Float64Array): number[] {
  const { from, to, pieces } = range;
  const even = new Float64Array(pieces + 1).map((_, k) => from + (to - from) * (k / pieces));
  // Just beside a known break too, since a sawtooth ends there where it began.
  const before = known.map((at) => at - 1e-13 * (to - from));
  const samples = joined(even, joined(known, before));
  const same = (a: number, b: number): boolean => a === b || Object.is(a, b);
  const found: number[] = [];
  let value = f(from);
  for (let k = 1; k < samples.length; k++) {
    const last = f(samples[k]);
    // A few switches to a piece are enough: the pieces grow finer with the grid.
    for (let left = samples[k - 1], tries = 0; !same(value, last) && tries < 4; tries++) {
      let right = samples[k];
      for (let halvings = 0; halvings < 60; halvings++) {
        const middle = (left + right) / 2;
        if (same(f(middle), value)) left = middle;
        else right = middle;
      }
      found.push(right);
      [left, value] = [right, f(right)];
    }
    value = last;
  }
  return found;
}
