import { type Boundary, sideOf } from "../boundary.ts";
import { type Curve, curveAt } from "../curve/curve.ts";
import { requireNodal, requireValues } from "../nonlocal/coefficients.ts";
import { Collocation, type End, type HeatResponse, sumOf } from "./collocation.ts";
import { HeatKernel } from "./heat-kernel.ts";

/** The options of `boundaryElements`. */
export interface BoundaryElementOptions {
  readonly x: readonly [number, number];
  /** Default 1. */
  readonly diffusivity?: number;
  readonly left: Boundary;
  readonly right: Boundary;
  readonly end: number;
  readonly steps: number;
  /** They carry the initial state and the source, and add no unknowns. */
  readonly cells: number;
}

/** The initial state and the source of a boundary-element solve. */
export interface HeatData {
  /** Or one value for each cell. Default 0. */
  readonly initial?: Curve | Float64Array;
  /** Or, step after step, one value for each cell. Default 0. */
  readonly source?: number | ((x: number, t: number) => number) | Float64Array;
}

/** The value and flux at both ends, and u inside. */
export interface HeatSolution {
  /** u and the inward flux at that end, in the middle of each step. */
  readonly left: Readonly<Record<"value" | "flux", Float64Array>>;
  readonly right: Readonly<Record<"value" | "flux", Float64Array>>;
  at(x: number, t: number): number;
}

/** A heat problem made discrete by `boundaryElements`, to be solved for any data. */
export interface BoundaryElements {
  /** The middles of the cells and of the steps, where all data are taken. */
  readonly centres: Float64Array;
  readonly times: Float64Array;
  solve(data?: HeatData): HeatSolution;
  /** How u at one point depends on the data: a row of an inverse problem's matrix. */
  response(x: number, t: number): HeatResponse;
}

/** Constant boundary elements for u_t = diffusivity · u_xx + source, collocated at their middles. */
export function boundaryElements(options: BoundaryElementOptions): BoundaryElements {
  requireSound(options);
  const { x: range, diffusivity = 1, end, steps, cells } = options;
  const [nodes, centres] = divided(range[0], range[1], cells);
  const [instants, times] = divided(0, end, steps);
  const ends = (["left", "right"] as const).map((name, e): End => {
    const side = sideOf(name, options[name], 0);
    const [signal, conductance] = [side.signal, side.conductance].map((curve) =>
      times.map((t) => curveAt(curve, t)),
    );
    requireValues(`${name}.exchange`, conductance, 0);
    requireValues(name, signal);
    return { place: range[e], fixed: side.fixed, signal, conductance };
  });
  const system = new Collocation(new HeatKernel(nodes, instants, diffusivity), ends, times);
  const requireInside = (x: number, t: number): void => {
    if (!(x >= range[0] && x <= range[1])) {
      throw new RangeError(`x must be from ${range[0]} to ${range[1]}, but is ${x}.`);
    }
    if (!(t >= 0 && t <= end)) throw new RangeError(`t must be from 0 to ${end}, but is ${t}.`);
  };

  const solve = ({ initial = 0, source = 0 }: HeatData = {}): HeatSolution => {
    const start =
      initial instanceof Float64Array ? initial.slice() : centres.map((x) => curveAt(initial, x));
    const load =
      source instanceof Float64Array
        ? source.slice()
        : new Float64Array(steps * cells).map((_, k) =>
            typeof source === "number"
              ? source
              : source(centres[k % cells], times[Math.floor(k / cells)]),
          );
    requireValues("initial", requireNodal("initial", start, cells));
    requireValues("source", requireNodal("source", load, steps * cells));
    const unknowns = system.solve(start, load);
    const [left, right] = ends.map(({ fixed, signal, conductance }, e) => {
      const found = times.map((_, j) => unknowns[2 * j + e]);
      if (fixed) return { value: signal.slice(), flux: found };
      return { value: found, flux: found.map((u, j) => signal[j] - conductance[j] * u) };
    });
    const at = (x: number, t: number): number => {
      requireInside(x, t);
      return sumOf(system.formula(x, t), unknowns, start, load);
    };
    return { left, right, at };
  };
  const response = (x: number, t: number): HeatResponse => {
    requireInside(x, t);
    return system.response(x, t);
  };
  return { centres, times, solve, response };
}

/** The ends and the middles of equal pieces. */
function divided(from: number, to: number, count: number): [Float64Array, Float64Array] {
  const at = (k: number): number => (k === count ? to : from + ((to - from) * k) / count);
  const ends = new Float64Array(count + 1).map((_, k) => at(k));
  return [ends, new Float64Array(count).map((_, k) => at(k + 0.5))];
}

function requireSound({ x, diffusivity = 1, end, steps, cells }: BoundaryElementOptions): void {
  if (!(x?.[0] < x?.[1] && Number.isFinite(x[1] - x[0]))) {
    throw new RangeError(`x must be two finite numbers that rise, but is [${x}].`);
  }
  for (const [name, value] of Object.entries({ diffusivity, end })) {
    if (value > 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name} must be finite and above 0, but is ${value}.`);
  }
  for (const [name, value] of Object.entries({ steps, cells })) {
    if (value >= 1 && Number.isInteger(value)) continue;
    throw new RangeError(`${name} must be a whole number from 1, but is ${value}.`);
  }
}
