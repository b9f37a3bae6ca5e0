import { gasket } from "@frac/ifs-graphs";
import { describe, expect, test } from "vitest";
import { expectExactDerivatives, laws } from "../../test/adjoint.ts";
import * as fem from "../index.ts";

const set = gasket();
const corners = [{ value: Math.cos }, { exchange: 1, ambient: 2 }, { flux: 0.5 }];
const points = [set.corners[0], set.corners[1], [0.125, 0]];
const schemes = {
  vertices: undefined,
  finiteVolumes: fem.finiteVolumes(),
  harmonicSplines: fem.harmonicSplines({ depth: 1 }),
  biharmonicSplines: fem.biharmonicSplines({ depth: 1 }),
  graphDifferences: fem.graphDifferences(),
  weightedDifferences: fem.weightedDifferences({ raw: true }),
  edgeElements: fem.edgeElements(),
  triangleElements: fem.triangleElements(),
};

describe.each(Object.entries(schemes))("%s", (name, scheme) => {
  const make = (diffusivity) =>
    fem.fractal({ set, level: 1, scheme, corners, diffusivity, reaction: 0.5 });
  const { size } = make(1);
  const stride = name === "biharmonicSplines" ? 2 : 1;
  const paired = () =>
    fem.caputoLaw([{ order: 1 }, { order: 0.5, weight: make(1).coordinates[0].map(Math.exp) }]);

  test.each(Object.entries({ ...laws, "weights at the nodes": paired }))(
    "%s has an exact tangent and adjoint",
    (lawName, lawOf) => {
      const [end, steps] = [lawName === "explicit Euler" ? 1e-3 : 0.05, 6];
      const law = lawOf(size);
      expectExactDerivatives({ make, diffusivities: size, points, law, end, steps, stride });
    },
  );

  test("refuses to vary a diffusivity that is not given at the nodes", () => {
    const controls = [{ target: "diffusivity", profile: new Float64Array(size) }];
    const run = fem.linearize(make(1), { end: 1, steps: 2, controls, observations: [{ points }] });
    expect(() => run.adjoint([1, 1, 1])).toThrow("at the nodes");
  });
});
