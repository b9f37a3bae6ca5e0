// Versions, builds and packs in a copy of the checkout. See docs/releasing.md.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pack, type Tarball } from "./tarballs.ts";
import { applyChangesets } from "./versions.ts";
import { type Member, root } from "./workspace.ts";

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", 2],
  }).trim();
}

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

function describe({ folder }: Member, { path, size, files }: Tarball): string {
  const [title, latest] = readFileSync(join(folder, "CHANGELOG.md"), "utf8").split(/^(?=## )/m);
  const tarball = `${basename(path)}, ${Math.round(size / 1000)} kB: ${files.join(" ")}`;
  return `${title}${latest.trim()}\n\n${tarball}\n`;
}

/** A version that is there already is passed over, so that a release that broke off can be rerun. */
function publish(tarball: string, tag: string): void {
  if (spawnSync("npm", ["view", tag, "version"], { encoding: "utf8" }).stdout.trim()) return;
  execFileSync("npm", ["publish", tarball, "--access=public"], { stdio: "inherit" });
}

function release(scratch: string, isDry: boolean): void {
  const checkout = join(scratch, "checkout");
  run(root, "git", "clone", "--quiet", root, checkout);
  run(checkout, "npm", "run", "-s", "install:locked");
  const changed = applyChangesets(checkout);
  if (changed.length === 0) {
    console.log("There is nothing to release: record a change with npx changeset.");
    return;
  }
  // Only now, since the versions are compiled into @frac/study and the command.
  run(checkout, "npm", "run", "-s", "build");
  const packed = pack(scratch, checkout);
  const tarballs = packed.filter(({ name }) => changed.some((one) => one.manifest.name === name));
  for (const [k, member] of changed.entries()) console.log(describe(member, tarballs[k]));
  if (isDry) {
    console.log(`A dry run: ${tarballs.length} packages would be published. Nothing was changed.`);
    return;
  }
  const tags = tarballs.map(({ name, version }) => `${name}@${version}`);
  for (const [k, { path }] of tarballs.entries()) publish(path, tags[k]);
  run(checkout, "node_modules/.bin/biome", "format", "--write", ".");
  run(checkout, "git", "add", "--all");
  const patch = join(scratch, "release.patch");
  run(checkout, "git", "diff", "--cached", `--output=${patch}`);
  run(root, "git", "apply", "--index", patch);
  run(root, "git", "commit", "-m", "Release", "-m", tags.join("\n"));
  for (const tag of tags) run(root, "git", "tag", tag, "-m", tag);
  console.log("Published, committed and tagged. Now: git push --follow-tags");
}

const [mode, ...rest] = process.argv.slice(2);
if (!["--dry-run", "--publish"].includes(mode) || rest.length > 0) {
  refuse("Say which: npm run release -- --dry-run, or npm run release -- --publish");
}
if (run(root, "git", "status", "--porcelain")) {
  if (mode === "--publish") refuse("Commit your changes first: a release is made from HEAD.");
  console.error("Uncommitted changes are left out: a release is made from HEAD.");
}
const scratch = mkdtempSync(join(tmpdir(), "frac-release-"));
try {
  release(scratch, mode === "--dry-run");
} finally {
  rmSync(scratch, { recursive: true });
}
