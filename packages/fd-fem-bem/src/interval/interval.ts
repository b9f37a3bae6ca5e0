import { type Boundary, type Side, sideOf } from "../boundary.ts";
import { curveAt } from "../curve/curve.ts";
import {
  type Changing,
  fieldAt,
  isChanging,
  nodalDiffusivity,
  type Operators,
  type Probe,
  type Space,
  type SparseVector,
} from "../space.ts";
import { type LineField, Mesh } from "./mesh.ts";
import { interpolation } from "./probe.ts";
import {
  diffusivityDerivative,
  stableDiffusivity,
  type Transport,
  transportOf,
} from "./transport.ts";
import { type Stiffness, tridiagonalOperators } from "./tridiagonal-operators.ts";

/** The options of `interval`. */
export interface IntervalOptions {
  readonly x: readonly [number, number];
  readonly cells: number;
  /** Default 1. */
  readonly diffusivity?: LineField | Changing<LineField>;
  readonly velocity?: LineField | Changing<LineField>;
  readonly reaction?: LineField | Changing<LineField>;
  readonly left: Boundary;
  readonly right: Boundary;
}

interface End extends Side {
  readonly node: number;
}

/** K u = −(diffusivity u′)′ + velocity u′ + reaction u, by finite volumes around even nodes. */
export function interval(options: IntervalOptions): Space<LineField> {
  return lineSpace(new Mesh(options.x, options.cells), options);
}

/** The same on any line of cells, whose cross-section may vary. */
export function lineSpace(
  mesh: Mesh,
  options: Omit<IntervalOptions, "x" | "cells">,
): Space<LineField> {
  const { diffusivity = 1, velocity = 0, reaction = 0 } = options;
  const { nodes, cells } = mesh;
  const ends = (["left", "right"] as const).map((name): End => {
    const [node, sign] = name === "left" ? [0, 1] : [cells, -1];
    const inward = (time: number): number =>
      sign * mesh.valueAt(fieldAt(velocity, time), nodes[node]);
    return { node, ...sideOf(name, options[name], isChanging(velocity) ? inward : inward(0)) };
  });
  const freeRows = (values: Float64Array): Float64Array => {
    for (const end of ends) if (end.fixed) values[end.node] = 0;
    return values;
  };

  const flowChanges = isChanging(diffusivity) || isChanging(velocity);
  const transportAt = remember(flowChanges, (time) =>
    transportOf(mesh, fieldAt(diffusivity, time), fieldAt(velocity, time)),
  );
  const sinkAt = remember(isChanging(reaction), (time) =>
    mesh.hatIntegrals(fieldAt(reaction, time)),
  );
  const stiffnessChanges =
    flowChanges || isChanging(reaction) || ends.some((end) => typeof end.conductance !== "number");
  const masses = freeRows(mesh.volumes.slice());
  const stiffnessAt = remember(stiffnessChanges, (time) =>
    assemble(mesh, transportAt(time), sinkAt(time), ends, time),
  );
  const plainTransport = remember(false, () => transportOf(mesh, 1, 0)).bind(null, 0);
  const derivativeAt = remember(flowChanges, (time) => {
    const held = ends.filter(({ fixed }) => fixed).map(({ node }) => node);
    return diffusivityDerivative(
      mesh,
      nodalDiffusivity(fieldAt(diffusivity, time)),
      transportAt(time),
      held,
    );
  });

  return {
    size: cells + 1,
    coordinates: [nodes],
    line: { masses, stiffnessChanges, stiffnessAt },
    loads: ends.map(({ node, fixed, signal }) => ({
      indices: [node],
      weights: [fixed ? 1 : mesh.geometry.section(nodes[node])],
      signal,
    })),
    project: (field) => mesh.hatMeans(field),
    integrate: (field) => freeRows(mesh.hatIntegrals(field)),
    evaluate: (field, point) => mesh.valueAt(field, point[0]),
    probe(point: ArrayLike<number>, time: number): Probe {
      const x = point[0];
      if (point.length !== 1 || !(x >= nodes[0] && x <= nodes[cells])) {
        const range = `[${nodes[0]}, ${nodes[cells]}]`;
        throw new RangeError(`The point [${Array.from(point)}] is not in the interval ${range}.`);
      }
      const prescribed = ends.find((end) => end.fixed && nodes[end.node] === x)?.signal;
      const own = fieldAt(diffusivity, time);
      // Values at the nodes have no jump inside a cell, and may be what is being fitted.
      const row =
        own instanceof Float64Array
          ? interpolation(mesh, plainTransport(), 1, x)
          : interpolation(mesh, transportAt(time), own, x);
      return { ...row, prescribed };
    },
    normalDerivative(point: ArrayLike<number>): SparseVector {
      const node = [0, cells].find((end) => nodes[end] === point[0]);
      if (node === undefined || cells < 2)
        throw new RangeError(`The point ${point[0]} is not an end of two cells or more.`);
      const indices = [0, 1, 2].map((k) => (node ? node - k : k));
      const [near, far] = [1, 2].map((k) => Math.abs(nodes[indices[k]] - nodes[node]));
      return {
        indices,
        weights: [1 / near + 1 / far, -far / near / (far - near), near / far / (far - near)],
      };
    },
    operators(workspace): Operators {
      const operators = tridiagonalOperators(workspace, masses, stiffnessAt);
      let now = 0;
      return {
        ...operators,
        setTime(time: number): boolean {
          now = time;
          return operators.setTime(time);
        },
        diffusivity: () => derivativeAt(now),
      };
    },
  };
}

function assemble(
  mesh: Mesh,
  { diffusivity, velocity }: Transport,
  sink: Float64Array,
  ends: readonly End[],
  time: number,
): Stiffness {
  const { cells, nodes, geometry } = mesh;
  const lower = new Float64Array(cells);
  const upper = new Float64Array(cells);
  const diagonal = sink.slice();
  for (let cell = 0; cell < cells; cell++) {
    const [width, area] = [mesh.widthOf(cell), geometry.areas[cell]];
    const conductance = stableDiffusivity(diffusivity[cell], velocity[cell], width) / width;
    lower[cell] = area * (-conductance - velocity[cell] / 2);
    upper[cell] = area * (-conductance + velocity[cell] / 2);
    diagonal[cell] -= upper[cell];
    diagonal[cell + 1] -= lower[cell];
  }

  let floating = sink.every((value) => value === 0);
  for (const { node, fixed, conductance } of ends) {
    const exchange = curveAt(conductance, time);
    if (!(exchange >= 0)) throw new RangeError(`exchange must be 0 or more, but is ${exchange}.`);
    diagonal[node] = fixed ? 1 : diagonal[node] + exchange * geometry.section(nodes[node]);
    if (fixed && node === 0) upper[0] = 0;
    else if (fixed) lower[cells - 1] = 0;
    if (fixed || exchange > 0) floating = false;
  }
  return { lower, diagonal, upper, floating };
}

/** Computes once, or, if the result changes with time, once for each new time. */
export function remember<Value>(
  changes: boolean,
  compute: (time: number) => Value,
): (time: number) => Value {
  let last: { time: number; value: Value } | undefined;
  return (time) => {
    if (!last || (changes && time !== last.time)) last = { time, value: compute(time) };
    return last.value;
  };
}
