import { describe, expect, test } from "vitest";
import { expectExactDerivatives, laws, wobble } from "../../test/adjoint.ts";
import * as fem from "../index.ts";

const box = { x: [0, 9], y: [0, 8], cells: [3, 2] };
const sides = {
  left: { value: Math.cos },
  right: { exchange: 1, ambient: 2 },
  bottom: { flux: 1 },
  top: { value: 1 },
};
const plate = (diffusivity, mass) =>
  fem.linearElements({
    mesh: fem.rectangleMesh(box),
    diffusivity,
    mass,
    boundary: [
      { where: (x) => x === 0, value: (_, y) => y },
      { exchange: 1, ambient: 2 },
    ],
  });
const axis = (cells, order, left, right) => ({ range: [0, 8], cells, order, left, right });
const rising = { at: (t) => 1 + t };
const twoSided = (values, options) =>
  fem.riemannLiouvilleInterval({
    x: axis(7, 1.4, values.slice(0, 6), values.slice(6)),
    velocity: 1,
    ...options,
  });

/** For each: how many nodal diffusivities it takes, and how it is made of them. */
const cases = {
  rectangle: [
    12,
    (diffusivity) =>
      fem.rectangle({ ...box, ...sides, diffusivity, velocity: [rising, (x) => 1 - x / 3] }),
  ],
  "consistent elements": [12, (values) => plate(values, "consistent")],
  "lumped elements with a tensor": [
    36,
    (values) => {
      const [xx, xy, yy] = [0, 12, 24].map((from) => values.slice(from, from + 12));
      const raised = (field) => field.map((value) => value + 3);
      return plate({ xx: raised(xx), xy, yy: raised(yy) }, "lumped");
    },
  ],
  "Riemann-Liouville line": [12, twoSided],
  "Riemann-Liouville rectangle": [
    12,
    (values) =>
      fem.riemannLiouvilleRectangle({
        x: axis(4, 1.5, values.slice(0, 6), rising),
        y: axis(3, 1.7, 1, values.slice(6)),
      }),
  ],
  "skewed fractional Laplacian": [
    6,
    (diffusivity) =>
      fem.fractionalLaplacian({ x: [0, 8], cells: 7, order: 1.5, skew: 0.4, diffusivity }),
  ],
  "fractional Laplacian by elements": [
    0,
    () => fem.fractionalLaplacian({ x: [0, 8], cells: 7, order: 0.7, scheme: "elements" }),
  ],
};

describe.each(Object.entries(cases))("%s", (name, [diffusivities, make]) => {
  const { size, coordinates } = make(new Float64Array(diffusivities).fill(1));
  const points = [[4.4, 2.2].slice(0, coordinates.length)];
  const split = name.endsWith("rectangle") && {
    ADI: () => fem.adiLaw(),
    "split Euler": () => fem.splitEuler(),
  };
  test.each(Object.entries({ ...laws, ...split }))(
    "%s has an exact tangent and adjoint",
    (_, lawOf) => {
      expectExactDerivatives({ make, diffusivities, points, law: lawOf(size), steps: 8 });
    },
  );
});

test.each([{ form: "plain" }, { scheme: "product-rule" }, { scheme: "shifted", solver: "krylov" }])(
  "Riemann-Liouville derivatives are exact with %o",
  (options) => {
    const make = (values) => twoSided(values, options);
    expectExactDerivatives({
      make,
      diffusivities: 12,
      points: [[4.4]],
      law: fem.crankNicolson(),
      steps: 8,
    });
  },
);

test("a control must cover every nodal diffusivity", () => {
  const controls = [{ target: "diffusivity", profile: wobble(6, 1, 2) }];
  const options = { end: 1, steps: 2, controls, observations: [{ points: [[4]] }] };
  expect(() => fem.linearize(twoSided(wobble(12, 1, 2)), options).adjoint([1])).toThrow(/12 nodal/);
  const constant = fem.riemannLiouvilleInterval({ x: axis(7, 1.4, 1, 1) });
  expect(() => fem.linearize(constant, options).adjoint([1])).toThrow(/at the nodes/);
});

describe("the normal derivative", () => {
  const u = (x, y) => x * x + 3 * x * y - y * y;
  const slopeAt = (space, point, field = u) => {
    const { indices, weights } = space.normalDerivative(point);
    const [x, y] = space.coordinates;
    return indices.reduce((sum, node, k) => sum + weights[k] * field(x[node], y?.[node] ?? 0), 0);
  };
  const elements = (mesh) => fem.linearElements({ mesh, boundary: { value: 0 } });

  test.each([
    ["rectangle", fem.rectangle({ ...box, ...sides })],
    ["elements", plate(1)],
  ])("of a quadratic is exact on each side: %s", (_, space) => {
    const slopes = [
      [0, 1],
      [9, 4],
      [3, 0],
      [8, 8],
    ].map((point) => slopeAt(space, point));
    expect(slopes).toEqual([-3, 30, -9, 8].map((value) => expect.closeTo(value, 9)));
    expect(() => space.normalDerivative([0, 8])).toThrow(/corner/);
    expect(() => space.normalDerivative([3, 4])).toThrow(/not on the boundary/);
  });

  test("is exact at the ends of a line, and for a plane on one slanted triangle", () => {
    const line = elements(fem.segmentMesh({ x: [1, 2], cells: 4 }));
    expect([[1], [2]].map((point) => slopeAt(line, point))).toEqual(
      [-2, 4].map((value) => expect.closeTo(value, 9)),
    );
    const triangle = elements({
      coordinates: [
        [0, 4, 0],
        [0, 0, 3],
      ],
      cells: [0, 2, 1],
    });
    expect(slopeAt(triangle, [2, 1.5], (x, y) => x + 2 * y)).toBeCloseTo(2.2, 9);
  });
});
