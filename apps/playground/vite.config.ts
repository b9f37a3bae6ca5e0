import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

export default defineConfig({
  base: "./",
  resolve: {
    alias: [
      { find: /^@frac\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@frac\/([\w-]+)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
    ],
  },
  // In one piece, so that a worker needs nothing more from the network.
  worker: { format: "es", rolldownOptions: { output: { codeSplitting: false } } },
  build: { chunkSizeWarningLimit: 2000, reportCompressedSize: false },
});
