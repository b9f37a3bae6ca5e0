// Compares each library's built declarations with the report beside it, or with --write renews that.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { parseArgs } from "node:util";
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from "@microsoft/api-extractor";
import { libraries, root } from "./workspace.ts";

const { write } = parseArgs({ options: { write: { type: "boolean" } } }).values;
const scratch = mkdtempSync(join(tmpdir(), "frac-api-"));
const folders = libraries().map(({ folder }) => folder);
const entryOf = (folder: string): string => join(folder, "dist", "index.d.ts");
const reportOf = (folder: string, within: string): string =>
  join(within, `${basename(folder)}.api.md`);

function configOf(folder: string): ExtractorConfig {
  const compilerOptions = { target: "ES2022", module: "ESNext", moduleResolution: "Bundler" };
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entryOf(folder),
      compiler: { overrideTsconfig: { compilerOptions, files: [entryOf(folder)] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: basename(folder),
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that an export reaches is part of the API, even if it cannot be imported.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

/** The declarations alone, so that a new comment is no change of the API. */
function withoutComments(report: string): string {
  return report.replace(/^ *\/\/.*\n/gm, "").replace(/\n{3,}/g, "\n\n");
}

function undocumentedIn(report: string): string[] {
  const bare = /^\/\/ @public \(undocumented\)\nexport (?:\w+ )+?(\w+)(?= extends| [={]|[<(:])/gm;
  return Array.from(report.matchAll(bare), ([, name]) => name);
}

/** Says what is wrong with a library's API, and whether all is well. */
function review(folder: string, compilerState: CompilerState): boolean {
  const { succeeded } = Extractor.invoke(configOf(folder), {
    compilerState,
    localBuild: true,
    messageCallback(message): void {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  const [fresh, kept] = [reportOf(folder, scratch), join(folder, "api.md")];
  const report = readFileSync(fresh, "utf8");
  const bare = undocumentedIn(report);
  if (bare.length > 0) console.error(`${basename(folder)}: no doc comment on ${bare.join(", ")}.`);
  const text = withoutComments(report);
  if (write && succeeded) writeFileSync(kept, text);
  const isSame = existsSync(kept) && readFileSync(kept, "utf8").replaceAll("\r\n", "\n") === text;
  if (!isSame) {
    writeFileSync(fresh, text);
    spawnSync("git", ["--no-pager", "diff", "--no-index", kept, fresh], { stdio: "inherit" });
    console.error(
      `The API differs from ${relative(root, kept)}. If that is meant, run npm run api.`,
    );
  }
  return succeeded && isSame && bare.length === 0;
}

try {
  const additionalEntryPoints = folders.map(entryOf);
  const compilerState = CompilerState.create(configOf(folders[0]), { additionalEntryPoints });
  const verdicts = folders.map((folder) => review(folder, compilerState));
  if (verdicts.includes(false)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
