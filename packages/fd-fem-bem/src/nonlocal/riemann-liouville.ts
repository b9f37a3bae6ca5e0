import { curveAt } from "../curve/curve.ts";
import type { LineField } from "../interval/mesh.ts";
import {
  type Changing,
  fieldAt,
  nodalFields,
  type Probe,
  type Space,
  type SparseVector,
} from "../space.ts";
import { read } from "../time/recorder.ts";
import type { VariedField } from "./algebra/diffusivity-derivative.ts";
import { nonlocalOperators } from "./algebra/operators.ts";
import type { SolverOptions } from "./algebra/solvers.ts";
import { diagonalTerm, type Term } from "./algebra/toeplitz-sum.ts";
import {
  advection,
  mapNodal,
  type Nodal,
  requireNodal,
  requireValues,
  termsInTime,
} from "./coefficients.ts";
import { type GrunwaldOptions, grunwaldTerms, type Sampled } from "./grunwald-terms.ts";
import { isOnWall, Line } from "./line.ts";

/** A function of x and y, or its values at the nodes, with x running fastest. */
export type LatticeField = number | ((x: number, y: number) => number) | Float64Array;

/** One axis, and the derivatives along it. */
export interface FractionalAxis<Field> {
  readonly range: readonly [number, number];
  /** One more than the nodes, which are all inside. */
  readonly cells: number;
  /** Of the whole operator, in (1, 2]. */
  readonly order: number;
  /** The coefficient of the derivative that integrates from the lower end. Default 0. */
  readonly left?: Field | Changing<Field>;
  /** That of the one from the upper end. Default 0. */
  readonly right?: Field | Changing<Field>;
}

/** The options of `riemannLiouvilleInterval`. */
export interface RiemannLiouvilleIntervalOptions extends GrunwaldOptions, SolverOptions {
  readonly x: FractionalAxis<LineField>;
  readonly velocity?: LineField | Changing<LineField>;
  readonly reaction?: LineField | Changing<LineField>;
}

/** The options of `riemannLiouvilleRectangle`. */
export interface RiemannLiouvilleRectangleOptions extends GrunwaldOptions, SolverOptions {
  readonly x: FractionalAxis<LatticeField>;
  readonly y: FractionalAxis<LatticeField>;
  readonly reaction?: LatticeField | Changing<LatticeField>;
}

/**
 * K u = −∂(left L^(order − 1) u − right R^(order − 1) u) + velocity u′ + reaction u, with the left and
 * right derivatives of Riemann and Liouville, and u = 0 at the ends. Fields are taken at the nodes.
 */
export function riemannLiouvilleInterval(
  options: RiemannLiouvilleIntervalOptions,
): Space<LineField> {
  return latticeSpace<LineField>([options.x], options, options.velocity);
}

/** The same along x and along y, with u = 0 on the boundary. It splits, for `adiLaw` and `splitEuler`. */
export function riemannLiouvilleRectangle(
  options: RiemannLiouvilleRectangleOptions,
): Space<LatticeField> {
  return latticeSpace<LatticeField>([options.x, options.y], options);
}

type AnyField = LineField | LatticeField;

function latticeSpace<Field extends AnyField>(
  axes: readonly FractionalAxis<Field>[],
  options: GrunwaldOptions & SolverOptions & { readonly reaction?: Field | Changing<Field> },
  velocity?: Field | Changing<Field>,
): Space<Field> {
  const lines = axes.map(({ range, cells, order }, axis) => {
    if (!(order > 1 && order <= 2)) {
      throw new RangeError(`${"xy"[axis]}.order must be above 1 and at most 2, but is ${order}.`);
    }
    return new Line(`${"xy"[axis]}.range`, range, cells);
  });
  const counts = lines.map(({ nodes }) => nodes.length);
  const size = counts.reduce((product, count) => product * count);
  const volume = lines.reduce((product, { width }) => product * width, 1);
  const strides = [1, counts[0]];
  const placeOf = (node: number, axis: number): number =>
    Math.floor(node / strides[axis]) % counts[axis];
  const coordinates = lines.map(({ nodes }, axis) =>
    new Float64Array(size).map((_, node) => nodes[placeOf(node, axis)]),
  );

  /** Nodal values, moved along an axis. Towards a wall, the slope from the other side carries on. */
  const moved = (values: Float64Array, axis: number, offset: number): Float64Array =>
    values.map((value, node) => {
      if (offset === 0 || counts[axis] === 1) return value;
      const [place, way] = [placeOf(node, axis), Math.sign(offset)];
      const reach = place + way < 0 || place + way >= counts[axis] ? -way : way;
      return value + offset * ((values[node + reach * strides[axis]] - value) / reach);
    });
  const sample = (name: string, field: AnyField, axis = 0, offset = 0): Nodal => {
    if (typeof field === "number") return field;
    if (field instanceof Float64Array) {
      const values = moved(requireNodal(name, field, size), axis, offset);
      return offset === 0 ? values : values.map((value) => Math.max(0, value));
    }
    const [dx, dy] = [0, 1].map((each) => (each === axis ? offset * lines[axis].width : 0));
    const [xs, ys] = coordinates;
    return xs.map((x, node) => valueAt(field, x + dx, ys ? ys[node] + dy : 0));
  };
  const project = (field: AnyField): Float64Array => {
    const values = sample("A field", field);
    return typeof values === "number" ? new Float64Array(size).fill(values) : values;
  };
  const interpolation = (
    point: ArrayLike<number>,
    degree: number,
    walls: boolean,
  ): SparseVector => {
    const [alongX, alongY = { indices: [0], weights: [1] }] = lines.map((line, axis) =>
      line.interpolation(point[axis], degree, walls),
    );
    const pairs = (key: keyof SparseVector, join: (x: number, y: number) => number): number[] =>
      Array.from(alongY[key]).flatMap((y) => Array.from(alongX[key], (x) => join(x, y)));
    return {
      indices: pairs("indices", (i, j) => i + j * counts[0]),
      weights: pairs("weights", (a, b) => a * b),
    };
  };

  const sides = axes.flatMap((given, axis) =>
    (["left", "right"] as const).map((side) => ({
      axis,
      name: `${"xy"[axis]}.${side}`,
      coefficient: given[side] ?? 0,
      termsOf: (sampled: Sampled): Term[] =>
        grunwaldTerms({ axis, line: lines[axis], order: given.order }, side, sampled, options),
    })),
  );
  const derivatives = sides.map(({ axis, name, coefficient, termsOf }) => {
    const termsOfField = (field: AnyField): Term[] =>
      termsOf((offset) => requireValues(name, sample(name, field, axis, offset), 0));
    return [coefficient, termsOfField] as const;
  });
  const variedAt = (time: number): VariedField[] =>
    nodalFields(
      sides.map((side) => ({ ...side, field: fieldAt<AnyField>(side.coefficient, time) })),
    ).map(({ axis, field, termsOf }) => ({
      axis,
      termsOf: (change) =>
        termsOf((offset) => {
          // A value that was cut off at 0 does not follow a change.
          const uncut = moved(field, axis, offset);
          return moved(change, axis, offset).map((value, node) => (uncut[node] < 0 ? 0 : value));
        }),
    }));
  const sinks = (field: AnyField): Term[] => {
    const rates = requireValues("reaction", sample("reaction", field));
    const share = mapNodal(rates, (rate) => rate / lines.length);
    return lines.map((_, axis) => diagonalTerm(share, axis));
  };
  const stiffnessAt = termsInTime<AnyField>(
    ...derivatives,
    [velocity ?? 0, (field) => advection(lines[0], sample("velocity", field))],
    [options.reaction ?? 0, sinks],
  );

  return {
    size,
    coordinates,
    loads: [],
    project,
    integrate: (field) => project(field).map((value) => volume * value),
    evaluate: (field: AnyField, point) =>
      field instanceof Float64Array
        ? read(interpolation(point, 1, false), field)
        : valueAt(field, point[0], point[1]),
    probe: (point): Probe =>
      isOnWall(lines, point)
        ? { indices: [], weights: [], prescribed: 0 }
        : interpolation(point, 3, true),
    operators: (workspace) =>
      nonlocalOperators(workspace, {
        counts,
        volume,
        stiffnessAt,
        variedAt,
        solver: options.solver,
      }),
  };
}

function valueAt(field: Exclude<AnyField, Float64Array>, x: number, y: number): number {
  return typeof field === "function" ? field(x, y) : curveAt(field, x);
}
