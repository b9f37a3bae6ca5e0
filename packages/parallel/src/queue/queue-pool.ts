import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { Dispatcher } from "../chunks.ts";
import type { Pool } from "../pool.ts";
import { connect, loadPeers, promptly, type Server, serverAt } from "./connection.ts";
import { pack, unpack } from "./encoding.ts";
import { type Answer, type Chunk, format, keysOf, lifetime, prefix, renewal } from "./protocol.ts";

/** The options of `queuePool`. */
export interface QueuePoolOptions {
  /** redis://[[user]:password@]host[:port][/database], or rediss:// for TLS. */
  redis: string;
  setup: unknown;
  /** The queue's name, which its workers must share. By default "work". */
  name?: string;
  /** Called each time that inputs begin to wait for want of any worker. */
  onWaiting?: (queue: { address: string; name: string }) => void;
}

interface Pending {
  chunk: Chunk;
  /** Polls in a row that found no job, once the job has been added. */
  missed?: number;
  sendings: number;
  settle(answer: Answer): void;
}

const poll = `${renewal}
redis.call("SET", KEYS[1], "", "PX", ${lifetime})
local jobs = {}
for k, key in ipairs(ARGV) do jobs[k] = redis.call("EXISTS", key) end
return { redis.call("EXISTS", KEYS[2]), redis.call("ZRANGEBYSCORE", KEYS[3], now, "+inf"), jobs }
`;

/** A pool whose work is done by whoever runs `serveQueue` on the same Redis. */
export async function queuePool<Input, Output>(
  options: QueuePoolOptions,
): Promise<Pool<Input, Output>> {
  const server = serverAt(options.redis);
  const keys = keysOf(options.name);
  const setup = JSON.stringify(pack(options.setup));
  const hash = createHash("sha256").update(setup).digest("hex");
  const run = randomUUID();
  const { bullmq } = await loadPeers();
  // Answers block their connection, and polls must not wait behind a long upload.
  const connections = await connectSeveral(server, 3);
  const [commands, answers, polls] = connections;
  const queue = new bullmq.Queue(keys.name, {
    connection: commands,
    prefix,
    streams: { events: { maxLen: 100 } },
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  });
  const pending = new Map<string, Pending>();
  const removals = new Set<Promise<unknown>>();
  let chunks = 0;
  let workers = 0;
  let calls = 0;
  let waiting = false;
  let storing: Promise<unknown> | undefined;
  let failure: Error | undefined;
  let closing: Promise<void> | undefined;

  function fail(error: Error): void {
    if (failure) return;
    failure = new Error(`lost Redis at ${server.address}: ${error.message}`);
    dispatcher.stop(failure);
    for (const connection of connections) connection.disconnect();
  }

  function send(id: string, entry: Pending): void {
    entry.missed = undefined;
    if (++entry.sendings > 5) {
      entry.settle({ id, error: "a job vanished from Redis five times without an answer" });
      return;
    }
    queue.add("chunk", entry.chunk, { jobId: id }).then(() => {
      entry.missed = 0;
    }, fail);
  }

  /** The lock goes too, or the job of a dead worker would stay. */
  function remove(id: string): void {
    const removal = queue
      .waitUntilReady()
      .then(() => commands.del(keys.lock(id)))
      .then(() => queue.remove(id))
      .catch(fail)
      .finally(() => removals.delete(removal));
    removals.add(removal);
  }

  function runChunk(inputs: Input[], dropped: AbortSignal): Promise<Output[]> {
    return new Promise<Answer>((resolve) => {
      const id = `${run}-${chunks++}`;
      const chunk = { format, run, setup: hash, inputs: pack(inputs) };
      const drop = (): void => {
        remove(id);
        settle({ id, error: "dropped" });
      };
      const settle = (answer: Answer): void => {
        dropped.removeEventListener("abort", drop);
        pending.delete(id);
        resolve(answer);
      };
      const entry = { chunk, sendings: 0, settle };
      dropped.addEventListener("abort", drop);
      pending.set(id, entry);
      send(id, entry);
    }).then((answer) => {
      if ("error" in answer) throw new Error(answer.error);
      return unpack(answer.outputs) as Output[];
    });
  }

  function noteWaiting(): void {
    const before = waiting;
    waiting = calls > 0 && workers === 0;
    try {
      if (waiting && !before) options.onWaiting?.({ address: server.address, name: keys.name });
    } catch (error) {
      dispatcher.stop(error as Error);
    }
  }

  /** Renews this run's keys, counts the workers, and puts back whatever has expired. */
  async function refresh(): Promise<void> {
    const sent = [...pending].filter(([, entry]) => entry.missed !== undefined);
    const own = [keys.run(run), keys.setup(hash), keys.workers, keys.answers(run), ...keys.shared];
    const request = polls.eval(poll, own.length, ...own, ...sent.map(([id]) => keys.job(id)));
    const [stored, members, present] = (await promptly(request)) as [number, string[], number[]];
    if (closing) return;
    if (!stored) {
      storing ??= commands.set(keys.setup(hash), setup, "PX", lifetime).then(() => {
        storing = undefined;
      }, fail);
    }
    for (const [k, [id, entry]] of sent.entries()) {
      entry.missed = present[k] ? 0 : (entry.missed ?? 0) + 1;
      // A finished job is gone a moment before its answer is here.
      if (entry.missed > 8 && pending.has(id)) send(id, entry);
    }
    workers = members.reduce((sum, member) => sum + Number(member.split("/")[1]), 0);
    noteWaiting();
    dispatcher.fill();
  }

  async function keepRefreshing(): Promise<void> {
    for (;;) {
      await sleep(250, undefined, { ref: false });
      if (closing || failure) return;
      await refresh();
    }
  }

  async function keepReceiving(): Promise<void> {
    while (!closing) {
      const popped = await answers.blpop(keys.answers(run), 10);
      const answer: Answer | undefined = popped ? JSON.parse(popped[1]) : undefined;
      if (answer) pending.get(answer.id)?.settle(answer);
    }
  }

  async function tidy(): Promise<void> {
    await Promise.all(removals);
    await polls.del(keys.run(run), keys.answers(run), keys.events);
    await polls.eval(renewal, keys.shared.length, ...keys.shared);
  }

  async function close(): Promise<void> {
    dispatcher.stop(new Error("the pool is closed"));
    if (!failure) await promptly(tidy()).catch(fail);
    for (const connection of connections) connection.disconnect();
    await queue.close();
  }

  const dispatcher = new Dispatcher<Input, Output>({
    workers: () => workers,
    // A few chunks wait for each worker, to hide the network's delay.
    capacity: () => 4 * workers,
    run: runChunk,
  });
  queue.on("error", fail);
  for (const connection of connections) {
    connection.on("end", () => fail(new Error("the connection was closed")));
  }
  await promptly(queue.waitUntilReady()).then(refresh).catch(fail);
  keepRefreshing().catch(fail);
  await storing;
  if (failure) throw failure;
  keepReceiving().catch(fail);

  return {
    async map(inputs, mapOptions) {
      const outputs = dispatcher.map(inputs, mapOptions);
      // The next poll tells of any waiting, by which time a call that ends at once is gone.
      calls++;
      try {
        return await outputs;
      } finally {
        calls--;
      }
    },
    close: () => (closing ??= close()),
  };
}

async function connectSeveral(server: Server, count: number): Promise<Redis[]> {
  const connections: Redis[] = [];
  try {
    while (connections.length < count) connections.push(await connect(server));
    return connections;
  } catch (error) {
    for (const connection of connections) connection.disconnect();
    throw error;
  }
}
