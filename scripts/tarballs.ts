import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, posix, relative } from "node:path";
import { type Manifest, type Member, published, root } from "./workspace.ts";

export interface Tarball {
  name: string;
  version: string;
  path: string;
  size: number;
  files: string[];
}

/** A link out of the package leads nowhere once it is installed, so its target is named instead. */
export function readmeAlone(readme: string, place: string): string {
  return readme.replace(/(!?)\[([^\]]*)\]\((\.\.\/[^)#]*)[^)]*\)/g, (_, image, text, target) => {
    const path = posix.join(place, target);
    const where = `\`${path}\` in frac's repository`;
    if (image) return "";
    return text.includes(path) ? where : `${text} (${where})`;
  });
}

/** Siblings are pinned exactly, since they use each other's `/internal`. */
function manifestAlone(manifest: Manifest, members: Member[]): Manifest {
  const { scripts: _scripts, devDependencies: _tools, ...alone } = structuredClone(manifest);
  for (const { manifest: sibling } of members) {
    if (alone.dependencies?.[sibling.name]) alone.dependencies[sibling.name] = sibling.version;
  }
  return alone;
}

/** Lays out each built package in `destination` as it is to be published. */
export function stage(destination: string, checkout: string = root): Member[] {
  const members = published(checkout);
  return members.map((member) => {
    const folder = join(destination, basename(member.folder));
    const manifest = manifestAlone(member.manifest, members);
    for (const name of manifest.files) {
      const source = join(member.folder, name);
      // The first release writes the changelog.
      if (name === "CHANGELOG.md" && !existsSync(source)) continue;
      cpSync(source, join(folder, name), { recursive: true });
    }
    cpSync(join(checkout, "LICENSE"), join(folder, "LICENSE"));
    const readme = readFileSync(join(member.folder, "README.md"), "utf8");
    writeFileSync(
      join(folder, "README.md"),
      readmeAlone(readme, relative(checkout, member.folder)),
    );
    writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    return { folder, manifest };
  });
}

/** Writes the tarball of each built package into `destination`. */
export function pack(destination: string, checkout: string = root): Tarball[] {
  const folders = stage(destination, checkout).map(({ folder }) => folder);
  const report = execFileSync("npm", ["pack", "--json", "--loglevel=error", ...folders], {
    cwd: destination,
    encoding: "utf8",
  });
  type Entry = Omit<Tarball, "path" | "files"> & { filename: string; files: { path: string }[] };
  return Object.values<Entry>(JSON.parse(report)).map(({ name, version, size, ...entry }) => ({
    name,
    version,
    size,
    path: join(destination, entry.filename),
    files: entry.files.map(({ path }) => path),
  }));
}
