import { gasket, graphOf, selfSimilarSet, simplex } from "@frac/ifs-graphs";
import { solveBanded } from "@frac/linalg";
import { expect, test } from "vitest";
import { add, div, invert, observedOrder, pow } from "../../test/laplace.ts";
import { caputoLaw, evolve, fractal, solveSteady } from "../index.ts";

const held = { value: 0 };
const at = (space, source, ...points) => [...solveSteady(space, { source, points }).readings];
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test.each([3, 4, 5])("−Δu = 1 on the simplex with %i corners is 1/(d(d+2)) at a midpoint", (d) => {
  const midpoint = Array(d - 1)
    .fill(0)
    .with(0, 0.5);
  expect(at(fractal({ set: simplex(d), level: 3, corners: held }), 1, midpoint)).toEqual(
    close([1 / (d * (d + 2))], 13),
  );
});

test("a harmonic function is exact below the mesh too, and a rounded vertex is that vertex", () => {
  const space = fractal({ set: gasket(), level: 1, corners: [{ value: 1 }, held, held] });
  expect(at(space, 0, [0.25, 0.433], [0.75, 0.433], [0.25, 0])).toEqual(
    close([2 / 5, 1 / 5, 16 / 25], 14),
  );
});

test("a point in a hole is refused, with the nearest point of the set", () => {
  const space = fractal({ set: gasket(), level: 2, corners: held });
  expect(() => at(space, 1, [0.5, 0.4])).toThrow(
    "(0.5, 0.4) is not on the set; the nearest point that is lies at (0.5, 0.4330127)",
  );
});

test("an interval of unequal pieces has the ordinary Laplacian, with flux and exchange at its ends", () => {
  const set = selfSimilarSet({
    corners: [[0], [1]],
    maps: [{ scale: 0.4 }, { scale: 0.6, shift: [0.4] }],
  });
  // u = exp(x) solves −(eˣ u′)′ + 2eˣ u = 0.
  const corners = [{ flux: -1 }, { exchange: Math.E, ambient: 2 * Math.E }];
  const space = fractal({
    set,
    level: 14,
    corners,
    diffusivity: Math.exp,
    reaction: (x) => 2 * Math.exp(x),
  });
  expect(at(space, 0, [0], [0.77])).toEqual(close([1, Math.exp(0.77)], 6));
});

test("a pentagasket given by its maps agrees with a general solve of the same graph", () => {
  const scale = (3 - Math.sqrt(5)) / 2;
  const corners = [0, 1, 2, 3, 4].map((k) => [Math.cos, Math.sin].map((f) => f(0.4 * Math.PI * k)));
  const set = selfSimilarSet({
    corners,
    maps: corners.map((p) => ({ scale, shift: p.map((v) => (1 - scale) * v) })),
  });
  // Adams, Smith, Strichartz and Teplyaev, "The spectrum of the Laplacian on the pentagasket" (2003).
  const factor = (Math.sqrt(161) + 9) / 10;
  const across = (15 - Math.sqrt(161)) / 16 / ((Math.sqrt(161) - 7) / 16);
  const level = 3;
  const { cells, vertexCount: n, coordinates } = graphOf(set, level);
  const matrix = Array.from({ length: n }, () => new Float64Array(n));
  const rhs = new Float64Array(n);
  for (const [k, i] of cells.entries()) {
    matrix[i][i] += (2 + coordinates[0][i]) / 5 ** (level + 1);
    rhs[i] += coordinates[1][i] / 5 ** (level + 1);
    for (const step of [1, 2, 3, 4]) {
      const conductance = factor ** level * (step % 3 === 1 ? 1 : across);
      matrix[i][i] += conductance;
      matrix[i][cells[k - (k % 5) + ((k + step) % 5)]] -= conductance;
    }
  }
  matrix[0].fill(0)[0] = 1;
  rhs[0] = 3;
  const band = (offset) => matrix.flatMap((row, i) => row[i + offset] ?? []);
  const bands = (sign) => Array.from({ length: n - 1 }, (_, k) => band(sign * (k + 1)));
  const expected = solveBanded({ lower: bands(-1), diagonal: band(0), upper: bands(1) }, rhs);

  const sides = corners.map((_, a) => (a ? { flux: 0 } : { value: 3 }));
  const { state } = solveSteady(fractal({ set, level, corners: sides, reaction: (x) => 2 + x }), {
    source: (_, y) => y,
  });
  expect([...state]).toEqual(close([...expected], 11));
});

test.each([0.4, 1])("order %f on the gasket is second order in time", (order) => {
  // On level 1, the function that is 1 off the corners is an eigenfunction, with eigenvalue 15.
  const exact = invert((s) => div(pow(s, order - 1), add(pow(s, order), 1.5)), 1);
  const space = fractal({ set: gasket(), level: 1, corners: held, diffusivity: 0.1 });
  const errors = [40, 80, 160].map((steps) =>
    Math.abs(evolve(space, { law: caputoLaw(order), initial: 1, end: 1, steps }).state[3] - exact),
  );
  expect(observedOrder(errors)).toBeCloseTo(2, 1);
});

test("a level too large for memory is refused before anything is allocated", () => {
  for (const level of [16, 40, 900])
    expect(() => fractal({ set: gasket(), level, corners: held })).toThrow("lower the level");
});
