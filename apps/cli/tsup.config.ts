import { defineConfig } from "tsup";

// Everything is bundled: loading hundreds of small modules would take longer than most fits.
export default defineConfig({
  entry: { frac: "src/main.ts", thread: "src/backends/thread.ts" },
  format: "esm",
  target: "node20",
  // These load files of their own, and only when a back end needs them.
  external: ["piscina", "bullmq", "ioredis", "webgpu"],
  noExternal: [/^(?!piscina$|bullmq$|ioredis$|webgpu$)/],
  minify: true,
  clean: true,
  loader: { ".toml": "text" },
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
