import { withWorkspace } from "@frac/linalg";
import { fieldAt, type Probe, type Space } from "../../space.ts";
import { read } from "../../time/recorder.ts";
import { type FractalField, sampleCells, sampleVertices } from "../field.ts";
import type { FractalMesh } from "../mesh.ts";
import type { FractalScheme } from "../scheme.ts";
import type { Coefficients } from "../vertex-operators.ts";
import { vertexSpace } from "../vertex-space.ts";
import { VolumeOperators } from "./volume-operators.ts";

/**
 * The unknowns are the means over the cells, in the order of their addresses, and then the values at
 * the set's corners, which have no mass. Riane and David, "The finite volume method on Sierpiński
 * simplices" (2018), here on any post-critically finite set.
 */
export function finiteVolumes(): FractalScheme {
  return { memory: 2, discretize: volumeSpace };
}

function volumeSpace(mesh: FractalMesh, given: Coefficients): Space<FractalField> {
  const { graph, set } = mesh;
  const { cellCount } = graph;
  const { corners } = given;
  const size = cellCount + corners.length;
  const vertices = vertexSpace(mesh, given);
  const isState = (field: FractalField): field is Float64Array =>
    field instanceof Float64Array && field.length === size;
  const project = (field: FractalField): Float64Array =>
    isState(field) ? field.slice() : meansOf(mesh, sampleVertices(graph, field));
  const perCell = (field: FractalField): Float64Array =>
    isState(field) ? field.slice(0, cellCount) : sampleCells(graph, field);
  const cellMasses = mesh.perCell(set.weights);
  const masses = new Float64Array(size);
  if (typeof cellMasses === "number") masses.fill(cellMasses, 0, cellCount);
  else masses.set(cellMasses);
  const volumes = { mesh, given, masses, perCell };

  // A diffusivity at the nodes may be an unknown, and exact derivatives need readings that ignore it.
  const isVaried = isState(fieldAt(given.diffusivity, 0));
  const readThrough = isVaried ? { ...volumes, given: { ...given, diffusivity: 1 } } : volumes;
  const probe = (point: ArrayLike<number>, time: number): Probe => {
    const onVertices = vertices.probe(point, time);
    return withWorkspace((workspace) => {
      const operators = new VolumeOperators(workspace, readThrough);
      operators.setTime(time);
      return { ...operators.throughJunctions(onVertices), prescribed: onVertices.prescribed };
    });
  };
  let centres: Float64Array[] | undefined;
  return {
    size,
    get coordinates(): readonly Float64Array[] {
      centres ??= graph.coordinates.map((axis) => meansOf(mesh, axis));
      return centres;
    },
    loads: corners.map(({ signal }, a) => ({ indices: [cellCount + a], weights: [1], signal })),
    project,
    integrate: (field) => project(field).map((mean, i) => mean * masses[i]),
    evaluate: (field, point) =>
      isState(field) ? read(probe(point, 0), field) : vertices.evaluate(field, point),
    probe,
    operators: (workspace) => new VolumeOperators(workspace, volumes),
  };
}

/** The state of the function that has these vertex values and is harmonic in each cell. */
function meansOf({ graph, structure }: FractalMesh, values: Float64Array): Float64Array {
  const { cells, cellCount } = graph;
  const shares = structure.cornerMasses;
  const state = new Float64Array(cellCount + shares.length);
  for (let cell = 0, at = 0; cell < cellCount; cell++)
    for (const share of shares) state[cell] += share * values[cells[at++]];
  state.set(values.subarray(0, shares.length), cellCount);
  return state;
}
