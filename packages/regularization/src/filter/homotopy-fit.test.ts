import { expect, test } from "vitest";
import { homotopyFit } from "../index.ts";

const decay = ([size, rate]) => [0, 1, 2, 3].map((t) => size * Math.exp(-rate * t));

test("the first step is the damped one, and the limit is reported", () => {
  const { x, status } = homotopyFit(([a]) => [2 * a], [6], { start: [0], maxIterations: 1 });
  expect(x[0]).toBeCloseTo(12 / (4 + Math.exp(4.5)), 8);
  expect(status).toBe("iteration-limit");
});

test.each([1, 1e-4])("finds a decay of size %d, however short the first steps", (scale) => {
  const predict = (x) => decay(x).map((value) => scale * value);
  const { x, status } = homotopyFit(predict, predict([2, 0.7]), { start: [1, 0] });
  expect([status, ...x]).toEqual(["converged", expect.closeTo(2, 6), expect.closeTo(0.7, 6)]);
});

test("stops on a signal, and refuses a prediction that is not finite", () => {
  const options = { start: [1, 0], signal: AbortSignal.abort() };
  expect(homotopyFit(decay, decay([2, 1]), options).status).toBe("aborted");
  expect(() => homotopyFit(() => [Number.NaN], [1], { start: [0] })).toThrow(/predict\(x\)\[0\]/);
});
