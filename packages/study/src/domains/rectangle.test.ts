import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy, outputsOf, solveStudy } from "../index.ts";

const { PI, sin, exp } = Math;
const domain = { kind: "rectangle", x: [0, 2], y: [0, 1] };
const at = [{ x: 0.7, y: 0.4, t: 0.5 }];

test.each(["bdf2", "adi"])("%s: the automatic grid meets a travelling wave", async (scheme) => {
  const value = "exp(-t / 8) * sin((x - t) / 2 + y + t / 4)";
  const study = await load({
    domain,
    equation: { diffusivity: 0.1, velocity: [1, -0.25], initial: value },
    boundary: { all: { value } },
    time: { scheme },
  });
  const { status, values, grid } = solveStudy(study, { at });
  expect(status).toBe("converged");
  expect(values[0].u / (exp(-1 / 16) * sin(0.625))).toBeCloseTo(1, 3.7);
  expect(grid.shape[0] * grid.shape[1]).toBe(grid.cells);
});

test("each side takes its own condition, which may vary along it", async () => {
  // u = 1 + x y.
  const study = await load({
    domain: { ...domain, cells: [40, 5] },
    equation: { velocity: [2, 0], source: "2 * y" },
    boundary: {
      left: { inflow: "1 - y / 2" },
      right: { value: "1 + x * y" },
      bottom: { flux: "-x" },
      top: { exchange: 2, ambient: "1 + 1.5 * x" },
    },
    time: { steady: true },
  });
  const { values, grid } = solveStudy(study);
  expect(grid).toEqual({ cells: 200, shape: [40, 5] });
  for (const { x, y, u } of values) expect(u).toBeCloseTo(1 + x * y, 9);
});

test("a fit finds the diffusivity, and its report draws the plane", async () => {
  const rows = Array.from({ length: 30 }, (_, k) => {
    const [x, y, t] = [0.5 + 0.4 * (k % 3), 0.3 + 0.2 * (k % 3), (k + 1) / 30];
    const u = exp(-0.2 * 1.25 * PI ** 2 * t) * sin((PI * x) / 2) * sin(PI * y);
    return [x, y, t, u + 2e-3 * sin(k * k)];
  });
  const problem = {
    domain,
    equation: { diffusivity: "D", initial: "sin(pi * x / 2) * sin(pi * y)" },
    boundary: { all: { value: 0 } },
    parameters: { D: { guess: 1 } },
    observe: [{ file: "a", x: "x", y: "y", t: "t", value: "u" }],
  };
  const study = await load(problem, { a: csv("x,y,t,u", rows) });
  const result = fitStudy(study);
  expect(result.status).toBe("converged");
  expect(result.parameters.D.value).toBeCloseTo(0.2, 3);
  const files = await outputsOf(study, result);
  expect(files["report.html"].match(/against x and y at t/g)).toHaveLength(6);
  expect(files["report.html"]).not.toMatch(/\bNaN\b/);
  expect(files["field.csv"]).toMatch(/^x,y,t,u\n/);
});

test.each([
  [{ equation: { velocity: 1 } }, /give a pair/],
  [
    { boundary: { left: { value: 0 }, right: { value: 0 }, top: { value: 0 } } },
    /boundary\.bottom/,
  ],
  [{ boundary: { all: { value: 0 }, top: { inflow: 1 } } }, /no flow enters on the top/],
  [{ boundary: { all: { exchange: "x - 1", ambient: 0 } } }, /exchange/],
  [{ domain: { ...domain, y: [0.5, 1] } }, /y = 0.4 is outside/],
  [{ domain: { ...domain, cells: 50000 } }, /GiB/],
  [{ domain: { ...domain, cells: [4, 4, 4] } }, /cells/],
  [{ equation: { time_order: 0.5 }, time: { scheme: "adi" } }, /order 1/],
])("%j is refused", async (changes, message) => {
  const solve = async () => solveStudy(await load({ domain, ...changes }), { at });
  await expect(solve()).rejects.toThrow(message);
});

test.each([
  [{ equation: { velocity: [1, 0] } }, /only a rectangle/],
  [{ time: { scheme: "adi", end: 1 } }, /two axes/],
  [{ boundary: { all: { flux: 0 }, top: { value: 0 } } }, /no such side/],
])("%j is refused on an interval", async (changes, message) => {
  await expect((async () => solveStudy(await load(changes)))()).rejects.toThrow(message);
});
