import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { xlsx } from "../../../packages/study/test/workbook.ts";
import { frac } from "../../../test/command.ts";
import { readInput } from "./inputs.ts";

const folder = mkdtempSync(join(tmpdir(), "frac-inputs-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("an oversized file is refused", () => {
  const path = write("huge.csv", "");
  truncateSync(path, 2 ** 28 + 1);
  expect(() => readInput(path, "here", "")).toThrow("larger than the limit of 256 MiB");
});

test.skipIf(process.platform === "win32")("an endless device is refused", () => {
  expect(() => readInput("/dev/zero", "here", "")).toThrow("larger than the limit of 256 MiB");
});

test("the built command reads a workbook", () => {
  write(
    "log.xlsx",
    xlsx({
      A: [
        ["time", "level"],
        [1, 2],
        [2, 4],
      ],
    }),
  );
  const problem = `version = 1
    domain = { kind = "interval", x = [0, 1] }
    equation.source = "rate"
    boundary.all.flux = 0
    parameters.rate.guess = 1
    observe = [{ file = "log.xlsx", t = "time", x = 0.5, value = "level" }]`;
  const { stdout, stderr } = frac(["fit", write("p.toml", problem), "--json"]);
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout).parameters.rate.value).toBeCloseTo(2, 5);
});
