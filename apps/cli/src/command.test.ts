import { expect, test } from "vitest";
import { folderWith, frac } from "../../../test/command.ts";
import { decay, readings } from "../test/decay.ts";

test.each([
  ["tracer", "x=1,t=1"],
  ["heat", "x=1,t=1"],
  ["subdiffusion", "x=1,t=1"],
  ["fractal", "x=0.5,y=0,t=0.1"],
])("the %s template runs as printed", (template, at) => {
  const folder = folderWith({ "p.toml": frac(["init", template]).stdout });
  const { status, stdout } = frac(["solve", "p.toml", "--at", at], folder);
  expect([status, stdout]).toEqual([0, expect.stringContaining("status: converged")]);
});

test("solve answers in the order of --at, with --set applied", () => {
  const at = ["--at", "x=0.5,t=2", "--at", "t=1, x=0"];
  const folder = folderWith({ "p.toml": decay });
  const { stdout, stderr } = frac(["solve", "p.toml", "--json", "--set", "k=2", ...at], folder);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    warnings: [],
    values: [
      { x: 0.5, t: 2, u: expect.closeTo(Math.exp(-4), 5) },
      { x: 0, t: 1, u: expect.closeTo(Math.exp(-2), 4) },
    ],
  });
  expect(stderr).toBe("");
});

test.each([
  ["beside the problem", "a/d.csv", []],
  ["in --data-dir", "b/d.csv", ["--data-dir", "b"]],
])("fit finds its data %s", (_, path, flags) => {
  const folder = folderWith({ "a/p.toml": decay, [path]: readings });
  const { status, stdout } = frac(["fit", "a/p.toml", "--json", ...flags], folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).parameters.k.value).toBeCloseTo(0.5, 4);
});

test("flags override the [fit] table, and leave the rest of it", () => {
  const problem = `${decay.replace("guess = 1", "guess = 1, min = 0, max = 2")}[fit]\nloss = "huber"\nseed = 3`;
  const folder = folderWith({ "p.toml": problem, "d.csv": readings });
  const flags = ["--json", "--seed", "0", "--global", "--intervals", "profile"];
  expect(JSON.parse(frac(["fit", "p.toml", ...flags], folder).stdout).settings).toMatchObject({
    loss: "huber",
    seed: 0,
    start: "global",
    intervals: "profile",
  });
});

test("a fit that does not converge ends with 1 and says why", () => {
  const problem = decay.replace("initial = 1", "initial = 0");
  const { status, stdout } = frac(
    ["fit", "p.toml"],
    folderWith({ "p.toml": problem, "d.csv": readings }),
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("status: flat")]);
});

test.each([
  [["fit", "none.toml"], "none.toml does not exist"],
  [["fit", "."], "is a folder"],
  [["fit", "p.toml"], "observe[1].file"],
  [["fit", "p.toml", "--data-dir", "none"], "--data-dir: none does not exist"],
  [["fit", "p.toml", "--set", "K=1"], 'did you mean "k"?'],
  [["fit", "p.toml", "--set", "k=fast"], "Write it as alpha=0.5"],
  [["fit", "p.toml", "--jsn"], "did you mean --json?"],
  [["fit"], "missing required argument 'file'; see frac --help."],
  [["solve", "p.toml", "--at", "x=2,t=1"], "outside the domain [0, 1]"],
  [["solve", "p.toml", "--at", "w=2"], "Give the coordinates and t"],
  [["solve", "p.toml", "--at", "x=0,y=2,t=1"], "this domain has no y"],
  [["fit", "p.toml", "--seed", "1.5"], "a whole number"],
  [["fit", "p.toml", "--loss", "cubes"], "squares, huber, absolute"],
  [["fit", "p.toml", "--out", "--json"], "Give a folder's name"],
  [["fit", "a\u001b\nb.toml"], "a b.toml does not exist"],
  [["fit", "p.toml", "--a\u001bb"], "unknown option '--a b'"],
  [["init", "none"], "tracer, heat, subdiffusion"],
])("%j ends with 2 and one line", (args, message) => {
  const { status, stdout, stderr } = frac(args, folderWith({ "p.toml": decay }));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^frac: .*\n$/);
  expect(stderr).toContain(message);
});
