import type { Couplings } from "@frac/linalg/internal";
import { stableDiffusivity } from "../interval/transport.ts";
import { edgeIntegrals } from "./cell-rule.ts";
import type { Edge } from "./edge.ts";
import type { Grid, PlaneField } from "./grid.ts";

/** K as its parts along x and y. The rows of prescribed nodes are 0 here. */
export interface Stencil {
  readonly couplings: readonly [Couplings, Couplings];
  readonly diagonals: readonly Float64Array[];
  /** Whether every row sums to zero, so that K alone leaves a constant free. */
  readonly floating: boolean;
}

/** Along each edge, the scheme of the interval, times the width of the edge's face. */
export function couplingsOf(
  grid: Grid,
  diffusivity: PlaneField,
  velocity: readonly PlaneField[],
  fixed: readonly number[],
): [Couplings, Couplings] {
  const spreads = edgeIntegrals(grid, diffusivity, (value) => {
    if (value >= 0) return 1 / Math.abs(value);
    throw new RangeError(`diffusivity must be 0 or more, but is ${value}.`);
  });
  const along = (axis: number): Couplings => {
    const [{ width }, stride] = [grid.meshes[axis], grid.strides[axis]];
    const [before, after] = [new Float64Array(grid.size), new Float64Array(grid.size)];
    const flows = velocity[axis] === 0 ? undefined : edgeIntegrals(grid, velocity[axis], Number);
    for (let node = 0; node + stride < grid.size; node++) {
      const flow = flows ? flows[axis][node] : 0;
      const conductance = stableDiffusivity(Math.max(spreads[axis][node], 0), flow, width) / width;
      after[node] = flow / 2 - conductance;
      before[node + stride] = -flow / 2 - conductance;
    }
    for (const node of fixed) before[node] = after[node] = 0;
    return { before, after };
  };
  return [along(0), along(1)];
}

/** Each direction takes half of the reaction, and the exchange through the sides that it meets. */
export function stencilOf(
  couplings: readonly [Couplings, Couplings],
  sink: Float64Array,
  edges: readonly Edge[],
  fixed: readonly number[],
  time: number,
): Stencil {
  const diagonals = couplings.map(({ before, after }) => {
    const diagonal = new Float64Array(sink.length);
    for (let n = 0; n < sink.length; n++) diagonal[n] = sink[n] / 2 - before[n] - after[n];
    return diagonal;
  });
  let floating = fixed.length === 0 && sink.every((value) => value === 0);
  for (const edge of edges) {
    for (const [k, conductance] of edge.conductancesAt(time).entries()) {
      diagonals[edge.axis][edge.nodes[k]] += conductance;
      if (conductance > 0) floating = false;
    }
  }
  for (const diagonal of diagonals) for (const node of fixed) diagonal[node] = 0;
  return { couplings, diagonals, floating };
}
