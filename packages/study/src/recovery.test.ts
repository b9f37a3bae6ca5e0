import { expect, test } from "vitest";
import { csv, load } from "../test/problems.ts";
import { fitStudy, solveStudy } from "./index.ts";
import { evenly } from "./model/points.ts";

const { PI, abs, cos, exp, log, max, sin } = Math;
const held = { all: { value: 0 } };
const table = (u, places = evenly(0.05, 0.95, 19), times = [0.1]) =>
  csv(
    "x,t,u",
    places.flatMap((x) => times.map((t) => [x, t, u(x, t)])),
  );
const observe = [{ file: "d", value: "u", x: "x", t: "t" }];
const fitted = async (problem, d, options) =>
  fitStudy(await load({ observe, ...problem }, { d }), options);
const worst = ({ grid, values }, truth) =>
  max(
    ...values.map((value, i) => abs(value - truth(...Object.values(grid).map((axis) => axis[i])))),
  );
const F = (of, more) => ({ F: { of, guess: 0, points: 11, ...more } });
const times = evenly(0.05, 1, 20);

const heated = { equation: { source: "F(x)" }, boundary: held, parameters: F("x") };
const warm = table((x, t) => (sin(PI * x) * (1 - exp(-(PI ** 2) * t))) / PI ** 2);

test.each([
  ["source", heated, warm, (x) => sin(PI * x)],
  [
    "source, in a sine basis",
    { ...heated, parameters: F("x", { basis: "sine", points: 3 }) },
    warm,
    (x) => sin(PI * x),
  ],
  [
    "initial state",
    { equation: { initial: "F(x)", diffusivity: 0.1 }, parameters: F("x") },
    table((x, t) => exp(-0.1 * PI ** 2 * t) * cos(PI * x), evenly(0, 1, 21)),
    (x) => cos(PI * x),
  ],
  [
    "initial rate",
    { equation: { time_order: 2, initial_rate: "F(x)" }, parameters: F("x") },
    table((x, t) => (sin(PI * t) * cos(PI * x)) / PI, evenly(0, 1, 21)),
    (x) => cos(PI * x),
  ],
  [
    "boundary value",
    {
      equation: { initial: "x^2 / 2" },
      boundary: { left: { value: "F(t)" }, right: { flux: 1 } },
      parameters: F("t"),
    },
    table((x, t) => t + x ** 2 / 2, [0.2], times),
    (t) => t,
  ],
  [
    "reaction",
    { equation: { initial: 1, reaction: "F(t)" }, parameters: F("t") },
    table((_, t) => exp(-t - t ** 2 / 2), [0.5], times),
    (t) => 1 + t,
  ],
  [
    "velocity",
    {
      equation: { initial: "x", velocity: "F(t)" },
      boundary: { left: { flux: -1 }, right: { flux: 1 } },
      parameters: F("t"),
    },
    table((x, t) => x - t ** 2 / 2, [0.5], times),
    (t) => t,
  ],
  [
    "steady diffusivity",
    {
      equation: { diffusivity: "F(x)" },
      time: { steady: true },
      boundary: { left: { value: 0 }, right: { flux: 1 } },
      parameters: F("x", { guess: 1 }),
      observe: [{ file: "d", value: "u", x: "x" }],
    },
    table((x) => log(1 + x)),
    (x) => 1 + x,
  ],
  [
    "instrument's drift",
    {
      equation: { source: 1 },
      parameters: F("t"),
      observe: [{ ...observe[0], reads: "u + F(t)" }],
    },
    table((_, t) => t + t ** 2, [0.5], times),
    (t) => t ** 2,
  ],
])("an unknown %s is recovered", async (_, problem, d, truth) => {
  const result = await fitted(problem, d);
  expect(result.status).toBe("converged");
  expect(worst(result.functions.F, truth)).toBeLessThan(0.03);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test("two functions and a number are recovered together", async () => {
  const problem = {
    equation: { initial: "F(x)", source: "G(t)", diffusivity: "D" },
    parameters: { ...F("x"), D: { guess: 0.2 }, G: { of: "t", guess: 0, points: 5 } },
  };
  const u = (x, t) => exp(-0.1 * PI ** 2 * t) * cos(PI * x) + t ** 2;
  const { functions, parameters } = await fitted(
    problem,
    table(u, evenly(0, 1, 15), evenly(0, 1, 9)),
  );
  expect(parameters.D.value).toBeCloseTo(0.1, 3);
  expect(worst(functions.F, (x) => cos(PI * x))).toBeLessThan(0.03);
  expect(worst(functions.G, (t) => 2 * t)).toBeLessThan(0.03);
});

test.each([
  ["a rectangle", { kind: "rectangle", x: [0, 1], y: [0, 2], cells: 16 }, 3, [3, 3]],
  ["the gasket", { kind: "fractal", preset: "gasket", level: 3 }, 6, undefined],
])("a function of the place on %s", async (_, domain, points, shape) => {
  // Without diffusion, u = F t.
  const truth = (x, y) => 1 + x - 2 * y;
  const problem = {
    domain,
    equation: { source: "F(y, x)", diffusivity: 1e-9 },
    parameters: F(["y", "x"], { points }),
    observe: [{ ...observe[0], y: "y", t: 1 }],
  };
  const height = Math.sqrt(3) / 2;
  const places = shape
    ? evenly(0, 1, 5).flatMap((x) => evenly(0, 2, 5).map((y) => [x, y]))
    : [0, 1, 2].flatMap((j) => [0, 1, 2].slice(j).map((i) => [i / 2 - j / 4, (j * height) / 2]));
  const d = csv(
    "x,y,u",
    places.map(([x, y]) => [x, y, truth(x, y)]),
  );
  const found = (await fitted({ ...problem, observe: [{ ...problem.observe[0], sigma: 1e-4 }] }, d))
    .functions.F;
  expect([Object.keys(found.grid), found.shape]).toEqual([["y", "x"], shape]);
  expect(worst(found, (y, x) => truth(x, y))).toBeLessThan(0.03);
});

test("solve takes the guess, jumps and all", async () => {
  const problem = { equation: { source: "F(t)" }, parameters: F("t", { guess: "t < 0.123" }) };
  const { values, warnings } = solveStudy(await load(problem), { at: [{ x: 0.5, t: 1 }] });
  expect([values[0].u, warnings[0].parameters]).toEqual([expect.closeTo(0.123, 5), ["F"]]);
});

test("a given lambda is used, and estimates on the way hold the function", async () => {
  const seen = [];
  const onEstimate = (result) => seen.push(result);
  const result = await fitted({ ...heated, fit: { lambda: 0.01 } }, warm, { onEstimate });
  expect(result.regularization).toMatchObject({ lambda: 0.01, rule: "given" });
  expect([seen[0].status, seen[0].functions.F.values.length]).toEqual(["aborted", 11]);
});

test.each([
  [{ equation: { source: "F" } }, /F is a function; say where to read it, as in F\(x\)/],
  [{ equation: { source: "F(t)" } }, /source: F is a function of x; write F\(x\)/],
  [{ equation: { source: "F(x, t)" } }, /F is a function of x/],
  [{ equation: {} }, /parameters.F: no expression uses/],
  [{ time: { end: "F(0)" } }, /time.end: F is fitted/],
  [{ parameters: F("y") }, /F.of: this problem has no y/],
  [{ parameters: F("u") }, /F.of: "u" is not allowed/],
  [{ parameters: F("x", { guess: "t" }) }, /F.guess: this cannot depend on t/],
  [{ parameters: F("x", { guess: "x", max: 0.5 }) }, /F.guess: the value is 0.6 at x = 0.6/],
  [{ parameters: F("x", { basis: "sine", min: 0 }) }, /cannot keep to bounds/],
  [{ parameters: F("x", { points: [5, 5] }) }, /F.points: there are 2 counts/],
  [
    { parameters: { F: { guess: 0, penalty: "small" } } },
    /F.penalty: this is for an unknown function/,
  ],
  [{ fit: { intervals: "bootstrap" } }, /fit.intervals: "bootstrap" is for fits of numbers alone/],
  [{ equation: {}, parameters: {}, fit: { lambda: 1 } }, /only an unknown function is regularised/],
])("misuse %j is explained", async (change, message) => {
  await expect(fitted({ ...heated, ...change }, warm)).rejects.toThrow(message);
});

test("a function cannot be set", async () => {
  await expect(load(heated, {}, { F: 1 })).rejects.toThrow(/--set: F is a function/);
});
