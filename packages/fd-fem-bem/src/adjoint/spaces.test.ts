import { describe, test } from "vitest";
import { expectExactDerivatives, laws, wobble } from "../../test/adjoint.ts";
import * as fem from "../index.ts";

const box = { x: [1, 7], y: [0, 6], cells: [3, 2] };
const axis = (cells, phase, size) => ({
  range: [0, 8],
  cells,
  order: 1.2 + phase / 10,
  left: wobble(size, phase, 2),
  right: { at: (t) => 1 + t },
});
const plate = (mass) => ({
  make: (diffusivity) =>
    fem.linearElements({
      mesh: fem.rectangleMesh({ ...box, x: [0, 12], y: [0, 10] }),
      diffusivity: diffusivity.length ? diffusivity : 1,
      mass,
      boundary: [
        { where: (x) => x === 0, value: (_, y) => y },
        { exchange: 1, ambient: 2 },
      ],
    }),
  diffusivities: 0,
  points: [[2.2, 4.4]],
});
const cases = {
  rectangle: {
    make: (diffusivity) =>
      fem.rectangle({
        ...box,
        diffusivity: diffusivity.length ? diffusivity : 1,
        velocity: [{ at: (t) => 2 + t }, (x) => 1 - x / 3],
        left: { value: Math.cos },
        right: { exchange: 1, ambient: 2 },
        bottom: { flux: 1 },
        top: { value: 1 },
      }),
    diffusivities: 0,
    points: [[2.2, 4.4]],
    splits: true,
  },
  "consistent elements": plate("consistent"),
  "lumped elements": plate("lumped"),
  "Riemann-Liouville line": {
    make: () => fem.riemannLiouville({ x: axis(7, 3, 6), velocity: 1 }),
    points: [[4.4]],
  },
  "Riemann-Liouville rectangle": {
    make: () => fem.riemannLiouvilleRectangle({ x: axis(4, 3, 6), y: axis(3, 5, 6) }),
    points: [[2.2, 4.4]],
    splits: true,
  },
  "skewed fractional Laplacian": {
    make: () =>
      fem.fractionalLaplacian({
        x: [0, 8],
        cells: 7,
        order: 1.5,
        skew: 0.4,
        diffusivity: wobble(6, 2, 2),
      }),
    points: [[4.4]],
  },
  "fractional Laplacian by elements": {
    make: () => fem.fractionalLaplacian({ x: [0, 8], cells: 7, order: 0.7, scheme: "elements" }),
    points: [[4.4]],
  },
};

describe.each(Object.entries(cases))("%s", (_, { make, diffusivities = 0, points, splits }) => {
  const own = splits
    ? { ...laws, ADI: () => fem.adiLaw(), "split Euler": () => fem.splitEuler() }
    : laws;
  test.each(Object.entries(own))("%s has an exact tangent and adjoint", (_, lawOf) => {
    const { size } = make(new Float64Array(diffusivities).fill(1));
    expectExactDerivatives({ make, diffusivities, points, law: lawOf(size), steps: 12 });
  });
});
