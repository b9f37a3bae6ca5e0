import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { manifestIn, published, root } from "../scripts/workspace.ts";
import { gpuEnvironment } from "./gpu.ts";

// The test runner's NODE_PATH would let require() find all that the checkout has.
const env = { ...process.env, ...gpuEnvironment, NODE_PATH: "" };

export function run(command, args, cwd) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/**
 * Installs each tarball in a folder of its own under `parent`, named like its source's, and the GPU's
 * once more with its peer in `gpu-with-peer`. One pnpm does it all from its store, hoisting nothing,
 * so that a package finds only what it declares.
 */
export async function install(tarballs, parent) {
  const write = (path, value) => writeFileSync(join(parent, path), JSON.stringify(value));
  const overrides = Object.fromEntries(tarballs.map(({ name, path }) => [name, `file:${path}`]));
  function project(place, { name, dependencies = {} }, peers = {}) {
    // A README may import the siblings that its package depends on.
    const names = [name, ...Object.keys(dependencies).filter((other) => other in overrides)];
    const own = Object.fromEntries(names.map((other) => [other, overrides[other]]));
    mkdirSync(join(parent, place), { recursive: true });
    write(`${place}/package.json`, { private: true, dependencies: { ...own, ...peers } });
  }
  for (const { folder, manifest } of published()) project(basename(folder), manifest);
  const gpu = join(root, "packages/gpu");
  project("gpu-with-peer", manifestIn(gpu), { webgpu: `link:${gpu}/node_modules/webgpu` });
  write("package.json", { private: true });
  write("pnpm-workspace.yaml", {
    packages: ["*"],
    overrides,
    hoist: false,
    autoInstallPeers: false,
    dedupePeerDependents: false,
  });
  // For its versions, which the store has already.
  copyFileSync(join(root, "pnpm-lock.yaml"), join(parent, "pnpm-lock.yaml"));
  const flags = ["--prefer-offline", "--no-frozen-lockfile", "--ignore-scripts"];
  const { status, stdout, stderr } = await run(
    "npx",
    ["-y", "--prefer-offline", manifestIn(root).packageManager, "install", ...flags],
    parent,
  );
  if (status !== 0) throw new Error(`The tarballs did not install.\n${stdout}${stderr}`);
}
