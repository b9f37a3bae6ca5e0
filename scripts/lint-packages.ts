// Runs publint on every built package, as it is to be published.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { stage } from "./tarballs.ts";

const staging = mkdtempSync(join(tmpdir(), "frac-lint-"));
try {
  const members = stage(staging);
  for (const { folder, manifest } of members) {
    const { messages, pkg } = await publint({ pkgDir: folder, pack: false, strict: true });
    for (const message of messages) {
      console.error(`${manifest.name}: ${formatMessage(message, pkg)}`);
      process.exitCode = 1;
    }
  }
  if (!process.exitCode) console.log(`publint has nothing to say of ${members.length} packages.`);
} finally {
  rmSync(staging, { recursive: true });
}
