import { expect, test } from "vitest";
import {
  bernsteinBasis,
  gridBasis,
  kernelBasis,
  polynomialBasis,
  splineBasis,
  trigonometricBasis,
  vertexBasis,
} from "./bases.ts";
import { readSparse } from "./support.ts";

const range = [2, 6];
const membersAt = (basis, x) => [...basis.at([x]).weights];
const near = (values) => values.map((value) => expect.closeTo(value, 13));

test("the members of each basis have their textbook values", () => {
  expect(membersAt(polynomialBasis({ range, degree: 3 }), 5)).toEqual(
    near([1, 0.5, -0.125, -0.4375]),
  );
  expect(membersAt(bernsteinBasis({ range, degree: 3 }), 3)).toEqual(
    near([27, 27, 9, 1].map((n) => n / 64)),
  );
  expect(membersAt(splineBasis({ range, cells: 4 }), 4)).toEqual(
    near([0, 0, 1 / 6, 4 / 6, 1 / 6, 0, 0]),
  );
  expect(membersAt(trigonometricBasis({ range, size: 3, kind: "sine" }), 4)).toEqual(
    near([1, 0, -1]),
  );
  expect(membersAt(trigonometricBasis({ range, size: 3 }), 4)).toEqual(near([1, 0, -1]));
  expect(membersAt(trigonometricBasis({ range, size: 3, kind: "periodic" }), 3)).toEqual(
    near([1, 1, 0]),
  );
  const kernels = kernelBasis({ centres: [[2], [4]], kernel: 2, ranges: [range] });
  expect(membersAt(kernels, 4)).toEqual(near([Math.exp(-0.5), 1]));
});

test("an uneven grid holds a bilinear function exactly, and measures its slope", () => {
  const basis = gridBasis([0, 0.2, 1], [0, 0.5, 0.6, 1]);
  const [x, y] = basis.support.points;
  expect(
    readSparse(
      basis.at([0.7, 0.3]),
      x.map((_, i) => 1 + x[i] * y[i]),
    ),
  ).toBeCloseTo(1.21, 13);
  const plane = x.map((_, i) => 3 * x[i] + 4 * y[i]);
  const squares = (rows) => rows.reduce((sum, row) => sum + readSparse(row, plane) ** 2, 0);
  expect([squares(basis.support.slopes), squares(basis.support.bends)]).toEqual(near([25, 0]));
});

test("a point off a graph takes the nearest vertex", () => {
  const coordinates = [Float64Array.of(0, 1, 0), Float64Array.of(0, 0, 1)];
  expect(vertexBasis({ coordinates, edges: [0, 1, 0, 2] }).at([0.2, 0.7]).indices).toEqual([2]);
});

test("a basis that makes no sense is refused", () => {
  expect(() => gridBasis([0, 1, 1])).toThrow("rising order");
  expect(() => polynomialBasis({ range, degree: -1 })).toThrow("positive whole size");
});
