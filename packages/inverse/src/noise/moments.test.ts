import { expect, test } from "vitest";
import { momentsOf } from "./moments.ts";

const curves = [
  { from: 3, to: 43 },
  { from: 43, to: 44 },
  { from: 44, to: 60 },
];
const columns = [(i) => 1 + i / 50, (i) => Math.sin(i * i), (i) => Math.cos(i / 9)].map((entry) =>
  Float64Array.from({ length: 64 }, (_, i) => entry(i)),
);

/** Gaussian elimination on the whole matrix of correlations, with the columns beside it. */
function byElimination({ memory, white }) {
  const products = new Float64Array(9);
  let logDeterminant = 0;
  for (const { from, to } of curves) {
    const size = to - from;
    const rows = Array.from({ length: size }, (_, i) => [
      ...Array.from({ length: size }, (_, j) =>
        i === j ? 1 : (1 - white) * memory ** Math.abs(i - j),
      ),
      ...columns.map((column) => column[from + i]),
    ]);
    for (const [p, pivot] of rows.entries()) {
      for (const row of rows.slice(p + 1)) {
        const share = row[p] / pivot[p];
        for (const k of row.keys()) row[k] -= share * pivot[k];
      }
      logDeterminant += Math.log(pivot[p]);
      for (const k of products.keys()) {
        products[k] += (pivot[size + (k % 3)] * pivot[size + Math.floor(k / 3)]) / pivot[p];
      }
    }
  }
  return { products, logDeterminant };
}

test.each([
  { memory: 0, white: 1 },
  { memory: 0.4, white: 0 },
  { memory: 0.999, white: 0 },
  { memory: 0.6, white: 0.01 },
  { memory: 0.98, white: 0.7 },
])("the moments under %j are those of the whole matrix", (correlation) => {
  const found = momentsOf(curves, columns)(correlation);
  const { products, logDeterminant } = byElimination(correlation);
  expect(found.count).toBe(57);
  expect(found.logDeterminant).toBeCloseTo(logDeterminant, 9);
  for (const [k, product] of products.entries())
    expect(found.products[k] / product).toBeCloseTo(1, 9);
});
