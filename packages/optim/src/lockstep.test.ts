import { expect, test } from "vitest";
import { leastSquares } from "./index.ts";
import { beginLeastSquares, lockstep } from "./internal.ts";

function run(dialogue, answer) {
  const batches = [];
  let step = dialogue.next();
  while (!step.done) {
    batches.push(step.value);
    step = dialogue.next(step.value.map(answer));
  }
  return { batches, outcome: step.value };
}

function* sumOfAnswers(name, rounds) {
  let sum = 0;
  for (let round = 1; round <= rounds; round++) sum += (yield [`${name}${round}`])[0];
  return sum;
}

test("a dialogue that ends makes room for the next, and outcomes keep their order", () => {
  const all = [
    sumOfAnswers("a", 3),
    sumOfAnswers("b", 0),
    sumOfAnswers("c", 1),
    sumOfAnswers("d", 1),
  ];
  expect(run(lockstep(all, 2), (question) => Number(question[1]))).toEqual({
    batches: [["a1", "c1"], ["a2", "d1"], ["a3"]],
    outcome: [6, 0, 1, 1],
  });
  expect(() => lockstep([], 0).next()).toThrow(
    "width must be a whole number of 1 or more, but is 0.",
  );
});

test("least-squares searches in lockstep end where each would alone", () => {
  const residuals = ([x, y]) => Float64Array.of(10 * (y - x * x), 1 - x);
  const starts = [
    [-1.2, 1],
    [3, -2],
    [1, 1],
  ];
  const { batches, outcome } = run(
    lockstep(starts.map((start) => beginLeastSquares({ start }))),
    residuals,
  );
  expect(outcome).toEqual(starts.map((start) => leastSquares(residuals, { start })));
  for (const { x } of outcome) expect(Math.hypot(x[0] - 1, x[1] - 1)).toBeLessThan(1e-7);
  // The three starts, then both columns of each Jacobian.
  expect(batches.slice(0, 2).map(({ length }) => length)).toEqual([3, 6]);
});
