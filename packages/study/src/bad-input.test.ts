import { expect, test } from "vitest";
import { base, load } from "../test/problems.ts";
import { fitStudy, InputError } from "./index.ts";

const sensor = { file: "d", t: "time", x: 0.5, value: "level" };
const good = {
  equation: { diffusivity: "rate", initial: "x" },
  parameters: { rate: { guess: 1 } },
  observe: [sensor],
};
const equation = (keys) => ({ equation: { ...good.equation, ...keys } });
const observe = (keys) => ({ observe: [{ ...sensor, ...keys }] });
const rate = (entry) => ({ parameters: { rate: entry } });
const domain = (keys) => ({ domain: { ...base.domain, ...keys } });
const series = { series: { inlet: { file: "d", t: "time", value: "level" } } };

test.each([
  ["version = 1\nx = [", "p, line 2: this is not valid TOML"],
  ['{ "version": 1,\n oops }', "p, line 2: this is not valid JSON"],
  [{ version: 2, later: 1 }, "p, version: 2 is not allowed here"],
  [{ version: undefined }, "p, version: this is missing"],
  [{ diffusivity: 1 }, 'unknown key "diffusivity"; move it under [equation].'],
  [
    equation({ difusivity: 1 }),
    'p, equation: unknown key "difusivity"; did you mean "diffusivity"?',
  ],
  [
    observe({ value: undefined, vaule: "a" }),
    'p, observe[1]: unknown key "vaule"; did you mean "value"?',
  ],
  [rate({ guess: 1, mn: 0 }), 'p, parameters.rate: unknown key "mn"; did you mean "min"?'],
  [rate({ min: 0 }), "p, parameters.rate.guess: this is missing"],
  [rate({ guess: 1, min: 2, max: 0 }), "p, parameters.rate: min (2) is above max (0)"],
  [rate({ guess: 5, max: 2 }), "the guess 5 is outside"],
  [rate({ guess: -1 }), "p, equation.diffusivity: the value is -1; make it 0 or more."],
  [{ parameters: { ...good.parameters, t: 1 } }, "t already has a meaning"],
  [{ parameters: { ...good.parameters, idle: { guess: 1 } } }, "no expression uses this unknown"],
  [
    equation({ diffusivity: "rate * (0.5 - x)" }),
    /equation.diffusivity: the value is -.* at x = 0.50/,
  ],
  [equation({ source: "raet" }), 'p, equation.source: unknown name "raet"; did you mean "rate"?'],
  [equation({ source: "constructor" }), 'unknown name "constructor"; add it under [parameters].'],
  [equation({ source: "sine(x)" }), 'unknown function "sine"; did you mean "sin"?'],
  [equation({ source: "sin(x, t)" }), "sin is given 2 arguments; give it 1."],
  [equation({ source: "2 x" }), "write * between factors"],
  [equation({ source: "sqrt(x - 2)" }), "the value is NaN at x = "],
  [equation({ time_order: 2.5 }), "p, equation.time_order: the value is 2.5; make it above 0"],
  [equation({ initial_rate: 1 }), "only a time order above 1 has an initial rate"],
  [{ ...equation({ time_order: 0.5 }), time: { scheme: "sun-wu" } }, "of order between 1 and 2"],
  [equation({ time_order: "x" }), "this cannot depend on x"],
  [equation({ time_order: [1, 0.5], time_weight: [1] }), "1 weights for 2 orders"],
  [equation({ time_weight: 0 }), "every weight is 0"],
  [domain({ kind: "sphere" }), 'p, domain.kind: "sphere" is not allowed here'],
  [domain({ x: [1, 0] }), "put the smaller end first"],
  [domain({ cells: 0.5 }), "p, domain.cells: 0.5 is not allowed here; make it a whole number"],
  [{ ...domain({ cells: 1e6 }), time: { steps: 1e7 } }, "over the limit"],
  [{ boundary: { left: { value: 0 } } }, "p, boundary.right: this side has no condition"],
  [{ boundary: { all: { exchange: 1 } } }, "exchange with ambient"],
  [{ boundary: { all: 0 } }, "make it a table such as { value = 0 }"],
  [{ boundary: { all: { inflow: 1 } } }, "no flow enters on the left"],
  [{ time: { end: 1 } }, "d, line 3: t = 2 is after the end at 1"],
  [
    { time: { steady: true }, ...observe({ t: undefined }) },
    "p, boundary: the steady problem has no unique",
  ],
  [{ ...series, ...equation({ source: "inlet" }) }, "as in inlet(t)"],
  [{ ...series, ...equation({ source: "inlet(t)" }) }, "p, series.inlet: inlet is asked for at"],
  [{ observe: undefined }, "there are no data to fit"],
  [observe({ file: "e" }), "p, observe[1].file: e does not exist"],
  [
    observe({ value: "levl" }),
    'p, observe[1].value: d has no column "levl"; did you mean "level"?',
  ],
  [observe({ x: 3 }), "p, observe[1].x: x = 3 is outside the domain [0, 1]"],
  [observe({ t: undefined }), "p, observe[1].t: this is missing"],
  [observe({ sigma: 0 }), "p, observe[1].sigma: sigma is 0"],
  [observe({ scale: "log" }), "d, line 2: the reading 0 has no logarithm"],
  [observe({ where: "t > 9" }), "no row of d meets it"],
  [observe({ where: "t > rate" }), "rate is fitted"],
])("%j", async (change, message) => {
  const problem = typeof change === "string" ? change : { ...good, ...change };
  const error = await load(problem, { d: "time,level\n1,0\n2,1" })
    .then((study) => fitStudy(study))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/^[^\n]+: [^\n]+; [^\n]+[.?]$/);
});
