import { addScaled, dot, svd } from "@frac/linalg";
import type { LineRule } from "@frac/linalg/internal";
import { functionsOf, requireAxis, ruleOf, type SeriesAxis, type Smooth } from "./axis.ts";

/** A derivative of that order, the mean over the axis, or any other linear map. */
type Action = number | "mean" | ((f: Smooth, at: number) => number);
/** The residual is orthogonal to the plain splines, or to the series' functions, or is least. */
type Tests = "basis" | "trial" | "least-squares";
type Curve = (at: number) => number;

/** It turns a product f(x) g(t) into scale · (x acting on f) (t acting on g). Both default to 0. */
export interface ResidualTerm {
  readonly x?: Action;
  readonly t?: Action;
  readonly scale?: number;
  /** Test against the x derivative of each test function, as after an integration by parts. */
  readonly weak?: boolean;
}

/** The options of `ritzGalerkin`. */
export interface RitzGalerkinOptions {
  /** The series' functions, which should vanish wherever the satisfier meets data. */
  readonly x: SeriesAxis;
  readonly t: SeriesAxis;
  /** A function that meets the data, as a sum of products f(x) g(t). */
  readonly satisfier: readonly (readonly [Smooth, Smooth])[];
  /** The equation is Σ terms(u) = Σ loads + source. */
  readonly terms: readonly ResidualTerm[];
  readonly loads?: readonly (readonly [Curve, Curve])[];
  /** An unknown function of x, times a known signal. It needs `"least-squares"`. */
  readonly source?: Pick<SeriesAxis, "degree" | "cells"> & { readonly signal: Curve };
  /** One for both axes, or one for x and one for t. Default `"least-squares"`. */
  readonly tests?: Tests | readonly [Tests, Tests];
  /** In place of the direct solve, such as a regularised one. */
  readonly solve?: (rows: Float64Array[], right: Float64Array) => ArrayLike<number>;
}

/** What `ritzGalerkin` gives. */
export interface RitzGalerkinResult {
  readonly status: "converged" | "rank-deficient";
  readonly message: string;
  readonly rank: number;
  /** The series', with t running fastest, and then the source's. */
  readonly coefficients: Float64Array;
  /** u at a point, or what a term makes of it there. */
  at(x: number, t: number, term?: Pick<ResidualTerm, "x" | "t">): number;
  source(x: number): number;
}

/** Singular values below this share of the largest are round-off. */
const NEGLIGIBLE = 1e-13;
const MOST_ENTRIES = 2 ** 24;

/**
 * Solves a linear equation on a box of space and time at once, with no steps: u is a satisfier plus a
 * series of products. Rashedi, Adibi and Dehghan, "Determination of space–time-dependent heat source in
 * a parabolic inverse problem via the Ritz–Galerkin technique" (2013).
 */
export function ritzGalerkin(options: RitzGalerkinOptions): RitzGalerkinResult {
  const { x, t, satisfier, terms, loads = [], source, tests = "least-squares" } = options;
  const kinds = typeof tests === "string" ? [tests, tests] : tests;
  const sourceAxes = source ? [{ degree: source.degree, cells: source.cells, range: x.range }] : [];
  requireSound(options, sourceAxes, kinds);
  const rules = [ruleOf([x, ...sourceAxes]), ruleOf([t])];
  const [across, along] = [x, t].map((axis, a) => new Tester(axis, rules[a], kinds[a]));
  const [inX, inT, profiles] = [functionsOf(x), functionsOf(t), sourceAxes.flatMap(functionsOf)];
  const [rows, columns] = [across.size * along.size, inX.length * inT.length + profiles.length];
  if (rows * columns > MOST_ENTRIES)
    throw new RangeError(
      `${rows} equations for ${columns} unknowns are too many; use fewer cells.`,
    );

  /** The equations' left sides for each product of these. A term is a Kronecker product. */
  const tested = (fs: readonly Smooth[], gs: readonly Smooth[]): Float64Array[] => {
    const sums = Array.from({ length: fs.length * gs.length }, () => new Float64Array(rows));
    for (const term of terms) {
      const seconds = gs.map((g) => along.test(acting(term.t, g, rules[1])));
      for (const [i, f] of fs.entries()) {
        const first = across.test(acting(term.x, f, rules[0]), term.weak);
        for (const [j, second] of seconds.entries())
          addProduct(sums[i * gs.length + j], term.scale ?? 1, first, second);
      }
    }
    return sums;
  };
  const load = (scale: number, f: Curve, g: Curve): Float64Array =>
    addProduct(new Float64Array(rows), scale, across.test(f), along.test(g));
  const right = new Float64Array(rows);
  for (const [f, g] of loads) addScaled(right, 1, load(1, f, g));
  for (const [f, g] of satisfier) addScaled(right, -1, tested([f], [g])[0]);
  if (!right.every(Number.isFinite))
    throw new RangeError("The satisfier, its derivatives and the loads must be finite.");
  const bySource = source ? profiles.map((f) => load(-1, (z) => f(z, 0), source.signal)) : [];
  const { rank, coefficients } = solved([...tested(inX, inT), ...bySource], right, options.solve);

  const cure = "the answer depends on the solver, so choose other tests or fewer functions";
  return {
    status: rank === columns ? "converged" : "rank-deficient",
    message: rank === columns ? "Solved." : `The rank is ${rank} of ${columns}: ${cure}.`,
    rank,
    coefficients,
    at(place, time, term = {}): number {
      const first = (f: Smooth): number => acting(term.x, f, rules[0])(inside("x", place, x));
      const second = (g: Smooth): number => acting(term.t, g, rules[1])(inside("t", time, t));
      const seconds = Float64Array.from(inT, second);
      const rowOf = (i: number): Float64Array =>
        coefficients.subarray(i * inT.length, (i + 1) * inT.length);
      const series = inX.reduce((sum, f, i) => sum + first(f) * dot(rowOf(i), seconds), 0);
      return satisfier.reduce((sum, [f, g]) => sum + first(f) * second(g), series);
    },
    source: (place) =>
      dot(
        Float64Array.from(profiles, (f) => f(inside("x", place, x), 0)),
        coefficients.subarray(columns - profiles.length),
      ),
  };
}

function requireSound(
  options: RitzGalerkinOptions,
  sourceAxes: readonly SeriesAxis[],
  tests: readonly Tests[],
): void {
  const { x, t, terms, source } = options;
  requireAxis("x", x);
  requireAxis("t", t);
  for (const axis of sourceAxes) requireAxis("source", axis);
  if (![0, 1].every((a) => ["basis", "trial", "least-squares"].includes(tests[a])))
    throw new RangeError(`tests must be "basis", "trial" or "least-squares", but is ${tests}.`);
  if (source && tests.some((kind) => kind !== "least-squares"))
    throw new RangeError(`An unknown source needs tests "least-squares", but they are ${tests}.`);
  if (tests[0] !== "trial" && terms.some(({ weak }) => weak))
    throw new RangeError(`A weak term needs tests "trial" in x, but they are ${tests[0]}.`);
  for (const [name, { degree, cells = 1 }] of [
    ["x", x],
    ["t", t],
  ] as const) {
    const order = terms.map((term) => term[name]).find((own) => Number(own) > degree);
    if (cells > 1 && order !== undefined)
      throw new RangeError(`Splines of degree ${degree} in ${name} have no derivative ${order}.`);
  }
}

function inside(name: string, value: number, { range }: SeriesAxis): number {
  if (value >= range[0] && value <= range[1]) return value;
  throw new RangeError(`${name} must be in [${range}], but is ${value}.`);
}

function acting(action: Action = 0, f: Smooth, rule: LineRule): Curve {
  if (typeof action === "number") return (z) => f(z, action);
  if (action !== "mean") return (z) => action(f, z);
  const { nodes, weights } = rule;
  const mean =
    dot(
      weights,
      nodes.map((z) => f(z, 0)),
    ) / weights.reduce((sum, w) => sum + w);
  return () => mean;
}

function addProduct(
  sum: Float64Array,
  scale: number,
  first: Float64Array,
  second: Float64Array,
): Float64Array {
  for (const [i, value] of first.entries())
    addScaled(sum.subarray(i * second.length, (i + 1) * second.length), scale * value, second);
  return sum;
}

/** One axis's share of the equations: integrals against test functions, or weighted samples. */
class Tester {
  readonly size: number;
  /** The test functions and their slopes at the rule's points, times its weights. */
  private readonly tables: Float64Array[][] | undefined;

  constructor(
    axis: SeriesAxis,
    private readonly rule: LineRule,
    tests: Tests,
  ) {
    const functions = functionsOf(tests === "trial" ? axis : { ...axis, zeros: [] });
    const tableOf = (order: number): Float64Array[] =>
      functions.map((f) => rule.nodes.map((z, k) => rule.weights[k] * f(z, order)));
    this.tables = tests === "least-squares" ? undefined : [0, 1].map(tableOf);
    this.size = this.tables ? functions.length : rule.nodes.length;
  }

  test(f: Curve, weak = false): Float64Array {
    const values = this.rule.nodes.map((z) => f(z));
    return this.tables
      ? Float64Array.from(this.tables[Number(weak)], (row) => dot(row, values))
      : values.map((value, k) => Math.sqrt(this.rule.weights[k]) * value);
  }
}

/** The least-squares solution of least norm, unless another solver is given. */
function solved(
  columns: readonly Float64Array[],
  right: Float64Array,
  solve: RitzGalerkinOptions["solve"],
): { rank: number; coefficients: Float64Array } {
  const entries = new Float64Array(right.length * columns.length);
  for (const [j, column] of columns.entries())
    for (let i = 0; i < column.length; i++) entries[i * columns.length + j] = column[i];
  const factors = svd({ rows: right.length, columns: columns.length, values: entries });
  const rank = factors.values.filter((value) => value > NEGLIGIBLE * factors.values[0]).length;
  if (solve) {
    const rows = Array.from(right, (_, i) =>
      entries.subarray(i * columns.length, (i + 1) * columns.length),
    );
    return { rank, coefficients: Float64Array.from(solve(rows, right)) };
  }
  const [turned, coefficients] = [new Float64Array(right.length), new Float64Array(columns.length)];
  factors.left.applyTransposed(right, turned);
  const scaled = coefficients.map((_, k) => (k < rank ? turned[k] / factors.values[k] : 0));
  factors.right.apply(scaled, coefficients);
  return { rank, coefficients };
}
