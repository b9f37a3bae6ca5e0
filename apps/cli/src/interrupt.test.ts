import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { command, folderWith } from "../../../test/command.ts";
import { decay, readings } from "../test/decay.ts";

/** Sends SIGINT as soon as the progress matches `cue`. */
async function interrupted(args, cwd, cue) {
  const child = spawn(process.execPath, [command, ...args], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (printed.stdout += text));
  child.stderr.on("data", (text) => {
    printed.stderr += text;
    if (!child.killed && cue.test(printed.stderr)) child.kill("SIGINT");
  });
  const [status] = await once(child, "close");
  return { status, ...printed };
}

test.each([
  ["solve", "a solution"],
  ["fit", "an estimate"],
])("Ctrl-C in the first solve of %s says that there is nothing yet", async (verb, what) => {
  // Left alone, one solve would take minutes.
  const endless = `${decay.replace("[equation]", "cells = 50000\n[equation]")}[time]\nsteps = 2000000`;
  const folder = folderWith({ "p.toml": endless, "d.csv": readings });
  const run = await interrupted([verb, "p.toml", "--out", "out"], folder, /solve 1/);
  expect([run.status, run.stdout]).toEqual([1, ""]);
  expect(run.stderr).toMatch(new RegExp(`\nfrac: interrupted before there was ${what}.\n$`));
  expect(readdirSync(folder).sort()).toEqual(["d.csv", "p.toml"]);
});

test("Ctrl-C later in a fit gives the best estimate so far, marked as unfinished", async () => {
  const long = `${decay}[time]\nsteps = 5000\n[fit]\nintervals = "bootstrap"\nsamples = 100000`;
  const folder = folderWith({ "p.toml": long, "d.csv": `${readings}\n4,0.14\n5,0.08\n6,0.05` });
  const args = ["fit", "p.toml", "--json", "--out", "out"];
  const { status, stdout } = await interrupted(args, folder, /solve \d\d/);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "aborted",
    parameters: { k: { value: expect.closeTo(0.5, 1) } },
  });
  expect(readFileSync(join(folder, "out/result.json"), "utf8")).toBe(stdout);
  expect(readFileSync(join(folder, "out/report.html"), "utf8")).toContain("Unfinished.");
});
