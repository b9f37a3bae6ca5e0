import type { Boundary } from "../boundary.ts";
import { remember } from "../interval/interval.ts";
import {
  type Changing,
  fieldAt,
  isChanging,
  nodalDiffusivity,
  type Probe,
  type Space,
} from "../space.ts";
import { nodeIntegrals } from "./cell-rule.ts";
import { derivativeAlong, normalDerivative } from "./derivatives.ts";
import { Edge, SIDES } from "./edge.ts";
import { Grid, type GridOptions, type PlaneField } from "./grid.ts";
import { planeInterpolation } from "./probe.ts";
import type { SideData } from "./side-data.ts";
import { couplingsOf, stencilOf } from "./stencil.ts";
import { stencilOperators } from "./stencil-operators.ts";

type Coefficient = PlaneField | Changing<PlaneField>;

/** The options of `rectangle`. */
export interface RectangleOptions extends GridOptions {
  /** Default 1. */
  readonly diffusivity?: Coefficient;
  /** Along x and along y. */
  readonly velocity?: readonly [Coefficient, Coefficient];
  readonly reaction?: Coefficient;
  readonly left: Boundary<SideData>;
  readonly right: Boundary<SideData>;
  readonly bottom: Boundary<SideData>;
  readonly top: Boundary<SideData>;
}

/**
 * K u = −∇·(diffusivity ∇u) + velocity·∇u + reaction u, by finite volumes around even nodes. At a
 * corner a value wins over any other condition, and two values give their mean.
 */
export function rectangle(options: RectangleOptions): Space<PlaneField> {
  const { diffusivity = 1, velocity = [0, 0], reaction = 0 } = options;
  if (!Array.isArray(velocity) || velocity.length !== 2) {
    throw new TypeError(`velocity must be a pair, along x and along y, but is ${velocity}.`);
  }
  const grid = new Grid(options);
  const edges = SIDES.map((name, side) => new Edge(grid, side, options[name], velocity[side >> 1]));
  const holders = new Map<number, number>();
  for (const edge of edges) {
    for (const node of edge.fixed ? edge.nodes : [])
      holders.set(node, 1 + (holders.get(node) ?? 0));
  }
  const fixed = [...holders.keys()];
  const sharesOf = (edge: Edge): Float64Array =>
    Float64Array.from(edge.nodes, (node) =>
      holders.has(node) ? Number(edge.fixed) / (holders.get(node) ?? 1) : 1,
    );

  const flowChanges = [diffusivity, ...velocity].some(isChanging);
  const flowAt = remember(flowChanges, (time): [PlaneField, PlaneField[]] => [
    fieldAt(diffusivity, time),
    velocity.map((part: Coefficient) => fieldAt(part, time)),
  ]);
  const couplingsAt = remember(flowChanges, (time) => couplingsOf(grid, ...flowAt(time), fixed));
  const sinkAt = remember(isChanging(reaction), (time) =>
    nodeIntegrals(grid, fieldAt(reaction, time)),
  );
  const stencilAt = remember(
    flowChanges || isChanging(reaction) || edges.some((edge) => edge.changes),
    (time) => stencilOf(couplingsAt(time), sinkAt(time), edges, fixed, time),
  );
  const derivativesAt = remember(flowChanges, (time) => {
    const [own, flows] = flowAt(time);
    return flows.map((flow, axis) =>
      derivativeAlong(grid, axis, nodalDiffusivity(own), flow, fixed),
    );
  });
  const requireInside = (point: ArrayLike<number>): number[] => {
    const [at, ranges] = [Array.from(point), [options.x, options.y]];
    if (at.length === 2 && ranges.every(([from, to], a) => at[a] >= from && at[a] <= to)) return at;
    const box = ranges.map((range) => `[${range.join(", ")}]`).join(" × ");
    throw new RangeError(`The point [${at}] is not in the rectangle ${box}.`);
  };

  const [x, y] = grid.meshes.map(({ nodes }) => nodes);
  return {
    size: grid.size,
    coordinates: [grid.tabulate((i) => x[i]), grid.tabulate((_, j) => y[j])],
    loads: edges.flatMap((edge) => edge.loads(sharesOf(edge))),
    project: (field) =>
      grid.averages(field)
        ? nodeIntegrals(grid, field).map((mass, node) => mass / grid.volumes[node])
        : grid.atNodes(field),
    integrate(field: PlaneField): Float64Array {
      const load = nodeIntegrals(grid, field);
      for (const node of fixed) load[node] = 0;
      return load;
    },
    evaluate: (field, point) => grid.valueAt(field, point[0], point[1]),
    probe(point: ArrayLike<number>, time: number): Probe {
      const at = requireInside(point);
      const holding = edges.filter((edge) => edge.fixed && at[edge.axis] === edge.level);
      const prescribed = (t: number): number =>
        holding.reduce((sum, edge) => sum + edge.signalAt(at[0], at[1], t), 0) / holding.length;
      const [own, flows] = flowAt(time);
      // Values at the nodes have no jump inside a cell, and may be what is being fitted.
      const row =
        own instanceof Float64Array
          ? planeInterpolation(grid, 1, [0, 0], at)
          : planeInterpolation(grid, own, flows, at);
      return holding.length > 0 ? { ...row, prescribed } : row;
    },
    normalDerivative: (point) => normalDerivative(grid, edges, requireInside(point)),
    operators: (workspace) =>
      stencilOperators(workspace, grid, edges, fixed, stencilAt, derivativesAt),
  };
}
