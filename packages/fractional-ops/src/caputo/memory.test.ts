import { withWorkspace } from "@frac/linalg";
import fc from "fast-check";
import { expect, test } from "vitest";
import { caputoMemory, caputoWeights } from "../index.ts";
import { exponentialSum } from "./exponential-sum.ts";

test("every weight of the exponential sum is within the tolerance", () => {
  const order = fc.oneof(
    fc.integer({ min: 1, max: 999 }).map((n) => n / 1000),
    fc.constantFrom(1e-6, 1 - 1e-9),
  );
  const options = fc.record({
    order: fc.array(order, { minLength: 1, maxLength: 3 }),
    scheme: fc.constantFrom("bdf2", "bdf1", "l1"),
    steps: fc.integer({ min: 10, max: 50 }).map((n) => Math.round(10 ** (n / 10))),
    step: fc.constantFrom(1e-4, 1, 100),
    tolerance: fc.integer({ min: 3, max: 12 }).map((n) => Number(`1e-${n}`)),
  });
  const property = fc.property(options, (given) => {
    const exact = caputoWeights({ ...given, count: given.steps });
    const { head, ratios, amplitudes } = exponentialSum(given);
    let worst = 0;
    for (let j = head.length; j < given.steps; j = Math.ceil(j * 1.02)) {
      const sum = amplitudes.reduce((s, a, q) => s + a * ratios[q] ** (j - head.length), 0);
      worst = Math.max(worst, Math.abs(sum / exact[j] - 1));
    }
    expect(worst).toBeLessThan(given.tolerance + given.steps * 1e-16);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test.each([0.1, 0.5, 0.9, 1, [1, 0.7, 0.2]].map((order) => ({ order })))(
  "order $order: the fast memory agrees with the direct sum",
  ({ order }) => {
    const [size, steps] = [11, 600];
    const options = { order, step: 0.01, steps };
    const weights = caputoWeights({ ...options, count: steps });
    const u = (n, i) => i + Math.sin(0.05 * n * i) + Math.sqrt(n);
    withWorkspace((workspace) => {
      const state = workspace.vector(Array.from({ length: size }, (_, i) => u(0, i)));
      const past = workspace.vector(size);
      const memory = caputoMemory(workspace, state, options);
      let worst = 0;
      for (let n = 1; n <= steps; n++) {
        memory.advance(state, past);
        for (let i = 0; i < size; i++) {
          state.values[i] = u(n, i);
          let [direct, scale] = [0, 0];
          for (let j = 0; j < n; j++) {
            const term = weights[j] * (u(n - j, i) - u(n - j - 1, i));
            direct += term;
            scale += Math.abs(term);
          }
          const fast = memory.lead * u(n, i) - past.values[i];
          worst = Math.max(worst, Math.abs(fast - direct) / scale);
        }
      }
      expect(worst).toBeLessThan(1e-10);
    });
  },
);

test("the size grows by the same amount for each tenfold of the steps", () => {
  const [small, medium, large] = [1e3, 1e5, 1e7].map((steps) =>
    withWorkspace((workspace) => {
      caputoMemory(workspace, workspace.vector(800), { order: 0.5, step: 1, steps });
      return workspace.bytes;
    }),
  );
  expect((large - medium) / (medium - small)).toBeLessThan(1.1);
  expect(large).toBeLessThan(3 * small);
});
