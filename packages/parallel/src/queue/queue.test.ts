import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { describe, test, vi } from "vitest";
import { freePort, hasRedis, startRedis } from "../../../../test/redis.ts";
import prepare from "../../test/prepare.mjs";
import { queuePool, serveQueue } from "../index.ts";

const setup = { factor: 3 };
const until = (check) => vi.waitUntil(check, { timeout: 30_000 });
const both = (redis) => [queuePool({ redis, setup }), serveQueue({ redis, prepare })];
const errorsOf = (attempts) => Promise.all(attempts.map((attempt) => attempt.catch((e) => e)));

/** A Redis for one test, and ways to use it that tidy up after themselves. */
async function site({ onTestFinished }, options) {
  const server = await startRedis(options);
  onTestFinished(server.stop);
  const redis = server.url;
  const closing = (opened) => {
    onTestFinished(() => opened.close());
    return opened;
  };
  return {
    server,
    pool: (more) => queuePool({ redis, setup, ...more }).then(closing),
    serve: (more) => serveQueue({ redis, prepare, ...more }).then(closing),
    look() {
      const connection = new Redis(redis, { retryStrategy: null });
      onTestFinished(() => connection.disconnect());
      return connection;
    },
    async spawnWorker() {
      const script = fileURLToPath(new URL("../../test/worker.mjs", import.meta.url));
      const child = spawn(process.execPath, [script, redis], { stdio: ["ignore", "pipe", 2] });
      onTestFinished(() => child.kill("SIGKILL"));
      let log = "";
      child.stdout.on("data", (text) => {
        log += text;
      });
      await until(() => log.includes("serving"));
      return { child, chunks: () => log.split("chunk").length - 1 };
    },
  };
}

describe.concurrent("without a Redis", () => {
  test("a malformed URL is refused and not shown", async ({ expect }) => {
    for (const url of [undefined, "", "secret", "http://:secret@127.0.0.1", "redis://:secret"]) {
      for (const error of await errorsOf(both(url))) {
        expect(error.message).toMatch("must have the form redis://");
        expect(inspect(error)).not.toMatch("secret");
      }
    }
  });

  test("a closed port is named", async ({ expect }) => {
    const port = await freePort();
    for (const error of await errorsOf(both(`redis://:secret@127.0.0.1:${port}`))) {
      expect(error.message).toMatch(`cannot connect to Redis at redis://127.0.0.1:${port}`);
      expect(error.message).toMatch("ECONNREFUSED");
      expect(inspect(error)).not.toMatch("secret");
    }
  });

  test("a port that answers nothing is given up", async ({ expect }) => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    await once(silent, "listening");
    for (const error of await errorsOf(both(`redis://127.0.0.1:${silent.address().port}`))) {
      expect(error.message).toMatch("no answer in 4 s");
    }
    await once(silent.close(), "close");
  });
});

describe.skipIf(!hasRedis).concurrent("on a Redis", () => {
  test("a chunk outlives two killed workers", async (context) => {
    const { pool, serve, spawnWorker } = await site(context);
    const workers = await Promise.all([spawnWorker(), spawnWorker()]);
    const outputs = (await pool()).map([{ block: 60_000 }]);
    while (workers.length > 0) {
      const busy = await until(() => workers.find((worker) => worker.chunks() > 0));
      busy.child.kill("SIGKILL");
      workers.splice(workers.indexOf(busy), 1);
    }
    await serve({ prepare: () => () => ["redone"] });
    context.expect(await outputs).toEqual(["redone"]);
  });

  test("work that blocks for longer than a lease is done once", async (context) => {
    const { pool, spawnWorker } = await site(context);
    const workers = await Promise.all([spawnWorker(), spawnWorker()]);
    context.expect(await (await pool()).map([{ block: 5000 }])).toEqual([{ block: 5000 }]);
    context.expect(workers[0].chunks() + workers[1].chunks()).toBe(1);
    for (const { child } of workers) {
      child.kill("SIGTERM");
      context.expect(await once(child, "exit")).toEqual([0, null]);
    }
  });

  test("a client waits for a worker, and says so once", async (context) => {
    const { server, pool, serve } = await site(context, { password: "p@ss/word" });
    const onWaiting = vi.fn();
    const outputs = (await pool({ onWaiting, name: "mine" })).map([1, 2]);
    await until(() => onWaiting.mock.calls.length > 0);
    await serve({ name: "mine" });
    context.expect(await outputs).toEqual([3, 6]);
    const address = `redis://127.0.0.1:${server.port}`;
    context.expect(onWaiting.mock.calls).toEqual([[{ address, name: "mine" }]]);
  });

  test("runs share a worker, which keeps four setups", async (context) => {
    const { pool, serve } = await site(context);
    let open = 0;
    const worker = await serve({
      prepare: (given) => {
        open++;
        return Object.assign(prepare(given), { close: () => open-- });
      },
    });
    const factors = [1, 2, 3, 4, 5, 6, 6];
    const pools = await Promise.all(factors.map((factor) => pool({ setup: { factor } })));
    const outputs = await Promise.all(pools.map((each) => each.map([1, 10, 100])));
    context.expect(outputs).toEqual(factors.map((factor) => [factor, 10 * factor, 100 * factor]));
    context.expect(open).toBe(4);
    await worker.close();
    context.expect(open).toBe(0);
  });

  test("a run closed in mid-batch leaves only keys that expire", async (context) => {
    const { pool, serve, look } = await site(context);
    const work = vi.fn(() => new Promise(() => {}));
    const controller = new AbortController();
    const worker = await serve({ prepare: () => work, signal: controller.signal });
    const client = await pool();
    const outputs = client.map(new Array(100).fill(1)).catch((error) => error.message);
    await until(() => work.mock.calls.length > 0);
    await client.close();
    context.expect(await outputs).toBe("the pool is closed");
    controller.abort();
    await worker.closed;
    const redis = look();
    for (const key of await redis.keys("*")) {
      context.expect(key).toMatch(/^frac:work:(setup:\w+|meta|id|marker|stalled|stalled-check)$/);
      context.expect(await redis.pttl(key), key).not.toBe(-1);
    }
  });

  test("a setup that has expired is stored again", async (context) => {
    const { pool, serve, look } = await site(context);
    await serve();
    const client = await pool();
    await look().flushall();
    context.expect(await client.map([1, 2])).toEqual([3, 6]);
  });

  test("a foreign job is refused with a message", async (context) => {
    const { serve, look } = await site(context);
    const notices = [];
    await serve({ onNotice: (message) => notices.push(message) });
    const connection = look();
    const queue = new Queue("work", { connection, prefix: "frac" });
    await connection.set("frac:work:run:newer", "");
    await queue.add("chunk", { format: 2, run: "newer" });
    await queue.add("chunk", { format: 1, setup: "0", inputs: 5 });
    await until(() => notices.length === 2);
    context.expect(notices[1]).toMatch("the job is malformed");
    context.expect(await connection.lpop("frac:work:answers:newer")).toMatch("has format 2");
    await queue.close();
  });

  test("a wrong password or database is told, and the password hidden", async (context) => {
    const { server } = await site(context, { password: "right" });
    for (const error of await errorsOf(both(server.url.replace("right", "secret")))) {
      context.expect(error.message).toMatch("the password is wrong or missing");
      context.expect(inspect(error)).not.toMatch("secret");
    }
    for (const error of await errorsOf(both(`${server.url}/99`))) {
      context.expect(error.message).toMatch("out of range");
    }
  });

  test("when Redis restarts, the client fails and the worker reconnects", async (context) => {
    const { server, pool, serve } = await site(context);
    const notices = [];
    await serve({ onNotice: (message) => notices.push(message.split(" ")[0]) });
    const client = await pool();
    const outputs = client.map(new Array(1e5).fill(1), { onProgress: () => void server.stop() });
    await context.expect(outputs).rejects.toThrow(`lost Redis at ${server.url}`);
    await server.stop();
    const again = await site(context, { port: server.port });
    context.expect(await (await again.pool()).map([2])).toEqual([6]);
    context.expect(notices).toEqual(["lost", "reconnected"]);
  });

  test("a Redis that falls silent fails the client", async (context) => {
    const { server, pool } = await site(context);
    const outputs = (await pool()).map([1]);
    process.kill(server.pid, "SIGSTOP");
    await context.expect(outputs).rejects.toThrow("no answer in 4 s");
  });
});
