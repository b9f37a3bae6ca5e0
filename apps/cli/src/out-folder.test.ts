import { spawnSync } from "node:child_process";
import { linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folderWith, frac } from "../../../test/command.ts";
import { decay, readings } from "../test/decay.ts";

const inputs = { "p.toml": decay, "d.csv": readings };
const listing = (...path) => readdirSync(join(...path), { recursive: true }).sort();
const textOf = (...path) => readFileSync(join(...path), "utf8");

test("a run's files replace all of an earlier run's, and nothing else", () => {
  const folder = folderWith({ ...inputs, "out/notes.csv": "mine" });
  const { status, stdout } = frac(["fit", "p.toml", "--json", "--out", "out"], folder);
  expect([status, textOf(folder, "out/result.json")]).toEqual([0, stdout]);
  expect(listing(folder, "out")).toContain("estimates.csv");
  expect(textOf(folder, "out/report.html")).toContain("frac fit p.toml --json --out out");
  frac(["solve", "p.toml", "--out", "out"], folder);
  expect(listing(folder, "out").join()).toBe(
    "field.csv,notes.csv,report.html,result.json,values.csv",
  );
});

test("the table of an earlier run's function goes too", () => {
  const earlier = JSON.stringify({
    run: { frac: "0" },
    parameters: { F: { grid: [] }, G: { value: 1 } },
  });
  const tables = { "out/function-F.csv": "stale", "out/function-G.csv": "mine" };
  const folder = folderWith({ ...inputs, ...tables, "out/result.json": earlier });
  frac(["fit", "p.toml", "--out", "out"], folder);
  expect(listing(folder, "out").filter((name) => name.startsWith("function"))).toEqual([
    "function-G.csv",
  ]);
});

test("a table that frac did not write, or that is now an input, is not stale", () => {
  const problem = decay.replace("d.csv", "values.csv");
  const folder = folderWith({ ...inputs, "q.toml": problem, "fitted.csv": "mine" });
  frac(["solve", "p.toml", "--out", ".", "--at", "x=0.5,t=1", "--at", "x=0.5,t=2"], folder);
  expect(textOf(folder, "fitted.csv")).toBe("mine");
  const values = textOf(folder, "values.csv");
  expect(frac(["fit", "q.toml", "--out", "."], folder).stdout).toContain("status");
  expect(textOf(folder, "values.csv")).toBe(values);
});

test.each([
  ["a file", "d.csv", "a file is in the way", () => {}],
  ["below a file", "d.csv/a/b", "a file is in the way", () => {}],
  ["too long", `new/${"a".repeat(300)}`, "too long", () => {}],
  ["blocked by a folder", "blocked", "report.html is a folder", () => {}],
  [
    "a hard link to the data",
    "out",
    "is an input",
    (at) => linkSync(at("d.csv"), at("out/fitted.csv")),
  ],
  [
    "a link to the problem",
    "out",
    "is an input",
    (at) => symlinkSync("../p.toml", at("out/result.json")),
  ],
])("--out that is %s is refused, and nothing changes", (_, out, message, prepare) => {
  const folder = folderWith({ ...inputs, "out/a": "", "blocked/report.html/a": "" });
  prepare((name) => join(folder, name));
  const before = listing(folder);
  const { status, stdout, stderr } = frac(["fit", "p.toml", "--out", out], folder);
  expect([status, stdout, listing(folder)]).toEqual([2, "", before]);
  expect(stderr).toMatch(new RegExp(`^frac: --out: .*${message}.*\n$`));
});

test("data in --data-dir are safe under another name for their folder", () => {
  const problem = decay.replace("d.csv", "field.csv");
  const folder = folderWith({ "p.toml": problem, "data/field.csv": readings });
  symlinkSync("data", join(folder, "alias"));
  const { status } = frac(["fit", "p.toml", "--data-dir", "data", "--out", "alias/."], folder);
  expect([status, textOf(folder, "data/field.csv")]).toEqual([2, readings]);
});

test("bad input leaves no folder behind", () => {
  const folder = folderWith({ "p.toml": decay });
  expect(frac(["fit", "p.toml", "--out", "a/b"], folder).status).toBe(2);
  expect(listing(folder)).toEqual(["p.toml"]);
});

test.skipIf(process.platform === "win32")("a write that fails half-way changes nothing", () => {
  const folder = folderWith({ ...inputs, "out/report.html": "earlier" });
  // The limit lets the report through, and stops the field's table.
  const limited = ["-c", 'ulimit -f 400; exec "$@"', "sh", process.execPath, command];
  const options = { cwd: folder, encoding: "utf8" };
  const run = spawnSync("sh", [...limited, "fit", "p.toml", "--out", "out"], options);
  expect([run.status, run.stdout]).toEqual([1, expect.stringContaining("status: converged")]);
  expect(run.stderr).toMatch(/^frac: --out: .*too large.*\n$/);
  expect(listing(folder, "out")).toEqual(["report.html"]);
  expect(textOf(folder, "out/report.html")).toBe("earlier");
});
