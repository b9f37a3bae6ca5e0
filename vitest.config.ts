import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@frac\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts"],
    // No test changes shared state, and loading the modules once halves the run.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
  },
});
