import { gasket, pentagasket, simplex } from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import {
  crankNicolson,
  eigenpairs,
  evolve,
  explicitEuler,
  finiteVolumes,
  fractal,
  implicitEuler,
  solveSteady,
} from "../../index.ts";

const [held, free] = [{ value: 0 }, { flux: 0 }];
const volumes = (set, level, corners, rest = {}) =>
  fractal({ set, level, corners, scheme: finiteVolumes(), ...rest });
const meanOf = (state, cells) => state.subarray(0, cells).reduce((sum, u) => sum + u) / cells;
const close = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

test.each([
  [3, free, [0, 0.6972244, 3, 4.302776, 5], [1, 2, 3, 2, 1]],
  [3, held, [0.4384472, 1.381966, 3.618034, 4.561553, 5], [1, 2, 2, 1, 3]],
  [4, free, [0, 0.763932, 4, 5.236068, 6], [1, 3, 6, 3, 3]],
  [4, held, [0.3542487, 1.267949, 4, 4.732051, 5.645751, 6], [1, 3, 2, 3, 1, 6]],
])("the spectrum at level 2 with %i corners and %o", (d, corners, distinct, counts) => {
  const { values } = eigenpairs(volumes(simplex(d), 2, corners), { count: d * d });
  const expected = distinct.flatMap((value, k) => Array(counts[k]).fill(value));
  expect([...values].map((value) => value / ((d / 2) * (d + 2) ** 2))).toEqual(close(expected, 6));
});

test.each([0, 1, 2, 6])("−Δu = 1 has the mean (1 + 5⁻ᵐ)/18 at level %i", (level) => {
  const { state } = solveSteady(volumes(gasket(), level, held), { source: 1 });
  expect(meanOf(state, 3 ** level)).toBeCloseTo((1 + 5 ** -level) / 18, 13);
});

test.each([
  [2, 0.1824791855],
  [3, 0.1750161515],
  [4, 0.1735504756],
])("cooling from 1 at level %i leaves the mean %f", (level, mean) => {
  const [coarse, fine] = [400, 800].map((steps) => {
    const run = { law: crankNicolson(), initial: 1, end: 0.1, steps };
    return meanOf(evolve(volumes(gasket(), level, held), run).state, 3 ** level);
  });
  expect((4 * fine - coarse) / 3).toBeCloseTo(mean, 9);
});

test.each([
  [explicitEuler, held],
  [explicitEuler, free],
  [implicitEuler, held],
  [implicitEuler, free],
])("%o with %o gives the corner means of the vertex scheme", (law, corners) => {
  const run = {
    law: law(),
    initial: (x, y) => x * y * (1 - x - y / Math.sqrt(3)),
    end: 0.02,
    steps: 30,
  };
  const space = volumes(gasket(), 3, corners);
  const means = space.project(evolve(fractal({ set: gasket(), level: 3, corners }), run).state);
  expect([...evolve(space, run).state.subarray(0, 27)]).toEqual(close(means.subarray(0, 27), 14));
});

test("a harmonic function is read exactly, also inside a corner's cell", () => {
  const space = volumes(gasket(), 1, [{ value: 1 }, held, held]);
  const { readings } = solveSteady(space, {
    points: [
      [0.5, 0],
      [0.25, 0],
      [0, 0],
    ],
  });
  expect([...readings]).toEqual(close([2 / 5, 16 / 25, 1], 14));
});

test("what flows in at the corners and from a source is all kept", () => {
  const space = volumes(pentagasket(), 2, { flux: (t) => t }, { diffusivity: (x) => 2 + x });
  const source = new Float64Array(space.size).fill(3);
  const { state } = evolve(space, { law: crankNicolson(), initial: 1, source, end: 2, steps: 7 });
  expect(meanOf(state, 25)).toBeCloseTo(1 + 3 * 2 + 5 * 2, 11);
});

test("a problem without a unique solution, or without diffusion, is refused", () => {
  expect(() => solveSteady(volumes(gasket(), 2, free))).toThrow("no unique solution");
  expect(() => solveSteady(volumes(gasket(), 2, held, { diffusivity: 0 }))).toThrow("above 0");
});
