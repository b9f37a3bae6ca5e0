import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { frac } from "../../../test/command.ts";
import { folderOfFit, log, longFit, onOneThread, problem, start, until } from "../test/long-fit.ts";

const linesIn = (path) => (existsSync(path) ? readFileSync(path, "utf8").split("\n").length : 0);

test("a run that is killed twice, and resumed on other back ends, ends with the undisturbed result", async () => {
  const folder = folderOfFit();
  const [saved, args] = [join(folder, "saved"), [...longFit, "--checkpoint", "saved"]];
  for (const [lines, backend] of [
    [100, "serial"],
    [400, "threads"],
  ]) {
    const fit = start([...args, "--backend", backend], folder);
    await until(() => linesIn(saved) > lines);
    fit.child.kill("SIGKILL");
    expect((await fit.ended).stdout).toBe("");
  }
  // A last line that was cut off, and a changed digit in another.
  const text = readFileSync(saved, "utf8");
  writeFileSync(saved, text.replace(/(?<=^\["(?:[^"\\]|\\.)*",")[A-Za-z]/m, "0").slice(0, -20));
  const { status, stdout, stderr } = await start(args, folder).ended;
  expect([status, stdout]).toEqual([0, await onOneThread()]);
  expect(stderr).toMatch(/resuming from saved, with \d{3,} entries; 1 damaged/);

  const finished = readFileSync(saved, "utf8");
  expect(frac(args, folder).stdout).toBe(stdout);
  expect(readFileSync(saved, "utf8")).toBe(finished);
});

test("what is not this problem's checkpoint is refused, and left as it was", () => {
  const folder = folderOfFit({
    "other.toml": problem.replace("sin(pi * x)", "x"),
    "more/log.csv": `${log}1,0.2\n`,
    newer: '{"format":"frac checkpoint","version":2}\n',
  });
  expect(frac(["fit", "p.toml", "--checkpoint", "saved"], folder).status).toBe(0);
  const contents = () =>
    ["saved", "newer", "log.csv"].map((name) => readFileSync(join(folder, name), "utf8"));
  const before = contents();
  for (const [args, message] of [
    [["other.toml", "--checkpoint", "saved"], "another problem"],
    [["p.toml", "--data-dir", "more", "--checkpoint", "saved"], "another problem"],
    [["p.toml", "--set", "D=1", "--checkpoint", "saved"], "another problem"],
    [["p.toml", "--checkpoint", "log.csv"], "log.csv is not a checkpoint"],
    [["p.toml", "--checkpoint", "newer"], "has format 2, and this frac reads 1"],
    [["p.toml", "--checkpoint", "more"], "cannot be opened (EISDIR)"],
    [["p.toml", "--checkpoint", "no/folder"], "cannot be opened (ENOENT)"],
  ]) {
    expect(frac(["fit", ...args], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(contents()).toEqual(before);
});
