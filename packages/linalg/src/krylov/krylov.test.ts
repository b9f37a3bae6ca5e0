import { describe, expect, test } from "vitest";
import { solveTridiagonal } from "../direct/tridiagonal.ts";
import { solveConjugateGradients } from "./conjugate-gradients.ts";
import { solveGmres } from "./gmres.ts";

const operatorOf = (rows) => ({
  rows: rows.length,
  columns: rows[0].length,
  apply: (x, out) => out.set(rows.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0))),
});
const diagonalOf = (...values) =>
  operatorOf(values.map((value, i) => values.map((_, j) => (i === j ? value : 0))));
const close = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));

const SIZE = 80;
const ones = new Float64Array(SIZE).fill(1);
/** Differences for −u″ + drift · u′, as an operator and by its diagonals. */
function transport(drift) {
  const [lower, upper] = [-1 - drift, -1 + drift];
  const apply = (x, out) =>
    out.set(x.map((value, i) => lower * (x[i - 1] ?? 0) + 2 * value + upper * (x[i + 1] ?? 0)));
  const [below, above] = [lower, upper].map((value) => Array(SIZE - 1).fill(value));
  const matrix = { lower: below, diagonal: Array(SIZE).fill(2), upper: above };
  return { rows: SIZE, columns: SIZE, apply, matrix };
}

describe.each([
  ["conjugate gradients", solveConjugateGradients],
  ["GMRES", solveGmres],
])("%s", (_, solve) => {
  test("does not divide 0 by 0 after converging", () => {
    const options = { maxIterations: 5, tolerance: 0 };
    expect([...solve(diagonalOf(1, 1), [1, 2], options).x]).toEqual(close([1, 2], 14));
    const zero = solve(diagonalOf(1, 1), [0, 0], { ...options, start: [3, 4] });
    expect([zero.status, ...zero.x]).toEqual(["converged", 0, 0]);
  });

  test.each([1, 1e-200, 1e200])("finds the parabola under a load of %d", (load) => {
    const { x, status } = solve(
      transport(0),
      ones.map(() => load),
    );
    expect(status).toBe("converged");
    const parabola = ones.map((_, i) => ((i + 1) * (SIZE - i)) / 2);
    expect([...x].map((value) => value / load)).toEqual(close(parabola, 7));
  });

  test("needs one step with an exact preconditioner, and none from the solution", () => {
    const operator = transport(0);
    const preconditioner = (residual, out) => out.set(solveTridiagonal(operator.matrix, residual));
    const { x, iterations } = solve(operator, ones, { preconditioner });
    expect(iterations).toBe(1);
    expect(solve(operator, ones, { start: x }).iterations).toBe(0);
  });

  test("says why it stopped short", () => {
    expect(solve(transport(0), ones, { maxIterations: 3 }).status).toBe("iteration-limit");
    const controller = new AbortController();
    const onProgress = ({ iterations }) => iterations === 4 && controller.abort();
    const stopped = solve(transport(0), ones, { onProgress, signal: controller.signal });
    expect(stopped).toMatchObject({ status: "aborted", iterations: 4 });
    expect(solve(diagonalOf(1, NaN), [1, 1]).status).toBe("not-finite");
    expect(solve(diagonalOf(1, 0), [1, 1]).status).toMatch(/stalled|not-positive-definite/);
    expect(() => solve(diagonalOf(1, 1), [1, NaN])).toThrow(/rhs\[1\]/);
    expect(() => solve(operatorOf([[1, 2]]), [1])).toThrow(/1 × 2/);
  });
});

test("conjugate gradients name a matrix that they cannot solve, and GMRES solves it", () => {
  const skewed = operatorOf([
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  expect(solveConjugateGradients(skewed, [1, 1, 1]).status).toBe("not-symmetric");
  expect([...solveGmres(skewed, [1, 1, 1]).x]).toEqual(close([0, 1, 1]));
  expect(solveConjugateGradients(diagonalOf(1, -2), [1, 1]).status).toBe("not-positive-definite");
  expect([...solveGmres(diagonalOf(1, -2), [1, 1]).x]).toEqual(close([1, -0.5]));
});

test("restarted GMRES agrees with elimination", () => {
  const operator = transport(0.4);
  const { x, status } = solveGmres(operator, ones, { restart: 10 });
  expect(status).toBe("converged");
  expect([...x]).toEqual(close(solveTridiagonal(operator.matrix, ones), 6));
});
