import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Engine from "./engine.ts";

const filename = fileURLToPath(new URL("engine.cjs", import.meta.url));
const cacheFile = `${filename}.cache`;

function cachedCode(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

/**
 * Compiling the engine would be a fifth of a short fit, and Node 20 keeps no compiled code. So the
 * build saves it. Another version of Node rejects that, and compiles as usual.
 */
export function loadEngine(): typeof Engine & { saveCompiledCode(): void } {
  const source = `(function (module, require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: cachedCode() });
  const module = { exports: {} as typeof Engine };
  script.runInThisContext()(module, createRequire(filename), filename);
  return {
    ...module.exports,
    saveCompiledCode: () => writeFileSync(cacheFile, script.createCachedData()),
  };
}
