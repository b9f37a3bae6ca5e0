import { expect, test } from "vitest";
import {
  dimensionsOf,
  effectiveResistance,
  estimateRenormalization,
  gasket,
  graphOf,
  harmonicExtension,
  harmonicStructure,
  selfSimilarSet,
  simplex,
  vertexMasses,
} from "../index.ts";

const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const uneven = selfSimilarSet({
  corners: [[0], [1]],
  maps: [{ scale: 0.3 }, { scale: 0.7, shift: [0.3] }],
});

test.each([2, 3, 4, 6])(
  "the simplex with %i corners has the constant (d + 2)/d, derived and measured",
  (d) => {
    expect(harmonicStructure(simplex(d)).renormalization[0]).toBeCloseTo((d + 2) / d, 13);
    expect(Object.values(estimateRenormalization(simplex(d), 2))).toEqual(
      close(Array(3).fill((d + 2) / d)),
    );
    const [hausdorff, walk] = [Math.log2(d), Math.log2(d + 2)];
    expect(Object.values(dimensionsOf(simplex(d)))).toEqual(
      close([hausdorff, walk, (2 * hausdorff) / walk]),
    );
  },
);

test("on an interval of unequal pieces, harmonic is linear and resistance is length", () => {
  const graph = graphOf(uneven, 5);
  const [x] = graph.coordinates;
  expect([...harmonicExtension(graph, [2, 5])]).toEqual(close([...x].map((at) => 2 + 3 * at)));
  expect(effectiveResistance(graph, 7, 20)).toBeCloseTo(Math.abs(x[7] - x[20]), 12);
  expect(vertexMasses(graph).reduce((sum, mass, i) => sum + mass * x[i], 0)).toBeCloseTo(0.5, 12);
  expect(dimensionsOf(uneven).walk).toBeCloseTo(2, 12);
});

test("the gasket has the 2/5, 2/5, 1/5 rule, and 2/3 between corners at every level", () => {
  expect([...harmonicExtension(graphOf(gasket(), 1), [1, 0, 0])]).toEqual(
    close([1, 0, 0, 0.4, 0.4, 0.2]),
  );
  expect([0, 1, 6].map((level) => effectiveResistance(graphOf(gasket(), level), 1, 2))).toEqual(
    close(Array(3).fill(2 / 3)),
  );
  expect(() => harmonicExtension(graphOf(gasket(), 1), [1, 0])).toThrow("one of 3, 6 entries");
});
