import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy } from "../index.ts";

const { PI, exp, sin } = Math;
const rate = 0.1 * PI ** 2;
const decay = {
  equation: { diffusivity: "D", initial: "sin(pi * x)" },
  boundary: { all: { value: 0 } },
  domain: { kind: "interval", x: [0, 1], cells: 100 },
  time: { end: 1, steps: 100 },
  parameters: { D: { guess: 1 } },
};
const fitted = async (keys, rows, more) => {
  const observe = [{ file: "d", value: "v", x: "x", ...keys }];
  return fitStudy(await load({ ...decay, observe, ...more }, { d: csv("x,t,v", rows) }));
};
const profile = (height) => [0.2, 0.5, 0.7].map((x) => [x, 0, height * sin(PI * x)]);
const fluxes = [0, 1].flatMap((x) => [0, 0.3, 1].map((t) => [x, t, -0.1 * PI * exp(-rate * t)]));

test.each([
  ["an integral over time", { weight: "t" }, profile((1 - (1 + rate) * exp(-rate)) / rate ** 2)],
  ["one over a window", { weight: "t < 0.123" }, profile((1 - exp(-0.123 * rate)) / rate)],
  ["the flux at either end", { t: "t", reads: "flux" }, fluxes],
  ["the total that has left", { weight: 1, reads: "-flux" }, [[0, 0, (1 - exp(-rate)) / PI]]],
])("%s gives the diffusivity", async (_, keys, rows) => {
  expect((await fitted(keys, rows)).parameters.D.value).toBeCloseTo(0.1, 3);
});

test("a parameter called flux stays a parameter", async () => {
  const parameters = { D: 0.1, flux: { guess: 0 } };
  const result = await fitted({ t: "t", reads: "u + flux" }, [[0.5, 0, 3]], { parameters });
  expect(result.parameters.flux.value).toBeCloseTo(2, 6);
});

test.each([
  [{ weight: 1, t: 1 }, {}, /weight: this integrates over all times/],
  [{ weight: 1 }, { time: {} }, /weight: nothing says how long/],
  [{ weight: "x" }, {}, /weight: this cannot depend on x/],
  [{ t: 1, reads: "flux" }, {}, /reads: the point 0.2 is not an end/],
])("misuse %j is explained", async (keys, more, message) => {
  await expect(fitted(keys, profile(1), more)).rejects.toThrow(message);
});
