import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root: string = fileURLToPath(new URL("..", import.meta.url));

export interface Manifest {
  name: string;
  version: string;
  private?: boolean;
  files: string[];
  exports?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  scripts?: Record<string, string>;
}

export interface Member {
  folder: string;
  manifest: Manifest;
}

export function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function publicMembersOf(parent: string): Member[] {
  return readdirSync(parent)
    .map((name) => join(parent, name))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, manifest: manifestIn(folder) }))
    .filter(({ manifest }) => !manifest.private);
}

export function libraries(checkout: string = root): Member[] {
  return publicMembersOf(join(checkout, "packages"));
}

/** The libraries and the command. */
export function published(checkout: string = root): Member[] {
  return [...libraries(checkout), ...publicMembersOf(join(checkout, "apps"))];
}

/** The source of a library's API, and of what only its siblings use. */
export function entriesOf(folder: string): string[] {
  return ["index", "internal"].map((name) => join(folder, "src", `${name}.ts`)).filter(existsSync);
}
