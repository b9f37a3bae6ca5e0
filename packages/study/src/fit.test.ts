import { expect, test } from "vitest";
import { csv, load } from "../test/problems.ts";
import { fitStudy } from "./index.ts";

const { PI, exp, sin } = Math;
const mode = (x, t) => exp(-0.1 * PI ** 2 * t) * sin(PI * x);
const decay = {
  equation: { diffusivity: "D", initial: "sin(pi * x)" },
  boundary: { all: { value: 0 } },
  parameters: { D: { guess: 1 } },
};
const rows = [0.2, 0.5].flatMap((x) => [0.1, 0.4, 1.3, 2].map((t) => [x, t, mode(x, t)]));
const fitted = async (problem, d, set) => fitStudy(await load(problem, { d }, set));

test.each([
  ["a long table", { x: "x", t: "t" }],
  ["a sensor log", { x: "x", t: "t", where: "x == 0.2" }],
  ["a profile", { x: "x", t: "t", where: "t == 1.3" }],
  ["log residuals", { x: "x", t: "t", scale: "log" }],
])("%s", async (_, keys) => {
  const observe = [{ file: "d", value: "u", ...keys }];
  const { status, parameters } = await fitted({ ...decay, observe }, csv("x,t,u", rows));
  expect([status, parameters.D.value]).toEqual(["converged", expect.closeTo(0.1, 4)]);
});

test("an instrument's own offset is fitted with the rest, and --set fixes it", async () => {
  const problem = {
    ...decay,
    parameters: { D: { guess: 1 }, offset: { guess: 0 } },
    observe: [{ file: "d", value: "u", x: "x", t: "t", reads: "2 * u + offset" }],
  };
  const table = csv(
    "x,t,u",
    rows.map(([x, t, u]) => [x, t, 2 * u + 7]),
  );
  expect((await fitted(problem, table)).parameters.offset.value).toBeCloseTo(7, 3);
  const { parameters, fixed } = await fitted(problem, table, { offset: 7 });
  expect([Object.keys(parameters), fixed]).toEqual([["D"], { offset: 7 }]);
});

test("the length of a pulse is fitted, though it falls between steps", async () => {
  const problem = {
    equation: { source: "t < length ? 1 : 0", reaction: 1 },
    parameters: { length: { guess: 0.5, min: 0 } },
    observe: [{ file: "d", value: "u", x: 0.5, t: "t" }],
  };
  const table = csv(
    "t,u",
    [2, 3, 4].map((t) => [t, exp(1.234 - t) - exp(-t)]),
  );
  expect((await fitted(problem, table)).parameters.length.value).toBeCloseTo(1.234, 3);
});

test("trial values that make a coefficient negative are rejected", async () => {
  const problem = {
    ...decay,
    equation: { ...decay.equation, diffusivity: "D - 5" },
    parameters: { D: { guess: 5.4 } },
    observe: [{ file: "d", value: "u", x: "x", t: "t" }],
  };
  expect((await fitted(problem, csv("x,t,u", rows))).parameters.D.value).toBeCloseTo(5.1, 3);
});

test("an order with no bounds comes to rest at 1", async () => {
  const problem = {
    equation: { time_order: "order", source: 1 },
    parameters: { order: { guess: 0.5 } },
    observe: [{ file: "d", value: "u", x: 0.5, t: "t" }],
  };
  const { status, parameters } = await fitted(problem, "t,u\n2,2.2\n4,4.9\n8,11");
  expect([status, parameters.order.value]).toEqual(["converged", 1]);
});

test.each([
  ["an order", "p", 0.9, 1],
  ["an expression for one", "2 / p", 3, 2],
])("%s is compared with the classical model", async (_, time_order, guess, classical) => {
  const problem = {
    equation: { time_order, source: "rate" },
    parameters: { p: { guess }, rate: { guess: 1 } },
    observe: [{ file: "d", value: "u", x: 0.5, t: "t" }],
  };
  // With no flux, u = rate · t^order / Γ(1 + order).
  const table = (order) =>
    csv(
      "t,u",
      Array.from({ length: 30 }, (_, k) => [k + 1, (k + 1) ** order + 0.05 * sin(k * k)]),
    );
  const fractional = await fitted(problem, table(0.7));
  expect(fractional.comparison).toMatchObject({
    supported: true,
    classical: { parameters: { p: classical } },
  });
  expect((await fitted(problem, table(1))).comparison.supported).toBe(false);
  expect(
    (await fitted({ ...problem, fit: { compare: false } }, table(1))).comparison,
  ).toBeUndefined();
});

test("unfinished results come as the fit goes, and the last result survives JSON", async () => {
  const observe = [{ file: "d", value: "u", x: "x", t: "t", where: "t > 0.2" }];
  const study = await load({ ...decay, observe }, { d: csv("x,t,u", rows) });
  const seen = [];
  const result = fitStudy(study, { settings: { seed: 7 }, onEstimate: (each) => seen.push(each) });
  expect(seen[0]).toMatchObject({
    status: "aborted",
    parameters: { D: { value: 1, standardError: null } },
  });
  expect(result).toMatchObject({
    settings: { seed: 7 },
    data: [{ used: 6, excluded: 2, missing: 0 }],
  });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});
