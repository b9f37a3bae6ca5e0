// Everything is bundled: loading hundreds of small modules would take longer than most fits.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build, type Options } from "tsup";

const shared: Options = {
  config: false,
  target: "node20",
  minify: true,
  silent: true,
  // The packages come from their sources, as in the tests.
  tsconfig: "../../tsconfig.json",
  // These load files of their own, and only when a back end needs them.
  external: ["piscina", "bullmq", "ioredis", "webgpu"],
  noExternal: [/^(?!piscina$|bullmq$|ioredis$|webgpu$)/],
};

rmSync("dist", { recursive: true, force: true });
await build({
  ...shared,
  entry: ["src/engine.ts"],
  format: "cjs",
  shims: true,
  // A script that is compiled by hand cannot import(), so that becomes require().
  esbuildOptions(options): void {
    options.supported = { "dynamic-import": false };
  },
});
await build({
  ...shared,
  entry: { frac: "src/main.ts", thread: "src/backends/thread.ts", "warm-up": "scripts/warm-up.ts" },
  format: "esm",
  splitting: false,
  loader: { ".toml": "text" },
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
execFileSync(process.execPath, ["dist/warm-up.js"], { stdio: "inherit" });
rmSync("dist/warm-up.js");
