import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { isKnown } from "../test/named-commands.ts";
import { pageOf, pages, root } from "../test/pages.ts";

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const path = file ? join(dirname(page.path), file) : page.path;
  if (!existsSync(join(root, path))) return false;
  if (!anchor) return true;
  return pageOf(path.endsWith(".md") ? path : join(path, "README.md")).anchors.includes(anchor);
}

test.each(pages)("the links, paths and commands in the text of $path exist", (page) => {
  const links = page.links.filter((link) => !/^[a-z]+:/.test(link));
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  const paths = page.spans.filter((span) => /^(apps|packages|docs)\/[\w./-]+$/.test(span));
  const sources = paths.filter((path) => !/\/dist\b/.test(path));
  expect(sources.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  const commands = page.spans.filter((span) => /^npm (run|start|test|install) /.test(`${span} `));
  expect(commands.filter((span) => !isKnown(span.split(/\s+/)))).toEqual([]);
});

test("the README leads to every page of the docs and every package", () => {
  const { links } = pages.find(({ path }) => path === "README.md");
  const wanted = pages
    .map(({ path }) => path.replace(/\/README\.md$/, ""))
    .filter((path) => /^(docs|packages)\//.test(path));
  expect(links).toEqual(expect.arrayContaining(wanted));
});
