import { fitStudy, loadStudy } from "@frac/study";
import { expect, test } from "vitest";
import { errorOf, problemText, SYNTHETIC, syntheticTable } from "./function-data.ts";

const SLOW = 300_000;
const fits = new Map();

async function automatic(name) {
  if (!fits.has(name)) {
    const table = await syntheticTable(name);
    const study = await loadStudy(problemText(name), {
      read: () => new TextEncoder().encode(table),
    });
    fits.set(name, { table, study, result: fitStudy(study) });
  }
  return fits.get(name);
}

/** Scans λ by factors of 3, each way from the automatic choice, until the error rises. */
async function expectNearBest(name) {
  const { study, result } = await automatic(name);
  const errors = [];
  for (const factor of [1 / 3, 3]) {
    for (let k = 1, last = Infinity; k <= 6; k++) {
      const lambda = result.regularization.lambda * factor ** k;
      errors.push(errorOf(name, fitStudy(study, { settings: { lambda } })));
      if (errors.at(-1) >= last) break;
      last = errors.at(-1);
    }
  }
  expect(errorOf(name, result) / Math.min(...errors)).toBeLessThanOrEqual(2);
}

test.each(Object.keys(SYNTHETIC))(
  "%s converges on its table",
  async (name) => {
    const { table, result } = await automatic(name);
    await expect(table).toMatchFileSnapshot(`../problems/functions/${name}.csv`);
    expect(result.status).toBe("converged");
  },
  SLOW,
);

test.each(Object.keys(SYNTHETIC))(
  "%s: the automatic λ has at most twice the error of the best",
  expectNearBest,
  SLOW,
);
