import { expect, test } from "vitest";
import { SingularMatrixError, withWorkspace } from "../index.ts";
import { CellTreeSolver, cellsAt, unknownsAt } from "../internal.ts";

const gasket = { children: 3, boundary: 3, interior: 3, places: [0, 3, 4, 3, 1, 5, 4, 5, 2] };
const path = { children: 4, boundary: 2, interior: 3, places: [0, 2, 2, 3, 3, 4, 4, 1] };
const laplacian = (n) => Array.from({ length: n * n }, (_, k) => (k % (n + 1) ? -1 : n - 1));
const wobble = (length, phase) =>
  Array.from({ length }, (_, i) => 2 + Math.sin(phase * (i + 1) ** 2));

const cases = [gasket, path].flatMap((pattern) =>
  [0, 1, 3, 9 - pattern.children].flatMap((level) =>
    [true, false].flatMap((varies) =>
      [[], [1]].map((fixed) => ({ pattern, level, varies, fixed })),
    ),
  ),
);

test.each(cases)(
  "$pattern.children children, level $level, varying $varies, fixed $fixed",
  ({ pattern, level, varies, fixed }) => {
    const [size, corners] = [unknownsAt(pattern, level), pattern.boundary];
    const cells = cellsAt(pattern, level);
    const weights = varies
      ? wobble(cells.length / corners, 1)
      : Array(cells.length / corners).fill(2);
    const diagonal = varies ? wobble(size, 2) : Array(size).fill(0);
    const [stiffness, mass] = [laplacian(corners), laplacian(corners).map(Math.abs)];
    const matrix = diagonal.map((value, i) => diagonal.map((_, j) => (i === j ? value : 0)));
    for (const [cell, weight] of weights.entries()) {
      for (const k of stiffness.keys()) {
        const [i, j] = [Math.floor(k / corners), k % corners].map((a) => cells[cell * corners + a]);
        matrix[i][j] += weight * stiffness[k] + 0.1 * mass[k];
      }
    }
    for (const a of fixed) matrix[a] = diagonal.map((_, j) => Number(j === a));

    const x = wobble(size, 3);
    withWorkspace((workspace) => {
      const solver = new CellTreeSolver(workspace, { pattern, level });
      const terms = [
        { table: stiffness, weights: varies ? workspace.vector(weights) : 2 },
        { table: mass, weights: 0.1 },
      ];
      solver.factor({ terms, fixed, diagonal: varies ? workspace.vector(diagonal) : undefined });
      const plain = workspace.vector(
        x.map((_, i) => x.reduce((sum, value, j) => sum + matrix[i][j] * value, 0)),
      );
      const transposed = workspace.vector(
        x.map((_, i) => x.reduce((sum, value, j) => sum + matrix[j][i] * value, 0)),
      );
      solver.solve(plain);
      solver.solveTransposed(transposed);
      for (const { values } of [plain, transposed])
        expect([...values]).toEqual(x.map((v) => expect.closeTo(v, 11)));
    });
  },
);

test("a mass 1e-12 times the stiffness keeps its digits", () => {
  withWorkspace((workspace) => {
    const solver = new CellTreeSolver(workspace, { pattern: path, level: 10 });
    const h = 4 ** -10;
    solver.factor({
      terms: [
        { table: laplacian(2), weights: 1 / h },
        { table: [0.5, 0, 0, 0.5], weights: h },
      ],
    });
    const u = workspace.vector(solver.size);
    u.values[1] = 1;
    solver.solve(u);
    expect(u.values[0]).toBeCloseTo(1 / Math.sinh(1), 12);
  });
});

test("negative pivots count the eigenvalues below a shift, and a floating matrix is refused", () => {
  withWorkspace((workspace) => {
    const solver = new CellTreeSolver(workspace, { pattern: gasket, level: 2 });
    // The Dirichlet spectrum: 0.44, 1.38 twice, 3.62 twice, 4.56, 5 and 6 three times each.
    const below = (shift) => {
      const half = { table: [1, 0, 0, 0, 1, 0, 0, 0, 1], weights: -shift / 2 };
      solver.factor({ terms: [{ table: laplacian(3), weights: 1 }, half], fixed: [0, 1, 2] });
      return solver.negativeCount;
    };
    expect([0.4, 1.5, 4.7, 5.5, 7].map(below)).toEqual([0, 3, 6, 9, 12]);
    expect(() => solver.factor({ terms: [{ table: laplacian(3), weights: 1 }] })).toThrow(
      SingularMatrixError,
    );
  });
});
