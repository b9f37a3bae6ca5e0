import { expect, test } from "vitest";
import { reducedGaussRule } from "../internal.ts";

test("the Chebyshev measure gives the Chebyshev points, with equal weights", () => {
  const points = (n) => Array.from({ length: n }, (_, k) => -Math.cos((Math.PI * (k + 0.5)) / n));
  const rule = reducedGaussRule({ nodes: points(200), weights: Array(200).fill(1 / 200) }, 31);
  const nodes = rule.nodes.toSorted();
  for (const [k, node] of points(31).entries()) {
    expect(nodes[k]).toBeCloseTo(node, 13);
    expect(rule.weights[k]).toBeCloseTo(1 / 31, 13);
  }
});

test("a negative weight is refused", () => {
  expect(() => reducedGaussRule({ nodes: [0, 1], weights: [1, -1] }, 1)).toThrow("weights[1]");
});
