import { type Curve, curveAt } from "../curve/curve.ts";
import { remember } from "../interval/interval.ts";
import {
  type Changing,
  fieldAt,
  isChanging,
  type Load,
  type Probe,
  type Space,
  type SparseVector,
} from "../space.ts";
import { read } from "../time/recorder.ts";
import { Assembly, type TensorField } from "./assembly.ts";
import { type BoundaryPart, conditionsOf } from "./conditions.ts";
import { diffusivityDerivative } from "./diffusivity-derivative.ts";
import { Locator } from "./locator.ts";
import { type ElementMesh, Geometry } from "./mesh.ts";
import { normalDerivative } from "./normal-derivative.ts";
import { type ElementField, requireField, Simplices } from "./simplices.ts";
import { SparseOperators } from "./sparse-operators.ts";

/** The options of `linearElements`. */
export interface LinearElementOptions {
  readonly mesh: ElementMesh;
  /** Default 1. */
  readonly diffusivity?: ElementField | TensorField | Changing<ElementField | TensorField>;
  readonly reaction?: ElementField | Changing<ElementField>;
  /** One condition for all of it, or a list of parts that covers it. */
  readonly boundary: BoundaryPart | readonly BoundaryPart[];
  /** Default `"consistent"`. Lumping takes the reaction and the exchange along with the mass. */
  readonly mass?: "consistent" | "lumped";
}

/** K u = −∇·(diffusivity ∇u) + reaction u, by continuous linear elements on segments or triangles. */
export function linearElements(options: LinearElementOptions): Space<ElementField> {
  const { diffusivity = 1, reaction = 0, mass = "consistent" } = options;
  if (mass !== "consistent" && mass !== "lumped") {
    throw new RangeError(`mass must be "consistent" or "lumped", but is "${mass}".`);
  }
  const geometry = new Geometry(options.mesh);
  const { size, coordinates, dimension } = geometry;
  const [x, y] = coordinates;
  const cells = new Simplices(coordinates, geometry.cells, dimension + 1, geometry.measures);
  const conditions = conditionsOf(geometry, options.boundary);
  const { fixed, loads } = conditions;
  const lumped = mass === "lumped";
  const assembly = new Assembly(geometry, cells, conditions, { diffusivity, reaction, lumped });
  const locator = new Locator(geometry);
  const derivativeAt = remember(isChanging(diffusivity), (time) =>
    diffusivityDerivative(geometry, fixed, fieldAt(diffusivity, time)),
  );
  return {
    size,
    coordinates,
    loads,
    project(field: ElementField): Float64Array {
      requireField("A field", field, size);
      if (typeof field === "object") return field.slice();
      return x.map((place, i) => (typeof field === "number" ? field : field(place, y ? y[i] : 0)));
    },
    integrate(field: ElementField): Float64Array {
      const load = new Float64Array(size);
      cells.addHatIntegrals(cells.sample("source", field), load);
      for (let i = 0; i < size; i++) if (fixed[i]) load[i] = 0;
      return load;
    },
    evaluate(field: ElementField, point: ArrayLike<number>): number {
      requireField("A field", field, size);
      if (typeof field === "object") return read(locator.hatsAt(point), field);
      return typeof field === "number" ? field : field(point[0], point[1] ?? 0);
    },
    probe(point: ArrayLike<number>): Probe {
      const hats = locator.hatsAt(point);
      const isFixed = Array.from(hats.indices).every((node) => fixed[node]);
      return isFixed ? { ...hats, prescribed: signalAt(hats, loads) } : hats;
    },
    normalDerivative: (point) =>
      normalDerivative(geometry, Array.from(locator.hatsAt(point).indices), point),
    operators: (workspace) => new SparseOperators(workspace, assembly, derivativeAt),
  };
}

/** What the loads prescribe between some prescribed nodes. */
function signalAt(hats: SparseVector, loads: readonly Load[]): Curve {
  const terms = Array.from(hats.indices).flatMap((node, k) =>
    loads.flatMap(({ indices, weights, signal }) => {
      const slot = Array.prototype.indexOf.call(indices, node);
      return slot < 0 ? [] : [{ weight: hats.weights[k] * weights[slot], signal }];
    }),
  );
  return (time) =>
    terms.reduce((sum, { weight, signal }) => sum + weight * curveAt(signal, time), 0);
}
