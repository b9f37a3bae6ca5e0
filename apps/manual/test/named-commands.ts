// Commands that install, build or take minutes cannot run inside the tests. What they name must exist.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./pages.ts";

const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
const exists = (path) => existsSync(join(root, path));

export const { scripts, bin } = manifestOf(".");

const installable = [
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}`),
  "apps/cli",
]
  .map(manifestOf)
  .flatMap(({ name, peerDependencies = {} }) => [name, ...Object.keys(peerDependencies)]);

function isFileIn(folder, name) {
  const files = readdirSync(join(root, folder), { recursive: true });
  return files.some((file) => `/${file.replaceAll("\\", "/")}`.endsWith(`/${name}.ts`));
}

const NAMES = {
  bench: (name) => ["cases", "surveys"].some((kind) => isFileIn(`apps/bench/src/${kind}`, name)),
  examples: (name) => name === "all" || isFileIn("apps/examples/src", name),
};

function isScript([script, ...rest]) {
  const name = rest[0] === "--" ? rest[1] : undefined;
  // A word in capitals is a placeholder.
  const isNamed = name && /^[a-z]/.test(name) && script in NAMES;
  return script in scripts && (!isNamed || NAMES[script](name));
}

/** Whether these words are a command of npm or npx that names only what there is. */
export function isKnown([program, verb, ...rest]) {
  if (program === "npx") return exists(`node_modules/.bin/${verb}`);
  if (program !== "npm") return false;
  if (verb === "start" || verb === "test") return verb in scripts;
  const operands = rest.filter((word) => !/^--?[a-z]/.test(word));
  if (verb === "run") return isScript(operands);
  const isPackage = (word) =>
    word.startsWith("git+") || installable.includes(word.replace(/(?<=.)@.*/, ""));
  return verb === "install" && operands.every(isPackage);
}
