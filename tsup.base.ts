import { existsSync } from "node:fs";
import { defineConfig } from "tsup";

const entry = ["src/index.ts", "src/internal.ts"].filter((file) => existsSync(file));

/** How every package is built. */
export default defineConfig({
  entry,
  // Two entries must share one copy of each module, in CommonJS too.
  ...(entry.length > 1 && { splitting: true }),
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  dts: true,
  clean: true,
});
