// The last step of the build. Functions are compiled when first called, so a fit is run before saving.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadEngine } from "../src/load-engine.ts";

const problem = `version = 1
domain = { kind = "interval", x = [0, 1] }
equation = { time_order = "alpha", diffusivity = "D", velocity = 0.1 }
boundary = { left = { value = "inlet(t) - 1" }, right = { flux = 0 } }
parameters = { alpha = { guess = 0.9, min = 0.1, max = 1 }, D = { guess = 1, min = 0 } }
series.inlet = { file = "log.csv", t = "time", value = "inlet" }
observe = [{ file = "log.csv", t = "time", x = 0.5, value = "level" }]
`;
const rows = Array.from({ length: 60 }, (_, t) => `${t},2,${t / (t + 9) + 0.02 * Math.sin(t)}`);

const folder = mkdtempSync(join(tmpdir(), "frac-build-"));
try {
  writeFileSync(join(folder, "problem.toml"), problem);
  writeFileSync(join(folder, "log.csv"), `time,inlet,level\n${rows.join("\n")}\n`);
  const engine = loadEngine();
  process.stdout.write = (): boolean => true;
  process.exitCode = await engine.run("fit", join(folder, "problem.toml"), { backend: "serial" });
  engine.saveCompiledCode();
} finally {
  rmSync(folder, { recursive: true });
}
