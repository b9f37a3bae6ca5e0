import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { gpuEnvironment, hasGpu } from "../../../test/gpu.ts";

const packages = fileURLToPath(new URL("../../../packages", import.meta.url));
const blocks = readdirSync(packages).flatMap((name) => {
  const readme = readFileSync(`${packages}/${name}/README.md`, "utf8");
  return [...readme.matchAll(/```ts\n(.*?)```/gs)].map(([, code], k) => ({ name, k: k + 1, code }));
});

test.each(blocks.filter(({ name }) => name !== "gpu" || hasGpu))(
  "example $k in the README of $name runs on the built package",
  ({ name, code }) => {
    const input = ts.transpile(code, { target: "esnext", module: "esnext" });
    const env = { ...process.env, ...gpuEnvironment };
    const options = { input, env, cwd: `${packages}/${name}`, encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ["--input-type=module"],
      options,
    );
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/\d/);
    expect(stdout).not.toMatch(/NaN/);
  },
);
