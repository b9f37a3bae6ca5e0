import type { Probe, Space } from "../space.ts";
import { read } from "../time/recorder.ts";
import { type FractalField, fieldAtPoint, sampleVertices } from "./field.ts";
import type { FractalMesh } from "./mesh.ts";
import { type Coefficients, VertexOperators } from "./vertex-operators.ts";

/** Values at the vertices, with the exact renormalisation and the mass lumped. */
export function vertexSpace(mesh: FractalMesh, given: Coefficients): Space<FractalField> {
  const { graph } = mesh;
  const { corners } = given;
  return {
    size: graph.vertexCount,
    get coordinates(): readonly Float64Array[] {
      return graph.coordinates;
    },
    loads: corners.map(({ signal }, a) => ({ indices: [a], weights: [1], signal })),
    project: (field) => sampleVertices(graph, field),
    integrate(field: FractalField): Float64Array {
      const load = sampleVertices(graph, field, undefined, mesh.masses);
      for (const [a, { fixed }] of corners.entries()) if (fixed) load[a] = 0;
      return load;
    },
    evaluate(field: FractalField, point: ArrayLike<number>): number {
      const location = mesh.locate(point);
      return field instanceof Float64Array
        ? read(mesh.interpolation(location), field)
        : fieldAtPoint(field, location.point);
    },
    probe(point: ArrayLike<number>): Probe {
      const location = mesh.locate(point);
      const side = location.address.length === 0 ? corners[location.corner] : undefined;
      return { ...mesh.interpolation(location), prescribed: side?.fixed ? side.signal : undefined };
    },
    operators: (workspace) => new VertexOperators(workspace, mesh, given),
  };
}
