import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchFile, command } from "./machine.ts";

/** Runs a program to its end, and returns what it prints. */
export function outputOf(program: string, args: readonly (string | number)[]): string {
  // Where these are set, two hold NumPy back to slower kernels, and one makes Node parse certificates.
  const unset = {
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const env = { ...process.env, ...unset };
  const options = { env, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(program, args.map(String), options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr}`);
  return stdout;
}

export function jsonFrom<Output>(program: string, args: readonly (string | number)[]): Output {
  return JSON.parse(outputOf(program, args));
}

/** The JSON that a script of peers/ prints. */
export function python<Output>(script: string, ...args: (string | number)[]): Output {
  return jsonFrom("python3", [benchFile(`peers/${script}`), ...args]);
}

/** The JSON that the built command prints. */
export function frac<Output>(...args: string[]): Output {
  return jsonFrom(process.execPath, [command, ...args, "--json"]);
}

/** The path of a program of peers/, compiled for this processor. Undefined without gcc. */
export function compiled(source: string, ...flags: string[]): string | undefined {
  if (spawnSync("gcc", ["--version"]).status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "frac-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const program = join(folder, "peer");
  outputOf("gcc", [
    "-O3",
    "-march=native",
    ...flags,
    benchFile(`peers/${source}`),
    "-o",
    program,
    "-lm",
  ]);
  return program;
}
