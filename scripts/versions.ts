import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Member, published, root } from "./workspace.ts";

/** Applies the changesets, and gives the packages that they changed. */
export function applyChangesets(checkout: string): Member[] {
  const before = new Map(published(checkout).map(({ manifest }) => [manifest.name, manifest]));
  function apply(): Member[] {
    execFileSync(join(root, "node_modules/.bin/changeset"), ["version"], { cwd: checkout });
    return published(checkout).filter(
      ({ manifest }) => manifest.version !== before.get(manifest.name)?.version,
    );
  }
  const changed = apply();
  if (changed.length === 0 || changed.some(({ manifest }) => manifest.name === "@frac/cli")) {
    return changed;
  }
  // The command bundles every library, and Changesets bumps only those that depend on one.
  const names = changed.map(({ manifest }) => `${manifest.name}@${manifest.version}`).join(", ");
  const changeset = `---\n"@frac/cli": patch\n---\n\nBuilt on ${names}.\n`;
  writeFileSync(join(checkout, ".changeset", "bundled.md"), changeset);
  return apply();
}
