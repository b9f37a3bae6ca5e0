import { expect, test } from "vitest";
import { distance } from "../index.ts";
import { ComplexSymmetricMatrix, solveComplex } from "../internal.ts";

function filled(size, entry) {
  const matrix = new ComplexSymmetricMatrix(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix.row(i).set(entry(i, j), 2 * j);
  }
  return matrix;
}

test.each([1, 2, 37])(
  "a system of size %i is multiplied and solved within as many steps",
  (size) => {
    const entry = (i, j) => [Math.cos(i * j + 1) + (i === j ? 3 : 0), Math.sin(i + j + 1)];
    const x = Float64Array.from({ length: 2 * size }, (_, k) => Math.sin(3 * k + 1));
    const [rhs, product] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        const [re, im] = entry(i, j);
        rhs[2 * i] += re * x[2 * j] - im * x[2 * j + 1];
        rhs[2 * i + 1] += re * x[2 * j + 1] + im * x[2 * j];
      }
    }
    const matrix = filled(size, entry);
    matrix.apply(x, product);
    expect(distance(product, rhs)).toBeLessThan(1e-12);
    const result = solveComplex(matrix, rhs);
    expect(result.status).toBe("converged");
    expect(result.iterations).toBeLessThanOrEqual(size);
    expect(distance(result.x, x)).toBeLessThan(1e-8);
  },
);

test("a step that gains nothing does not end the search", () => {
  const exchange = filled(2, (i, j) => [0, i === j ? 0 : 1]);
  expect(distance(solveComplex(exchange, [1, 0, 0, 0]).x, Float64Array.of(0, 0, 0, -1))).toBe(0);
});

test("a singular matrix stalls, and bad sizes are refused", () => {
  expect(
    solveComplex(
      filled(2, () => [1, 1]),
      [1, 0, 0, 0],
    ).status,
  ).toBe("stalled");
  expect(() => new ComplexSymmetricMatrix(20_000)).toThrow(/but is 20000/);
  expect(() => new ComplexSymmetricMatrix(2).row(2)).toThrow(/but is 2/);
  expect(() => solveComplex({ rows: 3, columns: 3, apply() {} }, [1, 2, 3])).toThrow(/even/);
});
