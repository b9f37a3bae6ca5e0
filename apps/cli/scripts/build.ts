// Everything is bundled: loading hundreds of small modules would take longer than most fits.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { noticesFor } from "./notices.ts";

const shared = {
  outdir: "dist",
  platform: "node",
  target: "node20",
  bundle: true,
  minify: true,
  metafile: true,
  // The packages come from their sources, as in the tests.
  tsconfig: "../../tsconfig.json",
  // These load files of their own, and only when a back end needs them.
  external: ["piscina", "bullmq", "ioredis", "webgpu"],
} satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/engine.ts"],
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "__moduleUrl" },
    banner: {
      js: '"use strict"; const __moduleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
    // A script that is compiled by hand cannot import(), so that becomes require().
    supported: { "dynamic-import": false },
  }),
  build({
    ...shared,
    entryPoints: {
      frac: "src/main.ts",
      thread: "src/backends/thread.ts",
      "warm-up": "scripts/warm-up.ts",
    },
    format: "esm",
    loader: { ".toml": "text" },
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
]);
const sources = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(sources));
execFileSync(process.execPath, ["dist/warm-up.js"], { stdio: "inherit" });
rmSync("dist/warm-up.js");
