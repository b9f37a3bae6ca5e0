import { defineConfig } from "tsup";

// Everything is bundled: loading hundreds of small modules would take longer than most fits.
export default defineConfig({
  entry: { frac: "src/main.ts" },
  format: "esm",
  target: "node20",
  noExternal: [/.*/],
  minify: true,
  clean: true,
  loader: { ".toml": "text" },
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
