import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

export const command = resolve(root, "apps/cli/dist/frac.js");
export const dataDirectory = resolve(root, process.env.FRAC_DATA ?? "../shared/data");

export function benchFile(path: string): string {
  return resolve(root, "apps/bench", path);
}

export function missingData(): string | undefined {
  return existsSync(dataDirectory) ? undefined : "the measured data (set FRAC_DATA)";
}

export function missingScipy(): string | undefined {
  return spawnSync("python3", ["-c", "import scipy"]).status === 0
    ? undefined
    : "python3 with SciPy";
}

export function describeMachine(): string {
  const script =
    "import numpy, scipy; print(f', NumPy {numpy.__version__}, SciPy {scipy.__version__}')";
  const peers = spawnSync("python3", ["-c", script], { encoding: "utf8" }).stdout?.trim() ?? "";
  return `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}${peers}`;
}
