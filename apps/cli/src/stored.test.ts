import { readdirSync, readFileSync } from "node:fs";
import { antColony, cmaEs, particleSwarm } from "@frac/optim";
import { loadResult, loadStudy, outputsOf, summarize } from "@frac/study";
import { expect, test } from "vitest";
import { folderWith, frac } from "../../../test/command.ts";

const folder = new URL("../../../test/stored/version-1/", import.meta.url);
const stored = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
);

test("problem files of version 1 still find the values that made their data", () => {
  const [fit, recovery] = ["fit.toml", "function.json"].map((file) =>
    JSON.parse(frac(["fit", file, "--json"], folderWith(stored)).stdout),
  );
  expect([fit.parameters.alpha.value, fit.parameters.D.value]).toEqual([
    expect.closeTo(0.5, 2),
    expect.closeTo(0.3, 2),
  ]);
  expect(recovery.parameters.F.values[4]).toBeCloseTo(1, 1);
});

test.each(["fit", "function", "solve"])("the %s result of version 1 opens whole", async (kind) => {
  const text = stored[`${kind}.result.json`];
  const result = await loadResult(text);
  expect(await loadResult(Buffer.from(`\uFEFF${text}`, "utf16le"))).toEqual(result);
  expect(JSON.parse(summarize(result, { json: true }))).toMatchObject(JSON.parse(text));
  expect(summarize(result)).toContain("converged");
  const { problem, set } = result.run;
  const study = await loadStudy(problem, { set, read: (name) => Buffer.from(stored[name]) });
  expect((await outputsOf(study, result))["report.html"]).toContain(result.title);
});

test.each([
  ["{", "is not JSON"],
  ["null", "its version is missing"],
  ['{ "version": 2 }', "it has version 2"],
  [
    stored["fit.result.json"].replace('"interval"', '"other"'),
    "its parameters.alpha is missing or malformed",
  ],
])("what is no result is refused (%#)", async (text, message) => {
  await expect(loadResult(text)).rejects.toThrow(message);
});

test("a checkpoint of version 1 resumes with all its entries", () => {
  const args = ["fit", "fit.toml", "--json", "--checkpoint", "fit.checkpoint"];
  const { status, stdout, stderr } = frac(args, folderWith(stored));
  const lines = stored["fit.checkpoint"].trim().split("\n");
  const entries = new Set(lines.slice(1)).size;
  expect([status, stderr]).toEqual([0, expect.stringContaining(`with ${entries} entries.`)]);
  expect(JSON.parse(stdout).parameters.alpha.value).toBeCloseTo(0.5, 2);
});

test.each([
  ["particleSwarm", { particles: 6 }],
  ["antColony", { ants: 4, archive: 6 }],
  ["cmaEs", {}],
])("%s of version 1 goes on from where it was saved", (name, options) => {
  const resume = JSON.parse(stored["searches.json"])[name];
  const search = { antColony, cmaEs, particleSwarm }[name]({ ...options, resume }).begin({
    bounds: [
      [-5, 5],
      [-5, 5],
    ],
  });
  expect([search.generations, search.best.value]).toEqual([3, resume.best.value]);
  while (search.generations < 40)
    search.tell(search.ask().map(([x, y]) => (x - 1) ** 2 + (y + 2) ** 2));
  expect(search.best.value).toBeLessThan(resume.best.value);
});
