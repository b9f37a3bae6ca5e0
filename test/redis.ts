import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { available } from "./required.ts";

export const hasRedis = available(
  "redis-server",
  spawnSync("redis-server", ["--version"]).status === 0,
);

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a Redis that saves nothing. `stop` kills it, and may be called twice. */
export async function startRedis({ port = 0, password = "" } = {}) {
  const chosen = port || (await freePort());
  const dir = mkdtempSync(join(tmpdir(), "frac-redis-"));
  const settings = { bind: "127.0.0.1", port: chosen, dir, save: "", requirepass: password };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  const server = spawn("redis-server", args, { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "close").finally(() => rmSync(dir, { recursive: true }));
  const kill = () => server.kill("SIGKILL");
  process.once("exit", kill);
  await new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (text) => {
      log += text;
      if (log.includes("Ready to accept connections")) resolve();
    });
    ended.then(() => reject(new Error(`redis-server did not start:\n${log}`)), reject);
  });
  return {
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${chosen}`,
    port: chosen,
    pid: server.pid,
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
    },
  };
}
