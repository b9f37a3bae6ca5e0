import { expect, test } from "vitest";
import { load } from "../test/problems.ts";
import { solveStudy } from "./index.ts";

const { PI, exp, sin, sqrt } = Math;
const walls = { all: { value: 0 } };

async function expectValues(problem, cases, files) {
  const at = cases.map(([x, t]) => ({ x, t }));
  const result = solveStudy(await load(problem, files), { at });
  expect(result.status).toBe("converged");
  for (const [k, [, , exact]] of cases.entries()) {
    expect(Math.abs(result.values[k].u / exact - 1)).toBeLessThan(1.5e-4);
  }
  return result;
}

test("order ½ follows exp(t) erfc(√t), over eight decades of time", async () => {
  const equation = { time_order: 0.5, diffusivity: "1 / pi^2", initial: "sin(pi * x)" };
  const { values } = await expectValues({ equation, boundary: walls }, [
    [0.5, 1, 0.427583576155807],
    [0.3, 1e-6, 0.9988726200811509 * sin(0.3 * PI)],
    [0.5, 100, 0.0561409927438226],
    [0.3, 0, sin(0.3 * PI)],
  ]);
  expect(values[0].gridShift).toBeGreaterThan(Math.abs(values[0].u - 0.427583576155807) / 2);
});

test.each([
  "t > 0.3 && t < 0.3001 ? 1e4 : 0",
  "0.3 < t < 0.3001 ? 1e4 : 0",
  "abs(t - 0.3) < 5e-5 ? 1e4 : 0",
  "mod(t, 0.31) < 1e-5 && t < 3 ? 1e4 : 0",
])("a flux of %s delivers one unit", async (flux) => {
  await expectValues({ boundary: { left: { flux }, right: { flux: 0 } } }, [[0.5, 9, 1]]);
});

test("a narrow block of initial mass is not missed", async () => {
  await expectValues({ equation: { initial: "abs(x - 0.313) < 1e-4 ? 5000 : 0" } }, [[0.9, 5, 1]]);
});

test.each([
  ["separable", "sin(pi*x) * (1 + pi^2 * t) - x * t + t * x"],
  ["not separable", "exp(log(sin(pi*x) * (1 + pi^2 * t)))"],
])("a source that is %s", async (_, source) => {
  await expectValues({ equation: { source }, boundary: walls }, [[0.3, 2, 2 * sin(0.3 * PI)]]);
});

test("a diffusivity that grows with time", async () => {
  const equation = { diffusivity: "t / pi^2", initial: "sin(pi * x)" };
  await expectValues({ equation, boundary: walls }, [[0.5, 1, exp(-0.5)]]);
});

test("a weight that differs between layers sets the final level", async () => {
  const equation = { time_weight: "x < 0.3 ? 4 : 1", initial: "x < 0.3 ? 1 : 0" };
  await expectValues({ equation }, [[0.5, 30, 1.2 / 1.9]]);
});

test("a steady fin with an exchanging tip", async () => {
  const boundary = { left: { value: 1 }, right: { exchange: 2, ambient: 0 } };
  const problem = { equation: { reaction: 4 }, boundary, time: { steady: true } };
  await expectValues(problem, [[0.7, undefined, exp(-1.4)]]);
});

test("series are linear between readings, in t or in x, and may be shifted", async () => {
  const series = {
    pump: { file: "d", t: "a", value: "b" },
    start: { file: "d", x: "a", value: "b" },
  };
  const equation = { source: "t > 1 ? pump(t - 1) : 0", initial: "start(x)" };
  await expectValues({ equation, series }, [[0.5, 4, 1 + 4]], { d: "a,b\n3,0\n0,0\n1,2\n2,2" });
});

test("without points, the profile at the end; a fixed grid is used as given", async () => {
  const domain = { kind: "interval", x: [0, "sqrt(2)"], cells: 5 };
  const problem = { domain, equation: { source: 3 }, time: { end: 2, steps: 7 } };
  const { values, grid } = solveStudy(await load(problem));
  expect(grid).toMatchObject({ cells: 5, steps: 7 });
  expect(values).toHaveLength(11);
  expect(values[10]).toEqual({ x: sqrt(2), t: 2, u: expect.closeTo(6, 12), gridShift: null });
});

test("an overflow is no success", async () => {
  const problem = { equation: { reaction: -1000, initial: 1 }, time: { end: 1, steps: 9000 } };
  expect(solveStudy(await load(problem)).status).toBe("not-finite");
});

test("a forcing with a whole number of periods in 128 steps is not averaged away", async () => {
  const equation = { reaction: 1, source: "sin(2 * pi * t)" };
  const domain = { kind: "interval", x: [0, 1], cells: 2 };
  await expectValues({ domain, equation }, [[0.5, 128, (-2 * PI) / (1 + 4 * PI ** 2)]]);
});

test.each(["bdf2", "sun-wu"])(
  "a diffusion-wave equation with an initial rate, by %s",
  async (scheme) => {
    const equation = {
      time_order: 1.5,
      reaction: 2,
      initial: "1 + cos(pi * x)",
      initial_rate: "cos(pi * x)",
    };
    const { values } = solveStudy(await load({ equation, time: { scheme } }), {
      at: [{ x: 0, t: 1 }],
    });
    expect(values[0].u).toBeCloseTo(0.0197248464, 4.5);
  },
);

test("memory of two orders on the operator", async () => {
  const equation = { memory_order: [0.25, 0.45], diffusivity: 2, initial: "sin(pi * x)" };
  await expectValues({ equation, boundary: walls }, [
    [0.5, 0.1, 0.040197811633],
    [0.5, 1, 0.018199005554],
  ]);
});
