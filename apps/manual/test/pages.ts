import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Slugger from "github-slugger";
import { marked } from "marked";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

const plain = (token) => token.tokens?.map(plain).join("") ?? token.text;

/** A fence says `language`, or `language file` for a block that stands for a file. */
export function pageOf(path, markdown = readFileSync(join(root, path), "utf8")) {
  const page = { path, blocks: [], links: [], anchors: [], spans: [] };
  const slugger = new Slugger();
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === "code") {
      const [language, file] = (token.lang ?? "").split(" ");
      page.blocks.push({ language, file, text: token.text });
    }
    if (token.type === "link" || token.type === "image") page.links.push(token.href);
    if (token.type === "heading") page.anchors.push(slugger.slug(plain(token)));
    if (token.type === "codespan") page.spans.push(token.text);
  });
  return page;
}

function pathsIn(folder, wanted) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (!entry.isDirectory()) return wanted.test(path) ? [path] : [];
    return /^(node_modules|dist|\..*)$/.test(entry.name) ? [] : pathsIn(path, wanted);
  });
}

export const pages = pathsIn("", /(^|\/)README\.md$|^docs\/.*\.md$/).map((path) => pageOf(path));
