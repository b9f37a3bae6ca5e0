import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/command.ts";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const node = (code, cwd) =>
  spawnSync(process.execPath, ["-e", code], { cwd, encoding: "utf8", timeout: 60_000 });

test.each([
  ["ESM", 'import("@frac/parallel")'],
  ["CommonJS", 'Promise.resolve(require("@frac/parallel"))'],
])("the %s build works, and open pools let the process end", (_, load) => {
  const code = `${load}.then(async ({ threadPool }) => {
    const options = { module: "test/prepare.mjs", setup: { factor: 3 }, threads: 1 };
    threadPool(options);
    threadPool({ ...options, setup: { refuse: "heard by nobody" } });
    console.log(JSON.stringify(await threadPool(options).map([1, 2])));
  })`;
  expect(node(code, path(".."))).toMatchObject({ status: 0, stdout: "[3,6]\n", stderr: "" });
});

test("the package loads with nothing else installed, and the queue says what it lacks", () => {
  const folder = folderWith({ "parallel.mjs": readFileSync(path("../dist/index.js")) });
  const code = `import("./parallel.mjs")
    .then(({ queuePool }) => queuePool({ redis: "redis://127.0.0.1:0", setup: null }))
    .catch((error) => console.log(error.message))`;
  expect(node(code, folder).stdout).toMatch("npm install bullmq@6 ioredis@6");
});
