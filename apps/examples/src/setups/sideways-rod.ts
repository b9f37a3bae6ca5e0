// ∂^α u = u″ + f(t) on (0, 1) up to t = 1, from rest, with no flux at x = 0 and u = φ(t) at x = 1:
// the direct problem of "Recover the solute concentration from source measurement and boundary
// data" (2014). Its inverse problem finds u from f and the record at x = 0.
import { caputoLaw, evolve, interval } from "@frac/fd-fem-bem";

type Signal = (time: number) => number;

export interface RodOptions {
  readonly order: number;
  /** φ. */
  readonly farEnd: Signal;
  /** f. Default: the paper's. */
  readonly source?: Signal;
  /** Default 100. */
  readonly cells?: number;
  /** Default 50. */
  readonly steps?: number;
  /** The default, `"copied"`, is the paper's u₀ = u₁. `"mirrored"` is second order. */
  readonly wall?: "copied" | "mirrored";
  /** Default: the paper's `"l1"`. */
  readonly scheme?: "l1" | "bdf2";
}

export function parabolicSource(time: number): number {
  return time * (1 - time);
}

/** φ of Example 1. */
export function smoothEnd(time: number): number {
  return Math.sin(2 * Math.PI * time);
}

/** φ of Example 2: 1 on [0.2, 0.6). The jumps fall on steps, so rounding must not choose the side. */
export function pulsedEnd(time: number): number {
  return time > 0.2 - 1e-12 && time < 0.6 - 1e-12 ? 1 : 0;
}

/** For each place, u after each step. The record leaves t = 0 out. */
export function recordsAt(places: readonly number[], options: RodOptions): Float64Array[] {
  const { order, farEnd, source = parabolicSource, cells = 100, steps = 50 } = options;
  const { wall = "copied", scheme = "l1" } = options;
  // With u₀ = u₁ the rod starts at node 1, which holds a whole cell's mass and source, not half.
  const dropped = wall === "copied" ? 1 : 0;
  const start = dropped / cells;
  const space = interval({
    x: [start, 1],
    cells: cells - dropped,
    left: { flux: (time) => (source(time) * start) / 2 },
    right: { value: farEnd },
  });
  const weight = new Float64Array(space.size).fill(1);
  weight[0] += dropped;
  const times = new Float64Array(steps).map((_, n) => (n + 1) / steps);
  return evolve(space, {
    law: caputoLaw([{ order, weight }], { scheme }),
    source: { profile: 1, signal: source },
    end: 1,
    steps,
    sensors: places.map((x) => ({ point: [Math.max(x, start)], times })),
  }).readings;
}
