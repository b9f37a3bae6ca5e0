import { expect, test } from "vitest";
import { ofPower, orderOf } from "../../test/powers.ts";
import { unevenCaputoMemory } from "./uneven-memory.ts";

function derivativeAtEnd(f, order, times) {
  const memory = unevenCaputoMemory(1, { order, times, tolerance: 1e-13 });
  const past = new Float64Array(1);
  const leads = times.slice(0, -1).map((t) => memory.advance([f(t)], past));
  return leads.at(-1) * f(times.at(-1)) - past[0];
}

test.each([0.2, 0.6, 1])("order %f is exact for a line, on steps that grow and shrink", (order) => {
  const times = [0, 1e-6, 0.3, 0.301, 0.9, 0.90001, 1];
  expect(derivativeAtEnd((t) => 2 + t, order, times)).toBeCloseTo(ofPower(1, order, 1), 9);
});

test.each([0.4, 0.7, 1])("order %f converges at 3 − α on graded steps", (order) => {
  const errorAt = (n) => {
    const times = Array.from({ length: n + 1 }, (_, i) => (i / n) ** 2);
    return derivativeAtEnd((t) => t ** 3, order, times) - ofPower(3, order, 1);
  };
  expect(orderOf(errorAt, 400, 1600)).toBeCloseTo(3 - order, 1);
});

test("bad arguments, and a step too many, are named", () => {
  expect(() => unevenCaputoMemory(1, { order: 1.5, times: [0, 1] })).toThrow(/order.*1.5/);
  const memory = unevenCaputoMemory(1, { order: 0.5, times: [0, 1] });
  memory.advance([0], new Float64Array(1));
  expect(() => memory.advance([1], new Float64Array(1))).toThrow(/All 1 steps/);
});
