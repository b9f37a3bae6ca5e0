import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages that these bundled files come from. A shared text stands once. */
export function noticesFor(sources: string[]): string {
  const folders = sources.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const holders = new Map<string, string[]>();
  for (const folder of [...new Set(folders)].sort()) {
    const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
    const { name, version } = JSON.parse(read("package.json"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    const text = files.map(read).join("\n\n");
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version}`]);
  }
  const notices = [...holders].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  const heading = "The frac command contains code of these packages, under these licences.\n";
  return [heading, ...notices].join(`\n${"=".repeat(80)}\n\n`);
}
