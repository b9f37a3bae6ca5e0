import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { pageOf, pages, root } from "../test/pages.ts";
import { Reader } from "../test/reader.ts";
import { shows } from "../test/shown-output.ts";

const folder = mkdtempSync(join(tmpdir(), "frac-manual-"));
afterAll(() => rmSync(folder, { recursive: true }));
const newReader = () => new Reader(mkdtempSync(join(folder, "page-")));

/** The packaging test runs a package's own TypeScript, on the package as it is installed. */
function withoutPackageExamples(page) {
  const isExample = ({ language }) => page.path.startsWith("packages/") && language === "ts";
  return { ...page, blocks: page.blocks.filter((block) => !isExample(block)) };
}

function typeErrorsOf(files) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(files, options);
  return files
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

test.concurrent.each(pages.map(withoutPackageExamples).filter(({ blocks }) => blocks.length > 0))(
  "every block of $path runs, and prints what the page shows",
  async (page) => {
    const reader = newReader();
    await reader.follow(page);
    if (reader.programs.length > 0) expect(typeErrorsOf(reader.programs)).toEqual([]);
  },
);

test.each([
  ["an indented block", "Text.\n\n    frac init", /block cannot be run/],
  ["a block in a list", "- Text.\n\n  ```python\n  1\n  ```", /block cannot be run/],
  ["output of nothing", "```text\n1\n```", /block cannot be run/],
  ["an unknown program", "```sh\nmake\n```", /command cannot be run/],
  ["an unknown script", "```sh\nnpm run nothing\n```", /command cannot be run/],
  ["an unknown benchmark", "```sh\nnpm run bench -- nothing\n```", /command cannot be run/],
  ["a problem that frac refuses", "```toml\nversion = 1\n```", /domain/],
  ["a wrong output", "```sh\nfrac --version\n```\n```text\nnone\n```", /real output/],
])("%s fails its page", async (_, markdown, reason) => {
  await expect(newReader().follow(pageOf("page.md", markdown))).rejects.toThrow(reason);
});

test.each([
  ["u 0.124", "u   0.12345", true],
  ["u 0.125", "u 0.12345", false],
  ["2.5e-7", "2.54e-7", true],
  ["2.5e-7", "2.5e-6", false],
  ["64 cells", "65 cells", false],
  ["a\n…\nd", "a\nb\nc\nd", true],
  ["a\nd", "a\nb\nd", false],
  ["a", "a\nb", false],
])("%j shows %j: %s", (shown, real, expected) => {
  expect(shows(shown, real)).toBe(expected);
});
