import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

test("minimize with Adam bundles to under 5 KB, gzipped", () => {
  const resolveDir = fileURLToPath(new URL("..", import.meta.url));
  const stdin = { contents: 'export { adam, minimize } from "./dist/index.js";', resolveDir };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).toContain("adam");
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(5000);
});
