import { requireCount } from "../caputo/weights.ts";
import { implicit, type OdeFunction, type OdeMethod, writing } from "./method.ts";

/** One value for all components, or one for each. */
type PerComponent = number | ArrayLike<number>;

/** One term weight · D^order y of an equation. */
export interface OdeTerm {
  /** In (0, 2]. */
  readonly order: PerComponent;
  /** Default 1. A weight of 0 leaves the term out of that component's equation. */
  readonly weight?: PerComponent;
}

/** The options of `solveOde`. */
export interface OdeOptions {
  /** Of the Caputo derivative, in (0, 2]. Give this or `terms`. */
  readonly order?: PerComponent;
  /** Several derivatives, summed on the left-hand side. */
  readonly terms?: readonly OdeTerm[];
  readonly rhs: OdeFunction;
  /** y at t = 0. */
  readonly initial: ArrayLike<number>;
  /** y′ at t = 0, for components of an order above 1. Default 0. */
  readonly initialRate?: ArrayLike<number>;
  readonly end: number;
  /** Default `implicit()`. */
  readonly method?: OdeMethod;
  /** Without it, the steps adapt to `tolerance`. */
  readonly steps?: number;
  /** Step n ends at end · (n / steps)^grading. From 1, the default, to 10. */
  readonly grading?: number;
  /** The relative error allowed in an adaptive step. From 1e-12 to 0.01; default 1e-6. */
  readonly tolerance?: number;
  /** Default: tolerance / 1000, times the largest initial value if that is between 0 and 1. */
  readonly absoluteTolerance?: PerComponent;
  /** Times at which `rhs` jumps or has a kink. */
  readonly breaks?: ArrayLike<number>;
  /** The times to report, in rising order. Default: 0 and the end of each step. */
  readonly at?: ArrayLike<number>;
  /** Counts sub-steps and rejected steps too. Default: 200,000 more than the mesh can need. */
  readonly maxSteps?: number;
  /** Called after each step. `state` is a live view: copy what is to be kept. */
  readonly onProgress?: (progress: { step: number; time: number; state: Float64Array }) => void;
  readonly signal?: AbortSignal;
}

export interface Equation {
  /** By falling order, each order once, and no weight 0. */
  readonly terms: readonly { readonly order: number; readonly weight: number }[];
  readonly initial: number;
  readonly rate: number;
}

/** The options, checked and with their defaults. */
export interface Problem
  extends Pick<OdeOptions, "rhs" | "end" | "steps" | "onProgress" | "signal"> {
  readonly equations: readonly Equation[];
  readonly method: OdeMethod;
  readonly grading: number;
  readonly tolerance: number;
  /** An error in y counts relative to |y| + floor. */
  readonly floors: Float64Array;
  /** Rising, and within [0, end]. */
  readonly breaks: readonly number[];
  readonly at: readonly number[] | undefined;
  readonly maxSteps: number;
}

export function problemOf(options: OdeOptions): Problem {
  const { rhs, end, steps, grading = 1, tolerance = 1e-6, method = implicit() } = options;
  if (typeof rhs !== "function") throw new TypeError(`rhs must be a function, but is ${rhs}.`);
  if (typeof method?.start !== "function") {
    const given = typeof method === "function" ? "a function that was not called" : method;
    throw new TypeError(`method must be implicit() or predictorCorrector(), but is ${given}.`);
  }
  if (!(Number.isFinite(end) && end > 0)) {
    throw new RangeError(`end must be positive and finite, but is ${end}.`);
  }
  if (steps === undefined) {
    if (options.grading !== undefined) throw new RangeError("grading needs steps.");
  } else {
    requireCount("steps", steps);
    if (options.tolerance !== undefined) {
      throw new RangeError(
        "Give steps or tolerance, not both: only adaptive steps meet a tolerance.",
      );
    }
  }
  requireWithin("grading", grading, 1, 10);
  requireWithin("tolerance", tolerance, 1e-12, 0.01);

  const equations = equationsOf(options);
  const largest = equations.reduce((most, { initial }) => Math.max(most, Math.abs(initial)), 0);
  const { absoluteTolerance = 1e-3 * tolerance * Math.min(largest || 1, 1) } = options;
  const floors = Float64Array.from(
    spread("absoluteTolerance", absoluteTolerance, equations.length),
    (value) => {
      if (value > 0) return value / tolerance;
      throw new RangeError(`absoluteTolerance must be above 0, but is ${value}.`);
    },
  );

  const breaks = [...new Set(finiteList("breaks", options.breaks ?? []))]
    .filter((time) => time >= 0 && time <= end)
    .sort((a, b) => a - b);
  const at = options.at === undefined ? undefined : finiteList("at", options.at);
  at?.forEach((time, k) => {
    requireWithin(`at[${k}]`, time, 0, end);
    if (time < at[k - 1]) throw new RangeError(`at must rise, but ${time} follows ${at[k - 1]}.`);
  });
  const planned = 4 * ((steps ?? 0) + (at?.length ?? 0)) + 2000 * breaks.length;
  const { maxSteps = 200_000 + planned, onProgress, signal } = options;
  requireCount("maxSteps", maxSteps);
  const mesh = { end, steps, grading, tolerance, floors, breaks, at, maxSteps };
  return { ...mesh, equations, method, rhs: writing("rhs", rhs), onProgress, signal };
}

function equationsOf({ order, terms, ...options }: OdeOptions): Equation[] {
  const initial = finiteList("initial", options.initial);
  const size = initial.length;
  if (size === 0) throw new RangeError("initial must have at least one entry.");
  if ((order === undefined) === (terms === undefined)) {
    throw new RangeError("Give either order or terms.");
  }
  const rates = spread("initialRate", options.initialRate ?? 0, size);
  const lists = (order === undefined ? (terms ?? []) : [{ order }]).map((term: OdeTerm) => ({
    orders: spread("order", term.order, size),
    weights: spread("weight", term.weight ?? 1, size),
  }));
  return initial.map((value, i) => {
    const sums = new Map<number, number>();
    for (const { orders, weights } of lists) {
      if (!(orders[i] > 0 && orders[i] <= 2)) {
        throw new RangeError(`order must be above 0 and at most 2, but is ${orders[i]}.`);
      }
      sums.set(orders[i], (sums.get(orders[i]) ?? 0) + weights[i]);
    }
    const kept = Array.from(sums, ([order, weight]) => ({ order, weight }))
      .filter(({ weight }) => weight !== 0)
      .sort((a, b) => b.order - a.order);
    if (kept.length === 0) throw new RangeError(`Component ${i} has no term with a weight.`);
    if (rates[i] !== 0 && kept[0].order <= 1) {
      throw new RangeError(
        `initialRate[${i}] is ${rates[i]}, but needs an order above 1, not ${kept[0].order}.`,
      );
    }
    return { terms: kept, initial: value, rate: rates[i] };
  });
}

function spread(name: string, value: PerComponent, size: number): number[] {
  const list = finiteList(name, typeof value === "number" ? Array(size).fill(value) : value);
  if (list.length === size) return list;
  const hint = name === "order" ? " For several derivatives in one equation, use terms." : "";
  throw new RangeError(
    `${name} must have one entry for each of ${size} components, but has ${list.length}.${hint}`,
  );
}

function finiteList(name: string, values: ArrayLike<number>): number[] {
  if (typeof values !== "object" || values?.length === undefined) {
    throw new TypeError(`${name} must be a list of numbers, but is ${values}.`);
  }
  return Array.from(values, (value) => {
    if (Number.isFinite(value)) return value;
    throw new RangeError(`${name} must hold finite numbers, but holds ${value}.`);
  });
}

function requireWithin(name: string, value: number, least: number, most: number): void {
  if (!(value >= least && value <= most)) {
    throw new RangeError(`${name} must be from ${least} to ${most}, but is ${value}.`);
  }
}
