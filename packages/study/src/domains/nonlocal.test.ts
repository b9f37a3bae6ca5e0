import gamma from "@stdlib/math-base-special-gamma";
import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy, solveStudy } from "../index.ts";

const { PI, abs, atan, cos, exp, tan } = Math;
const walls = { domain: { kind: "interval", x: [-1, 1] }, boundary: { all: { value: 0 } } };

/** The steady solution for a source of 1. */
function exitTime(order, skew, x) {
  const phase = atan(skew * tan((PI * order) / 2));
  const [a, b] = [order / 2 + phase / PI, order / 2 - phase / PI];
  return (cos(phase) * (1 + x) ** a * (1 - x) ** b) / gamma(1 + order);
}

async function expectHonest(problem, at, exact) {
  const { status, values } = solveStudy(await load({ ...walls, ...problem }), { at });
  expect(status).toBe("converged");
  for (const { x, u, gridShift } of values) {
    expect(abs(u / exact(x) - 1)).toBeLessThan(1e-4);
    expect(abs(u - exact(x))).toBeLessThan(1.1 * gridShift);
  }
}

test.each([
  [0.5, 0],
  [1, 0],
  [1.4, 0.7],
])("order %d, skew %d: the grid shift bounds the error, also near a wall", async (order, skew) => {
  const problem = { equation: { space_order: order, skew, source: 1 }, time: { steady: true } };
  await expectHonest(problem, [{ x: 0 }, { x: -0.99 }], (x) => exitTime(order, skew, x));
});

test("a reaction and a source, under a fractional time order", async () => {
  const shape = "(1 - x^2)^0.75 / gamma(2.5)";
  const source = `t + (t^0.5 / gamma(1.5) + 2 * t) * ${shape}`;
  const equation = { space_order: 1.5, time_order: 0.5, reaction: 2, source };
  await expectHonest({ equation }, [{ x: 0.3, t: 1 }], (x) => exitTime(1.5, 0, x));
});

test("a velocity carries Cauchy's density along", async () => {
  const equation = { space_order: 1, velocity: 2, initial: "1 / (1 + x^2)" };
  const domain = { kind: "interval", x: [-60, 60], cells: 4000 };
  const study = await load({ ...walls, domain, equation, time: { steps: 100 } });
  const [{ u }] = solveStudy(study, { at: [{ x: 2, t: 0.5 }] }).values;
  expect(u).toBeCloseTo(1.5 / (1.5 ** 2 + 1), 3);
});

test("order 2 is the classical operator, with any boundary", async () => {
  const equation = { space_order: "a", skew: 0.5, initial: "cos(pi * x)" };
  const study = await load({ equation, parameters: { a: { guess: 1.5 } } }, {}, { a: 2 });
  const [{ u }] = solveStudy(study, { at: [{ x: 0, t: 0.1 }] }).values;
  expect(u).toBeCloseTo(exp(-0.1 * PI ** 2), 4);
});

test.each([
  [1.5, 0.4, true],
  [2, 0, false],
])("recovers order %d, and compares it with 2", async (order, skew, supported) => {
  const places = Array.from({ length: 19 }, (_, k) => (k - 9) / 10);
  const rows = places.map((x, k) => [x, exitTime(order, skew, x) + 1e-3 * (-1) ** k]);
  const problem = {
    ...walls,
    equation: { space_order: "order", skew: "skew", source: 1 },
    time: { steady: true },
    parameters: { order: { guess: 1.8 }, skew: { guess: 0.1 } },
    observe: [{ file: "u.csv", x: "x", value: "u" }],
  };
  const { parameters, comparison } = fitStudy(await load(problem, { "u.csv": csv("x,u", rows) }));
  expect(parameters.order.value).toBeCloseTo(order, 2);
  if (supported) expect(parameters.skew.value).toBeCloseTo(skew, 2);
  expect(comparison).toMatchObject({ supported, classical: { parameters: { order: 2, skew: 0 } } });
});

test.each([
  [{ boundary: { all: { flux: 0 } } }, /boundary.all.*0 everywhere outside/],
  [{ boundary: { left: { value: 1 }, all: { value: 0 } } }, /boundary.left.*value = 0/s],
  [{ domain: { kind: "fractal", preset: "gasket" } }, /space_order.*"fractal" has no/],
  [{ equation: { space_order: 2.5 } }, /space_order.*at most 2/s],
  [{ equation: { space_order: "1 + x" } }, /cannot depend on x/],
  [{ equation: { space_order: 1.5, skew: -2 } }, /skew.*from -1 to 1/s],
  [{ equation: { space_order: 1, skew: 1 } }, /skew.*infinite drift/],
  [{ equation: { skew: 1 } }, /only a fractional space order/],
])("refuses %j", async (change, message) => {
  const problem = { ...walls, equation: { space_order: 1.5 }, time: { end: 1 }, ...change };
  await expect(async () => solveStudy(await load(problem))).rejects.toThrow(message);
});
