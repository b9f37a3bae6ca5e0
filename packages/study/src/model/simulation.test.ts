import { expect, test } from "vitest";
import { load } from "../../test/problems.ts";
import { fitStudy, solveStudy } from "../index.ts";

const time = { scheme: "contour" };
const boundary = { all: { value: 0 } };
const equation = { time_order: 0.5, diffusivity: "1 / pi^2", initial: "sin(pi * x)" };
/** exp(t) erfc(√t). */
const decay = [
  [1e-6, 0.9988726200811509],
  [1, 0.427583576155807],
  [100, 0.0561409927438226],
];

test("the contour scheme solves over eight decades of time, with no steps", async () => {
  const at = decay.map(([t]) => ({ x: 0.5, t }));
  const { status, values, grid } = solveStudy(await load({ equation, boundary, time }), { at });
  expect(status).toBe("converged");
  expect(grid).toEqual({ cells: expect.any(Number), end: 100 });
  for (const [k, [, exact]] of decay.entries()) {
    expect(Math.abs(values[k].u / exact - 1)).toBeLessThan(1.5e-4);
  }
});

test("it fits an order", async () => {
  const problem = {
    parameters: { alpha: { guess: 0.8, min: 0.1, max: 1 } },
    equation: { ...equation, time_order: "alpha" },
    observe: [{ file: "u.csv", x: 0.5, t: "t", value: "u", sigma: 1e-3 }],
  };
  const files = { "u.csv": `t,u\n${decay.join("\n")}\n` };
  const { parameters } = fitStudy(await load({ ...problem, boundary, time }, files));
  expect(parameters.alpha.value).toBeCloseTo(0.5, 3);
});

test.each([
  { domain: { kind: "interval", x: [0, 1] }, at: { x: 0.5 } },
  { domain: { kind: "rectangle", x: [0, 1], y: [0, 1] }, at: { x: 0.5, y: 0.5 } },
  { domain: { kind: "fractal", preset: "gasket" }, at: { x: 0.5, y: 0 } },
])("it agrees with steps where the kind is $domain.kind", async ({ domain, at }) => {
  const problem = { domain, equation: { source: "1 + x" }, boundary: { all: { value: 2 } } };
  const solve = async (more) =>
    solveStudy(await load({ ...problem, ...more }), { at: [{ ...at, t: 0.2 }] }).values[0].u;
  expect(await solve({ time })).toBeCloseTo(await solve({}), 3);
});

test.each([
  [{ equation: { source: "t" } }, /source that is constant in time/],
  [{ equation: { ...equation, time_order: 1.95 } }, /time\.scheme.*waves/],
  [{ time: { ...time, steps: 10 } }, /takes no steps/],
])("it refuses %j", async (problem, message) => {
  const solve = async () =>
    solveStudy(await load({ time, boundary, ...problem }), { at: [{ x: 0.5, t: 1 }] });
  await expect(solve()).rejects.toThrow(message);
});
