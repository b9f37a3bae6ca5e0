import { harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import {
  type DiffusivityDerivative,
  fieldAt,
  isChanging,
  nodalDiffusivity,
  type Space,
} from "../../space.ts";
import { cellDiffusivity, meanEnergies } from "../cell-diffusivity.ts";
import { addTerms, CellOperators, type CellSystem, type CellTerm } from "../cell-operators.ts";
import { type FractalField, sampleCells, sampleVertices } from "../field.ts";
import type { FractalMesh } from "../mesh.ts";
import type { FractalScheme } from "../scheme.ts";
import type { Coefficients } from "../vertex-operators.ts";
import { vertexSpace } from "../vertex-space.ts";

/**
 * The options of `edgeElements`, `graphDifferences`, `triangleElements` and
 * `weightedDifferences`.
 */
export interface RenormalizedOptions {
  /**
   * Keep the plain graph, length or area, so that the Laplacian is off by a factor: 3/2 or 3 on the
   * gasket. By default the energy is the harmonic structure's and the total mass is 1.
   */
  readonly raw?: boolean;
  /** The factor on the stiffness for each level. Default: the exact one. */
  readonly constant?: number;
}

/** A scheme cⁿ A u = b, where A and b are those of an ordinary graph or mesh of level n. */
export interface RenormalizedScheme extends FractalScheme {
  /** The c with which the scheme converges. Throws if the set's pieces need different ones. */
  exactConstant(set: SelfSimilarSet): number;
  /** @internal */
  withConstant(constant: number): RenormalizedScheme;
}

interface Stencil {
  readonly stiffness: readonly number[];
  /** A table, or lumped: the cell's measure shared by its corners, or the same at every vertex. */
  readonly mass: readonly number[] | "shared" | "even";
  /** The scheme's constant over the energy's, for a piece of this scale and measure. */
  gain(scale: number, weight: number): number;
}

export function renormalized(
  options: RenormalizedOptions | undefined,
  stencilOf: (set: SelfSimilarSet) => Stencil,
): RenormalizedScheme {
  const { raw = false, constant } = options ?? {};
  if (constant !== undefined && !(constant > 0 && constant < Infinity)) {
    throw new RangeError(`constant must be above 0, but is ${constant}.`);
  }
  const exactConstant = (set: SelfSimilarSet): number => {
    const { gain } = stencilOf(set);
    const each = harmonicStructure(set).renormalization.map(
      (factor, i) => factor * gain(set.maps[i].scale, set.weights[i]),
    );
    if (areAlike(each)) return each[0];
    const listed = Array.from(each, (value) => +value.toPrecision(6)).join(", ");
    throw new RangeError(`No one constant serves this set: its pieces need ${listed}.`);
  };
  return {
    memory: 2,
    exactConstant,
    withConstant: (own) => renormalized({ raw, constant: own }, stencilOf),
    discretize(mesh: FractalMesh, given: Coefficients): Space<FractalField> {
      const { stiffness, mass } = stencilOf(mesh.set);
      // Both sides are scaled to the set's own measure, so that a flux keeps its meaning.
      const excess =
        constant === undefined ? 1 : (constant / exactConstant(mesh.set)) ** mesh.level;
      const energy = Array.from(raw ? stiffness : mesh.structure.energy, (entry) => excess * entry);
      return spaceOf(mesh, given, energy, massOf(mesh, mass, raw));
    },
  };
}

function areAlike(values: Float64Array): boolean {
  return values.every((value) => Math.abs(value / values[0] - 1) < 1e-9);
}

function massOf(mesh: FractalMesh, mass: Stencil["mass"], raw: boolean): CellTerm[] {
  const { set, graph } = mesh;
  const measures = mesh.perCell(set.weights);
  if (typeof mass !== "string") {
    const total = raw ? 1 : mass.reduce((sum, entry) => sum + entry, 0);
    return [{ table: mass.map((entry) => entry / total), weights: measures }];
  }
  const count = set.corners.length;
  const shares = mass === "even" ? evenShares(mesh, raw) : undefined;
  return set.corners.map((_, corner) => ({
    corner,
    table: new Float64Array(count ** 2).map((_, k) => Number(k === corner * (count + 1)) / count),
    weights: shares ? times(measures, atCorner(graph.cells, count, corner, shares)) : measures,
  }));
}

/** For each vertex, the factor that turns its shared mass into the even one. */
function evenShares({ set, graph, structure }: FractalMesh, raw: boolean): Float64Array {
  if (!areAlike(set.weights)) {
    throw new RangeError(
      `Graph differences need pieces of equal measure, but they have [${set.weights}]; take weighted differences.`,
    );
  }
  const { boundary, interior, children } = structure.gluing;
  const verticesPerCell = interior / (children - 1);
  const degrees = new Float64Array(graph.vertexCount);
  for (const vertex of graph.cells) degrees[vertex]++;
  // The set's corners keep their share, or a flux there would be only first order.
  return degrees.map(
    (degree, i) =>
      (i < boundary ? 1 : boundary / (degree * verticesPerCell)) * (raw ? verticesPerCell : 1),
  );
}

function spaceOf(
  mesh: FractalMesh,
  given: Coefficients,
  energy: readonly number[],
  mass: readonly CellTerm[],
): Space<FractalField> {
  const { graph, structure, level } = mesh;
  const { corners, diffusivity, reaction } = given;
  const sinksOf = (rate: FractalField): CellTerm[] => {
    const values = typeof rate === "number" ? rate : sampleVertices(graph, rate);
    return mass.map(({ table, weights, corner }) => {
      if (typeof values === "number") return { table, weights: times(weights, values) };
      const rates =
        corner === undefined
          ? sampleCells(graph, values)
          : atCorner(graph.cells, corners.length, corner, values);
      return { table, weights: times(weights, rates) };
    });
  };
  const stiffnessAt = (time: number): CellTerm[] => {
    const [field, rate] = [fieldAt(diffusivity, time), fieldAt(reaction, time)];
    const values = typeof field === "number" ? field : sampleCells(graph, field);
    for (const value of typeof values === "number" ? [values] : values) {
      if (!(value >= 0 && value < Infinity))
        throw new RangeError(`diffusivity must be 0 or more, but is ${value}.`);
    }
    const weights = times(mesh.perCell(structure.renormalization), values);
    return [{ table: energy, weights }, ...(rate === 0 ? [] : sinksOf(rate))];
  };
  const changes = isChanging(diffusivity) || isChanging(reaction);
  const system: CellSystem = {
    pattern: structure.gluing,
    level,
    mass,
    stiffnessAt,
    changes,
    corners,
    diffusivity(fixed): DiffusivityDerivative {
      nodalDiffusivity(fieldAt(diffusivity, 0));
      return cellDiffusivity(mesh, meanEnergies(mesh, energy), fixed);
    },
  };
  return {
    ...vertexSpace(mesh, given),
    integrate(field: FractalField): Float64Array {
      const load = new Float64Array(graph.vertexCount);
      addTerms(mass, graph.cells, 1, sampleVertices(graph, field), load);
      return load.map((entry, i) => (corners[i]?.fixed ? 0 : entry));
    },
    operators: (workspace) => new CellOperators(workspace, system),
  };
}

function atCorner(
  cells: Int32Array,
  count: number,
  corner: number,
  values: Float64Array,
): Float64Array {
  return new Float64Array(cells.length / count).map((_, c) => values[cells[c * count + corner]]);
}

function times(first: CellTerm["weights"], second: CellTerm["weights"]): CellTerm["weights"] {
  if (typeof first !== "number")
    return first.map((entry, c) => entry * (typeof second === "number" ? second : second[c]));
  return typeof second === "number" ? first * second : times(second, first);
}
