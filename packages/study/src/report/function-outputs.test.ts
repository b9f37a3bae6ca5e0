import { gasket, graphOf } from "@frac/ifs-graphs";
import { decode } from "fast-png";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy, outputsOf, summarize } from "../index.ts";
import { functionCsvs } from "./csv.ts";
import { html } from "./markup.ts";
import { functionsSection } from "./page/functions.ts";
import { regularizationSection } from "./page/l-curve.ts";

const rowsOf = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const BAD = /NaN|Infinity|undefined|null|false/;
const drawn = (page) => page.replace(/base64,[^"]*/g, "");
const banded = (grid, values, shape, blind = values.map(() => false)) => ({
  ...{ grid, shape, values, blind, penalty: "smooth" },
  band: { lower: values.map((v) => v - 0.25), upper: values.map((v) => v + 0.25) },
});
const F = banded({ x: [0, 1, 2, 3] }, [1, 4, 2, 3], [4], [false, false, false, true]);
F.band.upper[3] = null;
const curve = { lambda: [0.01, 1, 100], residual: [1, 10, 100], penalty: [100, 10, 1] };
const regularization = { lambda: 1, rule: "discrepancy", sigma: 1, curve };
const result = {
  ...{ status: "converged", grid: { cells: 8 }, warnings: [], rms: 0.1, readings: 9, data: [] },
  ...{ parameters: {}, correlations: {}, otherMinima: [], settings: { loss: "squares" } },
  ...{ functions: { F }, regularization },
};
const sectionOf = (found, set) =>
  html`${functionsSection({ ...result, functions: { F: found } }, set)}`.source;

test("the summary gives each function, and no empty table", () => {
  expect(summarize(result).split("\n").slice(0, 5)).toEqual([
    'F(x): from 1 to 4 over 4 points, with the "smooth" penalty',
    "  the 95% band is typically 0.5 wide, and the data say nothing at 1 of the points (25%)",
    "",
    "rms 0.1 over 9 readings",
    "regularisation: λ = 1, chosen so that the misfit matches the noise (the discrepancy principle)",
  ]);
});

test("each function has a table, whose name differs by more than case", () => {
  const bare = { grid: { t: [0, 1] }, shape: [2], values: [5, 6] };
  const files = functionCsvs({ ...result, functions: { F, f: bare } });
  expect(files["function-F.csv"]).toMatch(/^x,value,lower,upper,blind,status\n0,1,0.75,1.25,0,/);
  expect(files["function-F.csv"]).toContain("\n3,3,2.75,,1,converged\n");
  expect(files["function-f-2.csv"]).toContain("\n1,6,,,,converged\n");
});

test("a curve has its band, its meaning, and grey over the last sixth, which is blind", () => {
  const page = sectionOf(F);
  expect(page).toMatch(/M2000 800H2400V0H2000z.*<polygon.*goes beyond.*What the band means/s);
  expect(page).not.toMatch(BAD);
});

test("an unfinished function is drawn with no band", () => {
  const page = sectionOf({ grid: F.grid, shape: F.shape, values: F.values });
  expect(page).toContain("F against x");
  expect(page).not.toMatch(/band|polygon/);
});

test.each([
  ["two variables", { x: [0, 0, 0, 1, 1, 1], y: [0, 1, 2, 0, 1, 2] }, [2, 3], 2],
  [
    "three",
    { t: [0, 0, 0, 0, 1, 1, 1, 1], x: [0, 0, 1, 1, 0, 0, 1, 1], y: [0, 1, 0, 1, 0, 1, 0, 1] },
    [2, 2, 2],
    4,
  ],
])("maps in %s have x to the right and y upwards", (_, grid, shape, count) => {
  const page = sectionOf(
    banded(
      grid,
      grid.x.map((x, k) => x * grid.y[k]),
      shape,
    ),
  );
  const pictures = [...page.matchAll(/base64,([^"]*)/g)];
  expect(pictures).toHaveLength(count);
  const { data, width, height } = decode(Buffer.from(pictures[0][1], "base64"));
  // Viridis runs from a green of 1 to one of 231.
  const greens = [0, width - 1, width * height - 1].map((pixel) => data[4 * pixel + 1]);
  expect(greens).toEqual([1, 231, 1]);
  expect(drawn(page)).not.toMatch(BAD);
});

test("a function on a fractal is drawn on the level of its points", () => {
  const [x, y] = graphOf(gasket(), 2).coordinates.map((axis) => [...axis]);
  const page = sectionOf(banded({ x, y }, x), gasket());
  expect(page).toMatch(/alt="F, as.*alt="width of the 95% band.*level 2/s);
});

test.each([
  [1, 'cx="50%" cy="50%"'],
  // Three quarters of the way, inside margins of 5%.
  [10, 'cx="72.73%" cy="72.73%"'],
  [1e3, "outside this range"],
])("the L-curve marks λ = %s", (lambda, mark) => {
  const section = regularizationSection({ regularization: { ...regularization, lambda } });
  expect(section.source).toContain(mark);
});

test("the fitted curves and the field come from the recovered function", async () => {
  const u = (x, t) => (Math.sin(Math.PI * x) * -Math.expm1(-(Math.PI ** 2) * t)) / Math.PI ** 2;
  const rows = Array.from({ length: 19 }, (_, k) => [(k + 1) / 20, u((k + 1) / 20, 0.1)]);
  const problem = {
    domain: { kind: "interval", x: [0, 1], cells: 40 },
    equation: { source: "F(x)" },
    boundary: { all: { value: 0 } },
    time: { steps: 32 },
    parameters: { F: { of: "x", guess: 0, points: 11 } },
    observe: [{ file: "d", value: "u", x: "x", t: 0.1, reads: "u + 0 * F(x)" }],
  };
  const study = await load(problem, { d: csv("x,u", rows) });
  const files = await outputsOf(study, fitStudy(study));
  for (const row of rowsOf(files["fitted.csv"])) expect(row.fitted).toBeCloseTo(u(row.x, 0.1), 3);
  const middle = rowsOf(files["field.csv"]).findLast(({ x }) => x === 0.5);
  expect(middle.u).toBeCloseTo(u(0.5, 0.1), 3);
  expect(rowsOf(files["function-F.csv"])[5].value).toBeCloseTo(1, 1);
  expect(files["report.html"]).not.toContain("Estimates");
  expect(drawn(files["report.html"])).not.toMatch(/NaN|Infinity|undefined|null/);
});
