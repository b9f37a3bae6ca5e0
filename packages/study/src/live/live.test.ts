import { expect, test } from "vitest";
import { load } from "../../test/problems.ts";
import { outlineOf } from "./outline.ts";
import { sketchOf } from "./sketch.ts";

const decay = {
  equation: { time_order: "alpha", diffusivity: "D", initial: "sin(pi * x)" },
  boundary: { all: { value: 0 } },
  parameters: { D: { guess: 0.2 }, alpha: 1 },
};
const exact = (x, t) => Math.sin(Math.PI * x) * Math.exp(-0.2 * Math.PI ** 2 * t);

test("an outline puts the order first, with the equation's bounds even if it is fixed", async () => {
  expect(outlineOf(await load(decay)).knobs).toEqual([
    { name: "alpha", value: 1, min: 0.001, max: 1, isOrder: true, isFitted: false },
    { name: "D", value: 0.2, min: 0, max: Infinity, isOrder: false, isFitted: true },
  ]);
});

test("a sketch follows the closed form between the readings", async () => {
  const observe = [{ file: "a", t: "t", x: 0.5, value: "u" }];
  const { curves, isRough } = sketchOf(await load({ ...decay, observe }, { a: "t,u\n0.1,7\n1,8" }));
  expect([isRough, curves[0].readings.flat()]).toEqual([false, [0.1, 7, 1, 8]]);
  expect(curves[0].model.length).toBeGreaterThan(100);
  for (const [t, u] of curves[0].model) expect(u).toBeCloseTo(exact(0.5, t), 2);
});

test("without data, a sketch has profiles up to the end", async () => {
  const { name, model } = sketchOf(await load({ ...decay, time: { end: 1 } })).curves.at(-1);
  expect(name).toBe("u at t = 1");
  for (const [x, u] of model) expect(u).toBeCloseTo(exact(x, 1), 4);
});

test("an unknown function is sketched at its guess", async () => {
  const problem = {
    ...decay,
    equation: { diffusivity: 0.2, initial: "f(x)" },
    parameters: { f: { of: "x", guess: "sin(pi * x)" } },
    observe: [{ file: "a", t: 1, x: "x", value: "u" }],
  };
  const [{ model }] = sketchOf(await load(problem, { a: "x,u\n0.1,7\n0.9,8" })).curves;
  for (const [x, u] of model) expect(u).toBeCloseTo(exact(x, 1), 2);
});
