import { decode } from "fast-png";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy, outputsOf, solveStudy, summarize } from "../index.ts";
import { outputFiles } from "../internal.ts";

const rowsOf = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const drawn = (page) => page.replace(/base64,[^"]*/g, "");
const domain = { kind: "interval", x: [0, 1], cells: 64 };

/** u = exp(−k t), read as −u by an instrument, with k = 0.5 and one reading 0.001 too high. */
async function decay({ column = "u", file = "d.csv", ...changes } = {}) {
  const rows = [1, 2, 3, 4].map((t) => [t, -Math.exp(-t / 2) + (t === 4 ? 0.001 : 0)]);
  const problem = {
    equation: { reaction: "k", initial: 1 },
    parameters: { k: { guess: 1 } },
    observe: [{ file, t: "t", x: 0.5, value: column, reads: "-u" }],
    ...changes,
  };
  const study = await load(problem, { [file]: csv(Papa.unparse([["t", column]]), rows) });
  return { study, result: fitStudy(study) };
}

test("a fit's tables hold the closed form's values", async () => {
  const { study, result } = await decay();
  const files = await outputsOf(study, result);
  expect(Object.keys(files)).toEqual(outputFiles("fit"));
  expect(JSON.parse(files["result.json"])).toEqual(result);
  const [{ estimate }] = rowsOf(files["estimates.csv"]);
  expect(estimate).toBeCloseTo(0.5, 2);
  const fitted = rowsOf(files["fitted.csv"]);
  expect(fitted.map(({ t }) => t)).toEqual([1, 2, 3, 4]);
  for (const row of fitted) expect(row.fitted).toBeCloseTo(-Math.exp(-estimate * row.t), 3);
  expect(fitted[3].residual).toBeCloseTo(0.001, 3);
  expect(files["report.html"]).toContain("frac fit p --intervals linear --loss squares --seed 0");
  expect(drawn(files["report.html"])).not.toMatch(/NaN|Infinity|undefined|null|https?:|<script/);
});

test("the classical curve comes from the classical parameters", async () => {
  const { study, result } = await decay();
  const classical = { status: "converged", rms: 0.2, parameters: { k: 0.25 } };
  const comparison = { classical, pValue: 0.01, supported: true, message: "The verdict." };
  const otherMinima = [{ rms: 0.3, parameters: { k: 7.5 } }];
  const full = { ...result, comparison, otherMinima };
  const files = await outputsOf(study, full);
  expect(rowsOf(files["fitted.csv"])[3].classical).toBeCloseTo(-Math.exp(-1), 3);
  expect(files["report.html"]).toMatch(/The verdict\..*7\.5.*classical fit/s);
  expect(summarize(full)).toMatch(/other minimum: rms 0\.3 at k = 7\.5\ncomparison: The verdict/);
});

test("the field has time to the right and x upwards, in table and picture", async () => {
  const study = await load({
    domain,
    equation: { diffusivity: 0, source: "x" },
    time: { end: 2, steps: 64 },
  });
  const files = await outputsOf(study, solveStudy(study));
  expect(Object.keys(files)).toEqual(outputFiles("solve"));
  const inside = rowsOf(files["field.csv"]).filter(({ x }) => x > 0.1 && x < 0.9);
  expect(Math.max(...inside.map(({ x, t, u }) => Math.abs(u - x * t)))).toBeLessThan(1e-3);
  const png = Buffer.from(/base64,([^"]*)/.exec(files["report.html"])[1], "base64");
  const { data, width, height } = decode(png);
  // Viridis runs from a green of 1 to one of 231.
  const green = (column, row) => data[4 * (row * width + column) + 1];
  expect(green(width - 1, 0)).toBeGreaterThan(220);
  expect(Math.max(green(0, 0), green(width - 1, height - 1))).toBeLessThan(10);
});

test.each([
  ["a constant field", { equation: { initial: 3 }, time: { end: 1 } }],
  ["a field of zeros", { time: { end: 1 } }],
  ["a steady problem", { boundary: { all: { value: "x" } }, time: { steady: true } }],
  ["an overflow", { equation: { initial: "1e300", reaction: -30 }, time: { end: 1, steps: 99 } }],
])("%s is drawn without a bad number", async (_, problem) => {
  const study = await load({ domain, ...problem });
  const page = (await outputsOf(study, solveStudy(study)))["report.html"];
  expect(page).toContain("position x");
  expect(drawn(page)).not.toMatch(/NaN|Infinity|undefined|null/);
});

test("the user's words stay text", async () => {
  const title = '</title><script>a()</script>"\u001b[2J\u009b\u202e';
  const column = '=1+1;@a,"<img src=a>';
  const { study, result } = await decay({ title, column, file: "<b>.csv" });
  const files = await outputsOf(study, result, { command: ["frac", "it's <i>.toml"] });
  expect(files["report.html"]).not.toMatch(/<script|<img|<b>|<i>/);
  expect(files["report.html"]).toContain("&#60;script&#62;a()");
  expect(rowsOf(files["fitted.csv"])[0]).toMatchObject({
    column: `'=1+1;'@a,"<img src=a>`,
    measured: -Math.exp(-0.5),
  });
  expect(JSON.parse(files["result.json"]).title).toBe(title);
  const warned = { ...result, warnings: [{ code: "a", message: title, parameters: [] }] };
  for (const text of [summarize(warned), ...Object.values(files)]) {
    expect(text).not.toMatch(/[^\P{Cc}\n]/u);
  }
});

test("an unfinished result says so in every form, and can be written without a solve", async () => {
  const { study, result } = await decay();
  const unfinished = { ...result, status: "aborted" };
  const files = await outputsOf(study, unfinished, { curves: false });
  expect(files["report.html"]).toMatch(/Unfinished\..*not run again.*measured/s);
  expect(rowsOf(files["estimates.csv"])[0].status).toBe("aborted");
  expect(Object.keys(files).join()).toBe("report.html,result.json,estimates.csv,correlations.csv");
  expect(summarize(unfinished)).toContain("UNFINISHED");
});
