import { expect, test } from "vitest";
import { SingularMatrixError, withWorkspace } from "../index.ts";
import { FivePointSolver, LineSolver } from "../internal.ts";

const rough = (k) => Math.sin((k + 1) ** 2);
const flags = [false, true].flatMap((first) => [false, true].map((last) => [first, last]));

/** Diffusion and drift with half weights on the sides. `vary(i, j, seed)` scales each term. */
function matrixOf(shape, vary, drift) {
  const field = (f) =>
    Float64Array.from({ length: shape[0] * shape[1] }, (_, n) =>
      f([n % shape[0], Math.floor(n / shape[0])]),
    );
  const weight = (at, axis) => (at[axis] === 0 || at[axis] === shape[axis] - 1 ? 0.5 : 1);
  const couplings = [0, 1].map((axis) => {
    const link = (at, step) => {
      const middle = at.map((k, a) => k + (a === axis ? step / 2 : 0));
      if (middle[axis] < 0 || middle[axis] > shape[axis] - 1) return 0;
      return -weight(at, 1 - axis) * (vary(...middle, axis) + step * drift[axis]);
    };
    return { before: field((at) => link(at, -1)), after: field((at) => link(at, 1)) };
  });
  const diagonal = field((at) => 0.1 * weight(at, 0) * weight(at, 1) * vary(...at, 2)).map(
    (mass, n) => couplings.reduce((sum, { before, after }) => sum - before[n] - after[n], mass),
  );
  return { diagonal, couplings };
}

/** The largest entry of A x − b, or of Aᵀ x − b. */
function residual({ diagonal, couplings }, shape, held, x, b, transposed) {
  const sum = b.map((value) => -value);
  const add = (row, column, value) => {
    if (value) sum[transposed ? column : row] += value * x[transposed ? row : column];
  };
  for (const n of diagonal.keys()) {
    const at = [n % shape[0], Math.floor(n / shape[0])];
    const isHeld = at.some((k, a) => (k === 0 && held[a][0]) || (k === shape[a] - 1 && held[a][1]));
    add(n, n, isHeld ? 1 : diagonal[n]);
    for (const [axis, { before, after }] of isHeld ? [] : couplings.entries()) {
      add(n, n - (axis ? shape[0] : 1), before[n]);
      add(n, n + (axis ? shape[0] : 1), after[n]);
    }
  }
  return Math.max(...sum.map(Math.abs));
}

test.each([
  ["layers along x", "transforms", (_, j, seed) => 2 + rough(j + seed), [0, 0.5]],
  ["layers along y", "transforms", (i, _, seed) => 2 + rough(i + seed), [0.5, 0]],
  ["a symmetric matrix", "dissection", (i, j, seed) => 2 + rough(i + 7 * j + seed), [0, 0]],
  ["a slanting drift", "dissection", () => 1, [0.3, -0.6]],
])("%s: solved by %s, with any sides held", (_, method, vary, drift) => {
  for (const shape of [
    [1, 9],
    [2, 2],
    [3, 14],
    [4, 5],
    [17, 12],
    [24, 31],
  ]) {
    const matrix = matrixOf(shape, vary, drift);
    const b = matrix.diagonal.map((_, n) => rough(n));
    for (const held of flags.flatMap((x) => flags.map((y) => [x, y]))) {
      withWorkspace((workspace) => {
        const solver = new FivePointSolver(workspace, { shape, held });
        for (const given of [matrixOf(shape, () => 1, [0, 0]), matrix]) {
          solver.factor(given);
          for (const solve of ["solve", "solveTransposed"]) {
            const x = workspace.vector(b);
            solver[solve](x);
            expect(residual(given, shape, held, x.values, b, solve !== "solve")).toBeLessThan(
              1e-12,
            );
          }
        }
        if (shape[0] > 3) expect(solver.method).toBe(method);
      });
    }
  }
});

test.each([0, 1])("lines along axis %i are solved together", (axis) => {
  const shape = [6, 7];
  const matrix = matrixOf(shape, (i, j) => 2 + rough(i + 7 * j), [0.4, 0.2]);
  for (const values of Object.values(matrix.couplings[1 - axis])) values.fill(0);
  const b = matrix.diagonal.map((_, n) => rough(n));
  withWorkspace((workspace) => {
    const [solver, x] = [new LineSolver(workspace, shape, axis), workspace.vector(b)];
    solver.factor(matrix.diagonal, matrix.couplings[axis]);
    solver.solve(x);
    expect(residual(matrix, shape, [flags[0], flags[0]], x.values, b, false)).toBeLessThan(1e-14);
  });
});

test("a singular matrix, a wrong length and a solve before factoring are refused", () => {
  withWorkspace((workspace) => {
    const solver = new FivePointSolver(workspace, { shape: [5, 5] });
    expect(() => solver.solve(workspace.vector(25))).toThrow(/Factor/);
    expect(() => solver.factor(matrixOf([5, 4], () => 1, [0, 0]))).toThrow(/25 entries/);
    expect(() => solver.factor(matrixOf([5, 5], () => 0, [0, 0]))).toThrow(SingularMatrixError);
  });
});
