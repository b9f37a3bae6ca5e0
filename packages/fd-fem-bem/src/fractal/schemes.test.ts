import { gasket, pentagasket, selfSimilarSet, vicsek } from "@frac/ifs-graphs";
import { dot, withWorkspace } from "@frac/linalg";
import { describe, expect, test } from "vitest";
import {
  caputoLaw,
  edgeElements,
  evolve,
  finiteVolumes,
  fractal,
  graphDifferences,
  solveSteady,
  triangleElements,
  weightedDifferences,
} from "../index.ts";

const anyMeasure = [weightedDifferences, edgeElements, finiteVolumes].map((f) => [f.name, f()]);
const anySet = [...anyMeasure, ["graphDifferences", graphDifferences()]];
const mixed = (set) =>
  set.corners.map((_, a) => [{ value: 1 }, { exchange: 2, ambient: 3 }][a] ?? { flux: 0.5 });
const varying = { diffusivity: (x, y) => 1 + x * y, reaction: (x) => 2 + x };

test.each(anyMeasure)("%s solves on an interval of unequal pieces", (_, scheme) => {
  const maps = [{ scale: 0.4 }, { scale: 0.6, shift: [0.4] }];
  const set = selfSimilarSet({ corners: [[0], [1]], maps });
  // u = exp(x) solves −(eˣ u′)′ + 2eˣ u = 0.
  const corners = [{ flux: -1 }, { exchange: Math.E, ambient: 2 * Math.E }];
  const coefficients = { diffusivity: Math.exp, reaction: (x) => 2 * Math.exp(x) };
  const space = fractal({ set, level: 14, scheme, corners, ...coefficients });
  const { readings } = solveSteady(space, { points: [[0], [0.77]] });
  expect([...readings]).toEqual([1, Math.exp(0.77)].map((value) => expect.closeTo(value, 6)));
});

describe.each([
  ["gasket", gasket(), 8, [...anySet, ["triangleElements", triangleElements()]]],
  ["pentagasket", pentagasket(), 5, anySet],
  ["Vicsek cross", vicsek(), 5, anySet],
])("on the %s", (_, set, level, schemes) => {
  const corners = mixed(set);
  const sensors = [{ point: set.maps[1].shift, times: [0.5] }];
  const run = (scheme) =>
    evolve(fractal({ set, level, scheme, corners, ...varying }), {
      law: caputoLaw(0.6),
      initial: (x) => x,
      source: (x, y) => Math.sin(x + y),
      end: 0.5,
      steps: 8,
      sensors,
    }).readings[0][0];
  const expected = run();

  test.each(schemes)("%s agrees with the default scheme", (_, scheme) => {
    expect(run(scheme)).toBeCloseTo(expected, 3);
  });

  test.each(schemes)("%s inverts its own operators, and their transpose", (_, scheme) => {
    const space = fractal({ set, level: 2, scheme, corners, ...varying });
    withWorkspace((workspace) => {
      const operators = space.operators(workspace);
      const [b, c] = [1, 2].map((k) =>
        new Float64Array(space.size).map((_, i) => Math.sin(k * i + 1)),
      );
      const [x, y, back] = [b, c, b].map((values) => workspace.vector(values));
      operators.setTime(0);
      operators.factor(1);
      operators.solve(x);
      operators.solveTransposed(y);
      operators.applyMass(x, back);
      operators.addStiffness(1, x, back);
      expect([...back.values]).toEqual([...b].map((value) => expect.closeTo(value, 11)));
      expect(dot(y.values, b)).toBeCloseTo(dot(c, x.values), 11);
    });
  });
});

test.each(anySet)("%s refuses a level that only the default scheme has room for", (_, scheme) => {
  expect(() => fractal({ set: gasket(), level: 15, scheme, corners: { value: 0 } })).toThrow(
    "lower the level",
  );
});
