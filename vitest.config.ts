import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import type {} from "vitest";
import { defineConfig } from "vitest/config";
import { ExamplesFirst } from "./test/examples-first.ts";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@frac\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@frac\/([\w-]+)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "scripts/*.test.ts"],
    // No test changes shared state, and loading the modules once halves the run.
    isolate: false,
    maxWorkers: 2,
    provide: { run: randomUUID() },
    sequence: { sequencer: ExamplesFirst },
    testTimeout: 120_000,
  },
});

declare module "vitest" {
  interface ProvidedContext {
    /** Names this run, so that its workers can share what one of them builds. */
    run: string;
  }
}
