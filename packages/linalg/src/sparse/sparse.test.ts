import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Cholesky,
  SingularMatrixError,
  SparseCholesky,
  SparseMatrix,
  SparsePattern,
  withWorkspace,
} from "../index.ts";

function fromTriplets(rows: number, triplets: number[][], columns = rows) {
  const [rowIndices, columnIndices, values] = [0, 1, 2].map((k) => triplets.map((t) => t[k]));
  return { pattern: new SparsePattern({ rows, columns, rowIndices, columnIndices }), values };
}

function springs(size: number, edges: number[][], ground: number) {
  const triplets = edges.flatMap(([i, j, w = 1]) => [
    [i, i, w],
    [j, j, w],
    [i, j, -w],
    [j, i, -w],
  ]);
  for (let i = 0; i < size; i++) triplets.push([i, i, ground]);
  return triplets;
}

function solve(size: number, triplets: number[][], right: number[]) {
  const { pattern, values } = fromTriplets(size, triplets);
  return withWorkspace((workspace) => {
    const solver = new SparseCholesky(workspace, pattern);
    const x = workspace.vector(right);
    solver.factor(new SparseMatrix(workspace, pattern, values));
    solver.solve(x);
    return { x: Array.from(x.values), fill: solver.fill };
  });
}

test("repeated triplets add up, and a rectangular matrix multiplies both ways", () => {
  const { pattern, values } = fromTriplets(
    3,
    [
      [2, 1, 5],
      [0, 1, 1],
      [0, 0, 2],
      [0, 1, 3],
    ],
    2,
  );
  withWorkspace((workspace) => {
    const matrix = new SparseMatrix(workspace, pattern, values);
    const [x, y] = [workspace.vector([1, 10]), workspace.vector([1, 1, 1])];
    matrix.addProduct(2, x, y);
    expect([...y.values]).toEqual([85, 1, 101]);
    matrix.addTransposedProduct(-1, y, x);
    expect([...x.values]).toEqual([-169, -835]);
    expect(() => matrix.addProduct(1, y, x)).toThrow("must have 2 entries");
  });
});

test("any graph's solve agrees with the dense factorisation", () => {
  const edges = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 9 })), {
    maxLength: 1200,
    size: "max",
  });
  const property = fc.property(
    fc.integer({ min: 1, max: 140 }),
    edges,
    fc.nat(9),
    (size, list, thin) => {
      const kept = list.slice(0, list.length >> thin).map(([i, j, w]) => [i % size, j % size, w]);
      const triplets = springs(size, kept, 0.5);
      const values = new Float64Array(size * size);
      for (const [i, j, value] of triplets) values[i * size + j] += value;
      const right = Array.from({ length: size }, (_, i) => Math.sin(i + 1));
      const expected = new Cholesky({ rows: size, values }).solve(right);
      return solve(size, triplets, right).x.every((x, i) => Math.abs(x - expected[i]) < 1e-11);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a grid is factored again with no allocation, in a third of its band", () => {
  const n = 80;
  const nodes = [...Array(n * n).keys()];
  const edges = nodes.flatMap((i) => [
    [i, i % n ? i - 1 : i],
    [i, i >= n ? i - n : i],
  ]);
  const { pattern, values } = fromTriplets(n * n, springs(n * n, edges, 0));
  const mode = nodes.map((i) => Math.cos((3 * Math.PI * ((i % n) + 0.5)) / n));
  const eigenvalue = 2 - 2 * Math.cos((3 * Math.PI) / n);
  withWorkspace((workspace) => {
    const [matrix, x] = [new SparseMatrix(workspace, pattern), workspace.vector(n * n)];
    const solver = new SparseCholesky(workspace, pattern);
    const { bytes } = workspace;
    expect(solver.fill).toBeLessThan(n ** 3 / 3);
    // The last shift makes the matrix indefinite.
    for (const shift of [1, 0.01, -0.01]) {
      matrix.assemble(values.fill(shift, values.length - n * n));
      solver.factor(matrix);
      x.values.set(mode);
      solver.solve(x);
      const errors = x.values.map((value, i) => Math.abs(value * (eigenvalue + shift) - mode[i]));
      expect(Math.max(...errors)).toBeLessThan(1e-10);
    }
    expect(workspace.bytes).toBe(bytes);
  });
});

test("a star has no fill", () => {
  const edges = Array.from({ length: 999 }, (_, i) => [0, i + 1]);
  const { x, fill } = solve(1000, springs(1000, edges, 2), Array(1000).fill(1));
  expect(fill).toBe(1999);
  for (const value of x) expect(value).toBeCloseTo(0.5, 12);
});

test("bad input is refused", () => {
  expect(() => fromTriplets(2, [[0, 2, 1]])).toThrow("columnIndices[0] must be a whole number");
  expect(() => solve(2, springs(2, [[0, 1]], 0), [1, 1])).toThrow(SingularMatrixError);
  expect(() => solve(2, [[0, 0, 1]], [1, 1])).toThrow(SingularMatrixError);
  expect(() => solve(2, springs(2, [[0, 1, Number.NaN]], 1), [1, 1])).toThrow(SingularMatrixError);
  withWorkspace((workspace) => {
    const solver = new SparseCholesky(workspace, fromTriplets(1, [[0, 0, 1]]).pattern);
    expect(() => solver.solve(workspace.vector(1))).toThrow("factor must succeed");
    expect(() => new SparseCholesky(workspace, fromTriplets(1, [], 2).pattern)).toThrow("square");
  });
});
