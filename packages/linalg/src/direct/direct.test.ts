import fc from "fast-check";
import { expect, test } from "vitest";
import { SingularMatrixError, solveBanded, solveTridiagonal } from "../index.ts";

function multiply({ lower, diagonal, upper }, x) {
  return x.map((value, i) => {
    let sum = diagonal[i] * value;
    for (const [k, band] of lower.entries()) if (i > k) sum += band[i - k - 1] * x[i - k - 1];
    for (const [k, band] of upper.entries()) if (i < band.length) sum += band[i] * x[i + k + 1];
    return sum;
  });
}

const wobble = (length, phase) =>
  Array.from({ length: Math.max(length, 0) }, (_, i) => Math.sin((i + 1) ** 2 * phase + phase));
const farthest = (a, b) => Math.max(...b.map((value, i) => Math.abs(a[i] - value)));

test.each([1, 2, 3, 4, 7, 8, 9, 16, 101])("a dominant tridiagonal system of size %i", (size) => {
  const [lower, upper, x] = [wobble(size - 1, 1), wobble(size - 1, 2), wobble(size, 3)];
  const diagonal = wobble(size, 4).map((value) => value + 3);
  const rhs = multiply({ lower: [lower], diagonal, upper: [upper] }, x);
  expect(farthest(solveTridiagonal({ lower, diagonal, upper }, rhs), x)).toBeLessThan(1e-14);
});

test("a tridiagonal matrix with zeros on its diagonal is pivoted", () => {
  const matrix = { lower: [1, 1, 1], diagonal: [0, 0, 0, 0], upper: [1, 1, 1] };
  expect([...solveTridiagonal(matrix, new Int32Array([2, 4, 6, 3]))]).toEqual([1, 2, 3, 4]);
});

test("banded systems of any shape leave a residual of round-off", () => {
  const width = fc.integer({ min: 1, max: 5 });
  const shapes = [fc.integer({ min: 1, max: 30 }), width, width, fc.integer({ min: 1, max: 999 })];
  const property = fc.property(...shapes, (size, below, above, phase) => {
    const bands = (count, shift) =>
      Array.from({ length: count }, (_, k) => wobble(size - k - 1, phase + shift + k));
    const matrix = {
      lower: bands(below, 1),
      diagonal: wobble(size, phase),
      upper: bands(above, 9),
    };
    const rhs = multiply(matrix, wobble(size, 0.3));
    expect(farthest(multiply(matrix, [...solveBanded(matrix, rhs)]), rhs)).toBeLessThan(1e-13);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("rows of very different sizes are not taken for a singular matrix", () => {
  const matrix = { lower: [[1e20]], diagonal: [1e-20, -1e20], upper: [[1e-20]] };
  expect(farthest(solveBanded(matrix, [3e-20, 1e20]), [2, 1])).toBeLessThan(1e-15);
});

test("singular matrices and wrong lengths are refused", () => {
  const neumann = { lower: [-1, -1], diagonal: [1, 2, 1], upper: [-1, -1] };
  expect(() => solveTridiagonal(neumann, [1, 1, 1])).toThrow(SingularMatrixError);
  const twice = { lower: [[2]], diagonal: [1, 4], upper: [[2]] };
  expect(() => solveBanded(twice, [1, 1])).toThrow(SingularMatrixError);
  expect(() => solveBanded({ ...twice, diagonal: [1, NaN] }, [1, 1])).toThrow(SingularMatrixError);
  expect(() => solveTridiagonal(neumann, [1])).toThrow("rhs must have 3 entries, but has 1");
  expect(() => solveBanded({ ...twice, upper: [[]] }, [1, 1])).toThrow("upper[0] must have 1");
});
