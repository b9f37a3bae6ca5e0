import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { launchBrowser } from "../../../test/browser.ts";

export { hasBrowser } from "../../../test/browser.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const builds = join(root, "node_modules/.cache/pages");
const HOUR = 3_600_000;
/** The page is served from a folder, as a static host may do. */
const FOLDER = "/some/folder/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The first test file of a run builds the page, and any other waits for it. */
async function builtPage() {
  const folder = join(builds, inject("run"));
  const [site, done] = [join(folder, "site"), join(folder, "done")];
  mkdirSync(builds, { recursive: true });
  try {
    mkdirSync(folder);
  } catch {
    while (!existsSync(done)) await sleep(50);
    return site;
  }
  try {
    for (const old of readdirSync(builds).map((name) => join(builds, name))) {
      if (statSync(old).mtimeMs < Date.now() - HOUR) rmSync(old, { recursive: true, force: true });
    }
    const vite = [join(root, "node_modules/vite/bin/vite.js"), "build", "--outDir", site];
    const env = { ...process.env, NODE_ENV: "production" };
    await promisify(execFile)(process.execPath, vite, { cwd: root, env });
  } finally {
    writeFileSync(done, "");
  }
  return site;
}

function serve(site: string) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(FOLDER.length) || "index.html";
    const body = pathname.startsWith(FOLDER) && (await readFile(join(site, name)).catch(() => {}));
    if (body) response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "" }).end(body);
    else response.writeHead(404).end();
  });
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server)));
}

/**
 * Call once in a `describe.skipIf(!hasBrowser)`. What it returns opens the page, with empty storage,
 * for one test, which fails if the page logs an error or asks another host for anything.
 */
export function usePlayground() {
  let server: Server;
  let browser: Browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([builtPage().then(serve), launchBrowser()]);
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  return async (hash = "", options: BrowserContextOptions = {}): Promise<Page> => {
    const origin = `http://127.0.0.1:${server.address().port}`;
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      ...options,
    });
    const faults = [];
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("weberror", (event) => faults.push(String(event.error())));
    context.on("request", (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(origin)) faults.push(`asked for ${url}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(origin + FOLDER + hash);
    return page;
  };
}
