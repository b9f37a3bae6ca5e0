// Writes the JavaScript of every library, as ES modules and as CommonJS.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { entriesOf, libraries, root } from "./workspace.ts";

const target = "es2022";
const moduleUrl = 'const __moduleUrl = require("node:url").pathToFileURL(__filename).href;';

/** esbuild splits only ES modules, so each of them is translated alone and the sharing is kept. */
async function commonJsOf(module: string): Promise<string> {
  const renamed = module.replace(/((?:from |import |import\()"\.\/[\w-]+)\.js"/g, '$1.cjs"');
  const { code } = await transform(renamed, {
    target,
    format: "cjs",
    platform: "node",
    define: { "import.meta.url": "__moduleUrl" },
    banner: `"use strict";${module.includes("import.meta.url") ? moduleUrl : ""}`,
  });
  return code;
}

async function buildLibrary(folder: string): Promise<void> {
  const outdir = join(folder, "dist");
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: entriesOf(folder),
    outdir,
    tsconfig: join(root, "tsconfig.base.json"),
    target,
    format: "esm",
    platform: "neutral",
    packages: "external",
    bundle: true,
    // The entries must share one copy of each class, of the kernels and of the workspace pool.
    splitting: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  for (const name of readdirSync(outdir)) if (/\.c?js$/.test(name)) rmSync(join(outdir, name));
  for (const { path, text } of outputFiles) {
    writeFileSync(path, text);
    writeFileSync(path.replace(/\.js$/, ".cjs"), await commonJsOf(text));
  }
}

await Promise.all(libraries().map(({ folder }) => buildLibrary(folder)));
