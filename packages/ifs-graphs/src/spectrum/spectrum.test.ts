import { expect, test } from "vitest";
import { gasket, graphOf, simplex, simplexSpectrum, spectrumOf } from "../index.ts";

const listed = (spectrum) =>
  spectrum.flatMap(({ value, multiplicity }) => Array(multiplicity).fill(value));
const cases = [2, 3, 4, 5].flatMap((corners) =>
  ["dirichlet", "neumann"].map((boundary) => ({ corners, boundary, level: corners < 5 ? 3 : 2 })),
);

test.each(cases)(
  "$corners corners, $boundary: decimation and Lanczos give the same whole spectrum",
  (options) => {
    const { values, status } = spectrumOf(graphOf(simplex(options.corners), options.level), {
      ...options,
      count: Infinity,
    });
    expect(status).toBe("converged");
    expect([...values]).toEqual(
      listed(simplexSpectrum(options)).map((value) => expect.closeTo(value, 7)),
    );
  },
);

test("the lowest 21 on level 7 keep their multiplicities", () => {
  const exact = listed(simplexSpectrum({ corners: 3, level: 7, count: 11 }));
  const { values } = spectrumOf(graphOf(gasket(), 7), { count: 21 });
  expect([...values]).toEqual(exact.slice(0, 21).map((value) => expect.closeTo(value, 7)));
});

test("the limits on the gasket and the tetrahedron", () => {
  const first = (options) =>
    simplexSpectrum(options).map(({ value, multiplicity }) => [
      Number(value.toFixed(8)),
      multiplicity,
    ]);
  expect(first({ corners: 3, count: 3 })).toEqual([
    [16.81599889, 1],
    [55.88582745, 2],
    [172.36452055, 2],
  ]);
  expect(first({ corners: 4, count: 2 })).toEqual([
    [25.81333931, 1],
    [95.45799951, 3],
  ]);
  expect(first({ corners: 3, count: 2, boundary: "neumann" })).toEqual([
    [0, 1],
    [27.1144254, 2],
  ]);
  expect(simplexSpectrum({ corners: 3, count: 26 })[25]).toEqual({
    value: expect.closeTo(6985.728432, 5),
    multiplicity: 15,
  });
});

test.each([
  ["neumann", [0, 0.6972244, 0.6972244, 3, 3, 3, 4.302776, 4.302776, 5]],
  ["dirichlet", [0.4384472, 1.381966, 1.381966, 3.618034, 3.618034, 4.561553, 5, 5, 5]],
])("the gasket's cell graph at level 2, %s", (boundary, values) => {
  const spectrum = listed(simplexSpectrum({ corners: 3, level: 2, boundary, graph: "cell" }));
  expect(spectrum.map((value) => value / 37.5)).toEqual(
    values.map((value) => expect.closeTo(value, 5)),
  );
});
