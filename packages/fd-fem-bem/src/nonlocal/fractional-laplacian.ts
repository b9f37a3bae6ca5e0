import { type Curve, curveAt } from "../curve/curve.ts";
import type { LineField } from "../interval/mesh.ts";
import { transportOf } from "../interval/transport.ts";
import { type Changing, fieldAt, nodalDiffusivity, type Probe, type Space } from "../space.ts";
import { read } from "../time/recorder.ts";
import type { VariedField } from "./algebra/diffusivity-derivative.ts";
import { nonlocalOperators } from "./algebra/operators.ts";
import type { SolverOptions } from "./algebra/solvers.ts";
import { diagonalTerm, type Term } from "./algebra/toeplitz-sum.ts";
import {
  advection,
  divergence,
  type Nodal,
  requireNodal,
  requireValues,
  termsInTime,
} from "./coefficients.ts";
import { elementStencil } from "./element-stencil.ts";
import { isOnWall, Line } from "./line.ts";
import { StableStencil } from "./stable-stencil.ts";

/** The options of `fractionalLaplacian`. */
export interface FractionalLaplacianOptions extends SolverOptions {
  readonly x: readonly [number, number];
  /** One more than the nodes, which are all inside. */
  readonly cells: number;
  /** Of the whole operator, in (0, 2]. */
  readonly order: number;
  /** From −1 to 1: a share (1 + skew)/2 of the jumps go to the right. Default 0. */
  readonly skew?: number;
  /** Default 1. One that varies multiplies the flux. */
  readonly diffusivity?: LineField | Changing<LineField>;
  readonly velocity?: LineField | Changing<LineField>;
  readonly reaction?: LineField | Changing<LineField>;
  /**
   * Default `"differences"`, which is second order away from the ends. `"elements"` are linear, with
   * a consistent mass: first order, without skew, and for a diffusivity that is the same everywhere.
   */
  readonly scheme?: "differences" | "elements";
}

const CONSISTENT_MASS = Float64Array.of(1 / 6, 2 / 3, 1 / 6);

/**
 * K u = diffusivity (−Δ)^(order/2) u + velocity u′ + reaction u, where the operator is the singular
 * integral over the whole line and u is 0 outside the interval. With skew it generates the stable law
 * whose symbol is |k|^order (1 − i skew tan(π order/2) sign k).
 */
export function fractionalLaplacian(options: FractionalLaplacianOptions): Space<LineField> {
  const { order, skew = 0, scheme = "differences", solver } = options;
  const { diffusivity = 1, velocity = 0, reaction = 0 } = options;
  if (scheme !== "differences" && scheme !== "elements") {
    throw new RangeError(`scheme must be "differences" or "elements", but is "${scheme}".`);
  }
  const hasElements = scheme === "elements";
  const stencil = new StableStencil(order, skew);
  const line = new Line("x", options.x, options.cells, hasElements ? 1 : stencil.gap);
  const { nodes, width } = line;
  const size = nodes.length;

  const means = (name: string, field: LineField): Nodal => {
    if (typeof field === "number") return field;
    if (field instanceof Float64Array) return requireNodal(name, field, size).slice();
    const integrals = line.mesh().hatIntegrals(mirrored(line, field));
    return integrals.subarray(1, -1).map((integral) => integral / width);
  };
  const filled = (values: Nodal): Float64Array =>
    typeof values === "number" ? new Float64Array(size).fill(values) : values;

  const fluxTerms = (onFaces: Float64Array): Term[] =>
    divergence(0, stencil.flux(size, width), onFaces.subarray(0, -1), onFaces.subarray(1));
  const diffusion = (field: LineField): Term[] => {
    if (hasElements && (skew !== 0 || typeof field !== "number")) {
      throw new RangeError(
        'The scheme "elements" needs a diffusivity that is a number, and no skew.',
      );
    }
    if (typeof field === "number") {
      const diagonals = hasElements
        ? elementStencil(order, size - 1).map((entry) => entry / width ** order)
        : stencil.diagonals(size - 1, width);
      return [{ axis: 0, diagonals, rows: requireValues("diffusivity", field, 0) }];
    }
    const onFaces =
      field instanceof Float64Array
        ? harmonicMeans(requireNodal("diffusivity", field, size))
        : transportOf(line.mesh(), mirrored(line, field), 0).diffusivity;
    return fluxTerms(onFaces);
  };
  const variedAt = (time: number): VariedField[] => {
    const values = nodalDiffusivity(fieldAt(diffusivity, time));
    return [{ axis: 0, termsOf: (change) => fluxTerms(changeOfMeans(values, change)) }];
  };
  const stiffnessAt = termsInTime<LineField>(
    [diffusivity, diffusion],
    [velocity, (field) => advection(line, means("velocity", field))],
    [reaction, (field) => [diagonalTerm(requireValues("reaction", means("reaction", field)))]],
  );
  const mass = hasElements ? CONSISTENT_MASS : undefined;

  return {
    size,
    coordinates: [nodes],
    loads: [],
    project: (field) =>
      hasElements && !(field instanceof Float64Array)
        ? nodes.map((x) => curveAt(field, x))
        : filled(means("A field", field)),
    integrate(field: LineField): Float64Array {
      if (typeof field === "number") return filled(width * field);
      const values = filled(means("A field", field));
      if (!(mass && field instanceof Float64Array)) return values.map((value) => width * value);
      const beside = (i: number): number => (values[i - 1] ?? 0) + (values[i + 1] ?? 0);
      return values.map((value, i) => width * (mass[1] * value + mass[0] * beside(i)));
    },
    evaluate: (field, point) =>
      field instanceof Float64Array
        ? read(line.interpolation(point[0], 1, false), field)
        : curveAt(field, point[0]),
    probe(point: ArrayLike<number>): Probe {
      if (isOnWall([line], point)) return { indices: [], weights: [], prescribed: 0 };
      if (hasElements) return line.interpolation(point[0], 1, true);
      // What is left of u without its powers at the ends is smooth enough for a cubic.
      const [left, right] = stencil.powers;
      const envelope = (x: number): number => (x - line.from) ** left * (line.to - x) ** right;
      const { indices, weights } = line.interpolation(point[0], 3, false);
      const ratio = (k: number): number => envelope(point[0]) / envelope(nodes[indices[k]]);
      return { indices, weights: Float64Array.from(weights, (weight, k) => weight * ratio(k)) };
    },
    operators: (workspace) =>
      nonlocalOperators(workspace, {
        counts: [size],
        volume: width,
        mass,
        stiffnessAt,
        variedAt,
        solver,
      }),
  };
}

/** The outer hat functions reach past the ends, where a field need not be defined. */
function mirrored({ from, to }: Line, curve: Curve): Curve {
  const value = (x: number): number =>
    curveAt(curve, x < from ? 2 * from - x : x > to ? 2 * to - x : x);
  return typeof curve === "object" ? { value, breaks: curve.breaks } : value;
}

/** On the faces. The outer two take their node's value. */
function harmonicMeans(values: Float64Array): Float64Array {
  requireValues("diffusivity", values, 0);
  return new Float64Array(values.length + 1).map(
    (_, i) => 2 / (1 / (values[i - 1] ?? values[i]) + 1 / (values[i] ?? values[i - 1])),
  );
}

/** What a change at the nodes does to `harmonicMeans`, to first order. */
function changeOfMeans(values: Float64Array, change: Float64Array): Float64Array {
  return new Float64Array(values.length + 1).map((_, face) => {
    const [a, b] = [Math.max(face - 1, 0), Math.min(face, values.length - 1)];
    const share = values[a] === values[b] ? 0.5 : values[b] / (values[a] + values[b]);
    return 2 * (share ** 2 * change[a] + (1 - share) ** 2 * change[b]);
  });
}
