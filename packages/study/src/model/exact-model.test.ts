import { dot } from "@frac/linalg";
import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { observedModel } from "./observed-model.ts";
import { bindingOf } from "./unknowns.ts";

const { abs, cos, max, sin } = Math;
const line = { kind: "interval", x: [0, 1] };
const parameters = {
  a: { guess: 0.7 },
  F: { of: "x", guess: 0, points: 5 },
  G: { of: "t", guess: 0, points: 5 },
};
const rows = [0.25, 0.5].flatMap((x) => [0.3, 0.6, 1].map((t) => [x, t, 0]));
const values = Float64Array.from({ length: 11 }, (_, j) => (j ? 1 + 0.5 * sin(j) : 0.7));
const direction = values.map((_, j) => cos(3 * j));

async function routes(equation, domain = line, cells = 64) {
  const y = domain.kind === "rectangle" ? 0.5 : domain.kind === "fractal" ? 0 : undefined;
  const observe = [{ file: "d", value: "u", x: "x", t: "t", y }];
  const problem = { domain, equation, parameters, observe, boundary: { all: { value: 0 } } };
  const study = await load(problem, { d: csv("x,t,u", rows) });
  const { family, instruments } = observedModel(study, {});
  const grid = { cells, steps: 100, earlyRuns: false };
  return { model: family.model(grid), general: (x) => instruments.read(bindingOf(study, x), grid) };
}

const gap = (a, b) => max(...a.map((value, i) => abs(value - b[i]))) / max(...b.map(abs));
const slope = (f) => {
  const [up, down] = [1e-3, -1e-3].map((h) => f(values.map((v, j) => v + h * direction[j])));
  return up.map((value, i) => (value - down[i]) / 2e-3);
};
const mixed = {
  time_order: "a",
  source: "F(x) * G(t) + x * t",
  reaction: "2 * G(t) * (1 + x) + F(x)",
  initial: "x * (1 - x) * F(x)",
};

test.each([
  ["an interval", mixed],
  ["a wave", { time_order: "1 + a", initial_rate: "F(x) / 2", source: "G(t) * (x < 0.3)" }],
  ["long jumps", { ...mixed, space_order: 1.5 }],
  ["a disc", mixed, { kind: "radial", x: [0.1, 1], dimension: 2 }],
  ["a rectangle", mixed, { kind: "rectangle", x: [0, 1], y: [0, 1] }, 400],
  ["the gasket", mixed, { kind: "fractal", preset: "gasket" }, 81],
])("on %s the exact model agrees with the general one", async (_, ...problem) => {
  const { model, general } = await routes(...problem);
  const { prediction, tangent, adjoint } = model.linearize(values);
  const change = tangent(direction);
  // The two sample the inputs differently, which matters at the size of the grid's error.
  expect(gap(prediction, general(values))).toBeLessThan(5e-3);
  expect(gap(change, slope(general))).toBeLessThan(5e-3);
  expect(gap(change, slope(model.predict))).toBeLessThan(1e-5);
  expect(dot(adjoint(prediction), direction) / dot(prediction, change)).toBeCloseTo(1, 10);
});

test.each([
  { source: "exp(F(x))" },
  { source: "F(x) * (t < 0.123)" },
  { source: "F(x) / sqrt(t)" },
  { source: "F(x)", velocity: "G(t)" },
])("%j is left to differences", async (equation) => {
  expect((await routes(equation)).model.linearize).toBeUndefined();
});
