import { expect, test } from "vitest";
import { gasket, graphOf } from "../index.ts";

test.each([0, 1, 5, 9])("visits at level %d pass each vertex once, as it is stored", (level) => {
  const graph = graphOf(gasket(), level);
  for (const _ of ["streamed", "stored"]) {
    const sums = [0, 1].map(() => new Float64Array(graph.vertexCount));
    graph.visitVertices((first, axes) => {
      for (const [a, run] of axes.entries())
        for (const [i, x] of run.entries()) sums[a][first + i] += x;
    });
    const same = graph.coordinates.every((axis, a) => axis.every((x, i) => x === sums[a][i]));
    expect(same).toBe(true);
  }
});
