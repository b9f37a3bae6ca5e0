import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../test/command.ts";
import { applyChangesets } from "./versions.ts";
import { published, root } from "./workspace.ts";

test("a change bumps its package, those that depend on it and the command, and no other", () => {
  const manifests = published().map(({ folder, manifest }) => [
    join(relative(root, folder), "package.json"),
    JSON.stringify({ ...manifest, version: "1.0.0" }),
  ]);
  const settings = ["package.json", "pnpm-workspace.yaml", ".changeset/config.json"];
  const checkout = folderWith({
    ...Object.fromEntries(manifests),
    ...Object.fromEntries(settings.map((name) => [name, readFileSync(join(root, name))])),
    ".changeset/change.md": '---\n"@frac/inverse": minor\n---\n\nA new thing.\n',
  });
  const changed = applyChangesets(checkout).map(({ manifest }) => [
    manifest.name,
    manifest.version,
  ]);
  expect(Object.fromEntries(changed)).toEqual({
    "@frac/inverse": "1.1.0",
    "@frac/study": "1.0.1",
    "@frac/cli": "1.0.1",
  });
  const changelog = readFileSync(join(checkout, "apps/cli/CHANGELOG.md"), "utf8");
  expect(changelog).toContain("Built on @frac/inverse@1.1.0, @frac/study@1.0.1.");
});
