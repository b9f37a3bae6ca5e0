import { expect, test } from "vitest";
import { withWorkspace } from "../workspace/workspace.ts";
import { SingularMatrixError } from "./singular.ts";
import { solveTridiagonal, TridiagonalSolver } from "./tridiagonal.ts";

const wave = (length, phase, mean = 0) =>
  Array.from({ length }, (_, i) => mean + Math.sin(i * i + phase));
const systemOf = (size, k, mean) => ({
  matrix: {
    lower: wave(size - 1, k),
    diagonal: wave(size, k + 1, mean),
    upper: wave(size - 1, k + 2),
  },
  rhs: wave(size, k + 3),
});

function solveTogether(systems) {
  return withWorkspace((workspace) => {
    const solvers = systems.map(({ rhs }) => new TridiagonalSolver(workspace, rhs.length));
    const vectors = systems.map(({ rhs }) => workspace.vector(rhs));
    TridiagonalSolver.factorMany(
      solvers,
      systems.map(({ matrix }) => matrix),
    );
    TridiagonalSolver.solveMany(solvers, vectors);
    return vectors.map(({ values }) => values.slice());
  });
}

test("systems that share sweeps keep their solutions to the last bit", () => {
  // Of mixed sizes, and one with too weak a diagonal to go without pivoting.
  const systems = [1, 2, 7, 8, 8, 8, 9, 30, 30].map((size, k) =>
    systemOf(size, k, k === 4 ? 0 : 4),
  );
  const alone = systems.map(({ matrix, rhs }) => solveTridiagonal(matrix, rhs));
  for (const from of [0, 1, 3])
    expect(solveTogether(systems.slice(from))).toEqual(alone.slice(from));
});

test("a singular neighbour and a short list are refused", () => {
  const singular = { matrix: { lower: [1], diagonal: [1, 1], upper: [1] }, rhs: [1, 1] };
  expect(() => solveTogether([systemOf(2, 0, 4), singular])).toThrow(SingularMatrixError);
  expect(() => TridiagonalSolver.solveMany([], [undefined])).toThrow(/vectors must have 0/);
});
