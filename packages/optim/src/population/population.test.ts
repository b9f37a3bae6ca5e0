import { describe, expect, test } from "vitest";
import {
  antColony,
  cmaEs,
  leastSquares,
  minimize,
  minimizeAsync,
  multiStart,
  particleSwarm,
} from "../index.ts";

const rastrigin = (x) =>
  x.reduce((sum, v) => sum + (v - 1) ** 2 + 10 * (1 - Math.cos(2 * Math.PI * (v - 1))), 0);
const holed = (x) => (x[0] < -4 ? Number.NaN : rastrigin(x));
const bounds = Array(2).fill([-5, 5]);

describe.each(Object.entries({ particleSwarm, antColony, cmaEs }))("%s", (_, make) => {
  const run = (options, more) => minimize(holed, { bounds, method: make(options), ...more });

  test("seed 0 is a seed", () => {
    expect(run({ seed: 0 })).toEqual(run({ seed: 0 }));
    expect(run({ seed: 0 }).x).not.toEqual(run({ seed: 1 }).x);
  });

  test("finds the lowest of Rastrigin's minima from most seeds", () => {
    const found = Array.from({ length: 10 }, (_, seed) => run({ seed }).value < 1e-6);
    expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(8);
  });

  test("resumes from JSON, at any generation, to the same result", () => {
    const saves = [];
    const whole = run({ seed: 3, onCheckpoint: (saved) => saves.push(JSON.stringify(saved)) });
    for (const at of [0, 7, saves.length >> 1, saves.length - 1]) {
      expect(run({ resume: JSON.parse(saves[at]) })).toEqual(whole);
    }
    const resume = JSON.parse(saves[0]);
    expect(() => run({ resume }, { bounds: Array(2).fill([-5, 6]) })).toThrow("was set up as");
    expect(() => run({ resume: { ...resume, version: 2 } })).toThrow("must have version 1");
  });

  test("ask and tell give what minimize gives, also if saved between the two", () => {
    let population = make({ seed: 5 }).begin({ bounds });
    expect(() => population.tell([1])).toThrow("must follow ask");
    while (!population.status) {
      const points = population.ask();
      population = make({ resume: JSON.parse(JSON.stringify(population)) }).begin({ bounds });
      population.tell(points.map(holed));
    }
    expect(run({ seed: 5 })).toMatchObject({
      ...population.best,
      evaluations: population.evaluations,
    });
  });
});

test("a generation is awaited as a whole", async () => {
  let [open, most] = [0, 0];
  const slow = async (x) => {
    most = Math.max(most, ++open);
    await Promise.resolve();
    open--;
    return rastrigin(x);
  };
  const method = antColony({ ants: 32, archive: 18 });
  const { evaluations } = await minimizeAsync(slow, {
    bounds,
    method,
    maxIterations: 30,
    tolerance: 0,
  });
  expect([most, evaluations]).toEqual([32, 18 + 32 * 30]);
});

test("CMA-ES learns a turned ellipsoid of condition 1e10 without bounds", () => {
  const f = (x) => x.reduce((sum, v, i) => sum + 10 ** (2 * i) * (v + (x[i - 1] ?? 0) - 1) ** 2, 0);
  const { x, evaluations } = minimize(f, {
    start: Array(6).fill(3),
    method: cmaEs({ restarts: 0 }),
  });
  expect([...x]).toEqual([1, 0, 1, 0, 1, 0].map((v) => expect.closeTo(v, 5)));
  expect(evaluations).toBeLessThan(6000);
});

test("a multi-start lists Himmelblau's four minima", () => {
  const f = ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2;
  const { minima } = minimize(f, { bounds, method: multiStart() });
  const places = minima.map(({ x }) => x[0]).sort((a, b) => a - b);
  expect(places).toEqual([-3.77931, -2.805118, 3, 3.584428].map((v) => expect.closeTo(v, 5)));
});

test("a · sin(bt): the local fit is plainly poor, and a global start finds (2, 2)", () => {
  const times = Array.from({ length: 1000 }, (_, k) => (2 * Math.PI * k) / 1000);
  const residuals = ([a, b]) => times.map((t) => a * Math.sin(b * t) - 2 * Math.sin(2 * t));
  const options = { start: [1, 1], bounds: Array(2).fill([0, 10]) };
  expect(leastSquares(residuals, options).value).toBeGreaterThan(1000);
  const { x } = leastSquares(residuals, { ...options, global: multiStart() });
  expect([...x]).toEqual([expect.closeTo(2, 9), expect.closeTo(2, 9)]);
});
