import { on } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { promptly, type Server } from "./connection.ts";
import { type Keys, lease, renewal } from "./protocol.ts";

const beat = `
${renewal}
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
redis.call("ZADD", KEYS[1], now + ${lease}, ARGV[1])
redis.call("PEXPIRE", KEYS[1], ${lease})
for k = 2, #ARGV do redis.call("PEXPIRE", ARGV[k], ${lease}) end
`;

// Given as text, and through import(), to run alike from a bundle, as ESM and as CommonJS.
const source = `
import("node:worker_threads").then(async ({ parentPort, workerData }) => {
  const { ioredis, options, beat, keys, member, interval } = workerData;
  const { Redis } = (await import("node:module")).createRequire(ioredis)(ioredis);
  const redis = new Redis({ ...options, enableOfflineQueue: false, retryStrategy: () => interval });
  let locks = [];
  const send = () =>
    redis.eval(beat, keys.length, ...keys, member, ...locks).then(
      () => parentPort.postMessage(null),
      (error) => redis.status === "ready" && parentPort.postMessage(error.message),
    );
  parentPort.on("message", (held) => (locks = held));
  redis.on("error", () => {}).on("ready", send);
  setInterval(send, interval);
  parentPort.postMessage("loaded");
});
`;

export interface Heartbeat {
  /** Resolves once clients can see the worker. */
  started: Promise<void>;
  /** The keys of all the locks to renew from now on. */
  hold(locks: string[]): void;
  stop(): Promise<unknown>;
}

/**
 * Renews a worker's presence and its locks from a thread of its own. The work may then block for
 * any time, and the lease can still be short enough to notice a dead machine within seconds.
 */
export function startHeartbeat(server: Server, keys: Keys, member: string): Heartbeat {
  const workerData = {
    ioredis: createRequire(import.meta.url).resolve("ioredis"),
    options: server.options,
    beat,
    keys: [keys.workers, ...keys.shared],
    member,
    interval: lease / 6,
  };
  const thread = new Worker(source, { eval: true, workerData });
  // The time limit is for Redis. It begins after the loading, which is slow on a busy machine.
  const messages = on(thread, "message");
  const start = async (): Promise<void> => {
    try {
      await messages.next();
      const [refusal] = (await promptly(messages.next())).value;
      if (refusal) throw new Error(refusal);
    } finally {
      await messages.return?.();
    }
  };
  return {
    started: start(),
    hold: (locks) => thread.postMessage(locks),
    stop: () => thread.terminate(),
  };
}
