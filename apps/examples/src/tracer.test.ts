import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { frac } from "../../../test/command.ts";
import { front, NOISE, TRUTH, tracerTable } from "./tracer-data.ts";

test("at order 1 the closed form is Ogata and Banks's", () => {
  // With x = v t it is (1 + exp(v x / D) erfc(x / √(D t))) / 2, and e · erfc(1) = 0.4275835762.
  expect(front(1, 1, { alpha: 1, v: 1, D: 1 })).toBeCloseTo(1.427583576155807 / 2, 10);
});

test("the shipped readings are the generated ones", async () => {
  await expect(tracerTable()).toMatchFileSnapshot("../problems/tracer-synthetic.csv");
});

test("the shipped example recovers the values that made its data", () => {
  const problem = fileURLToPath(new URL("../problems/tracer.toml", import.meta.url));
  const { status, rms, parameters } = JSON.parse(frac(["fit", problem, "--json"]).stdout);
  expect(status).toBe("converged");
  expect(rms / NOISE).toBeCloseTo(1, 0.5);
  for (const [name, truth] of Object.entries(TRUTH)) {
    const { value, standardError } = parameters[name];
    expect(Math.abs(value - truth)).toBeLessThan(3 * standardError);
    expect(standardError).toBeLessThan(0.05 * truth);
  }
});
