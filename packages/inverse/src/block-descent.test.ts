import { expect, test } from "vitest";
import { type BlockDescentOptions, blockDescent } from "./block-descent.ts";
import type { DifferentiableModel } from "./model.ts";

function modelOf(predict: (x: Float64Array) => number[], rows: (x: Float64Array) => number[][]) {
  return {
    predict,
    linearize: (x) => ({
      prediction: predict(x),
      tangent: (d) => rows(x).map((row) => row.reduce((sum, a, j) => sum + a * d[j], 0)),
      adjoint: (w) => x.map((_, j) => rows(x).reduce((sum, row, i) => sum + row[j] * w[i], 0)),
    }),
  } satisfies DifferentiableModel;
}

const times = [0, 1, 2, 3];
const decay = modelOf(
  ([a, k]) => times.map((t) => a * Math.exp(-k * t)),
  ([a, k]) => times.map((t) => [Math.exp(-k * t), -a * t * Math.exp(-k * t)]),
);
const data = [{ values: times.map((t) => 2e6 * Math.exp(-0.5 * t)), sigma: 1e4 }];
const run = (more: Partial<BlockDescentOptions>) =>
  blockDescent(decay, data, { start: [[1e6], [3]], ...more });
const sum = modelOf(
  ([a, b]) => [a + b],
  () => [[1, 1]],
);

test.each([false, true])("finds unknowns of very different sizes (alternate: %s)", (alternate) => {
  const values: number[] = [];
  const { blocks, status } = run({ alternate, onProgress: ({ value }) => values.push(value) });
  expect(status).toBe("converged");
  expect(blocks[0][0] / 2e6).toBeCloseTo(1, 6);
  expect(blocks[1][0]).toBeCloseTo(0.5, 6);
  expect(values).toEqual(values.toSorted((a, b) => b - a));
});

test.each([false, true])("a penalty draws towards the prior (linear: %s)", (linear) => {
  // The least of (a + b − 7)² + 4(a − 1)² + 4b² is at a − 1 = b = 1.
  const options = { start: [[0], [0]], prior: [[1], [0]], lambda: 2, linear };
  const { blocks, value } = blockDescent(sum, [{ values: [7] }], options);
  expect(blocks.map(([x]) => x)).toEqual([expect.closeTo(2, 9), expect.closeTo(1, 9)]);
  expect(value).toBeCloseTo(12, 9);
  const { status } = blockDescent(sum, [{ values: [7] }], { ...options, noise: 1 });
  expect(status).toBe("noise-not-reached");
});

test("blocks that the data cannot tell apart share the step", () => {
  const { blocks } = blockDescent(sum, [{ values: [2] }], { start: [[0], [0]] });
  expect(blocks.map(([x]) => x)).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

test("stops at the first iterate within the noise", () => {
  const norms: number[] = [];
  run({ noise: 2, onProgress: ({ residualNorm }) => norms.push(residualNorm) });
  expect(norms.findIndex((norm) => norm <= 2)).toBe(norms.length - 1);
});

test("says why it did not converge", () => {
  expect(run({ maxIterations: 1 })).toMatchObject({ status: "iteration-limit", iterations: 1 });
  expect(run({ signal: AbortSignal.abort() }).status).toBe("aborted");
  const wrong = modelOf(sum.predict, () => [[-1, -1]]);
  expect(blockDescent(wrong, [{ values: [2] }], { start: [[0, 0]] }).status).toBe("stalled");
});

test("names a bad argument", () => {
  expect(() => run({ start: [] })).toThrow(/start must/);
  expect(() => run({ start: [[Number.NaN], [1]] })).toThrow(/at the start.*NaN/);
  expect(() => run({ prior: [[1, 2]] })).toThrow(/prior must have sizes \[1,1\]/);
  expect(() => run({ noise: -1 })).toThrow(/noise.*-1/);
  expect(() => run({ restart: 0 })).toThrow(/restart.*0/);
});
