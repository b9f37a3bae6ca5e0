// Fits to measured data. The references were computed apart, from closed Laplace transforms or an
// eigenvector expansion, each with its plain standard error.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { frac } from "../../../test/command.ts";
import { dataDirectory, needsData } from "../../../test/data.ts";

beforeEach(needsData);

const problems = `${dataDirectory}/../problems`;
const own = (name) => fileURLToPath(new URL(`../problems/field/${name}.toml`, import.meta.url));

function fitted(problem, ...flags) {
  const { status, stdout, stderr } = frac([
    "fit",
    problem,
    "--data-dir",
    dataDirectory,
    "--json",
    ...flags,
  ]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Within a third of the standard error, or 1% where there is none. */
function expectReference({ parameters, rms }, reference) {
  for (const [name, [value, error]] of Object.entries(reference)) {
    const found = name === "rms" ? rms : parameters[name].value;
    expect(Math.abs(found - value), name).toBeLessThan(error ? error / 3 : value / 100);
  }
}

test("salt in a stream", () => {
  const result = fitted(`${problems}/stream.toml`);
  expectReference(result, { alpha: [0.9147, 0.0006], v: [0.2034, 0.001], D: [0.162, 0.017] });
  expect(Math.abs(result.rms - 0.2318)).toBeLessThan(0.001);
  expect(result.parameters.alpha.plainStandardError).toBeCloseTo(0.0006, 4);
  expect(result.comparison).toMatchObject({
    supported: true,
    classical: { rms: expect.closeTo(0.852, 3) },
  });
  expect(result.warnings.map(({ code }) => code)).toEqual(["structured-residuals"]);
});

test("the same stream with the classical model", () => {
  const result = fitted(`${problems}/stream.toml`, "--set", "alpha=1");
  expectReference(result, { v: [0.1033, 0.0003], D: [1.692, 0.044], rms: [0.852] });
});

test("boron in a clay column", () => {
  const result = fitted(`${problems}/clay-column.toml`);
  expectReference(result, { gamma: [0.7686, 0.0133], beta: [1.7445, 0.0363], rms: [0.04488] });
});

test("heat in two soil layers", () => {
  expectReference(fitted(`${problems}/soil.toml`), { upper: [8.6], lower: [33.05], rms: [0.3007] });
});

test("the same soil's diffusivity by depth agrees with the layers, and fits better", () => {
  const { parameters, rms } = fitted(own("soil-profile"));
  const { grid, values, band } = parameters.D;
  for (const [depth, layer] of [
    [4, 8.6],
    [20, 33.05],
  ]) {
    expect(band.lower[grid.indexOf(depth)]).toBeLessThan(layer);
    expect(band.upper[grid.indexOf(depth)]).toBeGreaterThan(layer);
  }
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(rms).toBeLessThan(0.3007);
});

test("its 2 cm temperature from deeper sensors has a third of the 4 cm sensor's error", () => {
  const { grid, values } = fitted(own("soil-sideways")).parameters.top;
  const lines = readFileSync(`${dataDirectory}/heat/bondville-soil.csv`, "utf8").split("\n");
  const rows = grid.map((hour) => lines[1 + Math.round(2 * hour)].split(",").map(Number));
  const error = (estimates) => Math.hypot(...estimates.map((value, k) => value - rows[k][2]));
  expect(error(values)).toBeLessThan(error(rows.map((row) => row[3])) / 3);
});

test("a sand column", () => {
  const result = fitted(own("sand"));
  expectReference(result, { order: [0.9992, 0.0013], v: [2.5001, 0.0026], D: [0.126, 0.009] });
  expect(result.comparison.supported).toBe(false);
});

test("the stream with one term too many", () => {
  const { warnings } = fitted(own("stream-two-terms"));
  const tangled = warnings.filter(({ code }) => code === "not-identifiable");
  expect(tangled.map(({ parameters }) => parameters)).toEqual([["beta", "v", "D"]]);
});

test("the flow dimension of a fractured aquifer", () => {
  const { parameters, rms } = fitted(own("aquifer"));
  // From a fit of the closed form, an incomplete gamma function.
  expect([parameters.n.value, rms]).toEqual([
    expect.closeTo(1.6297, 3),
    expect.closeTo(0.02351, 4),
  ]);
});

test("the conductivity of the sand round a borehole", () => {
  // Measured apart: 2.88. By the logarithmic approximation of a line source: 2.92.
  expect(fitted(own("borehole")).parameters.conductivity.value).toBeCloseTo(2.9, 0.7);
});

// The references invert the Fourier transform on the whole line. The order rests on its lower bound.
test("a plume with a heavy tail, beside the classical fit", { timeout: 300_000 }, () => {
  const result = fitted(own("plume"));
  expect(result.parameters.order.value).toBe(1.1);
  expectReference(result, {
    skew: [0.97, 0.21],
    D: [0.0428, 0.0076],
    v: [0.258, 0.054],
    rms: [0.9085],
  });
  expect(result.comparison.classical.parameters.order).toBe(2);
  expect(Math.abs(result.comparison.classical.rms / 1.094 - 1)).toBeLessThan(0.01);
});
