import { randomUUID } from "node:crypto";
import type { Job } from "bullmq";
import type { Prepare } from "../pool.ts";
import { connect, loadPeers, promptly, serverAt } from "./connection.ts";
import { pack, unpack } from "./encoding.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { PreparedSetups } from "./prepared-setups.ts";
import {
  type Answer,
  type Chunk,
  format,
  keysOf,
  lease,
  lifetime,
  prefix,
  renewal,
} from "./protocol.ts";

/** The options of `serveQueue`. */
export interface ServeQueueOptions<Setup, Input, Output> {
  redis: string;
  prepare: Prepare<Setup, Input, Output>;
  name?: string;
  /** Chunks at once, by default 1. For work that is handed to threads, give their number. */
  concurrency?: number;
  /** Aborting closes the worker. */
  signal?: AbortSignal;
  /** Called after each chunk, with the number of inputs answered so far. */
  onProgress?: (progress: { done: number }) => void;
  /** Told of a job that failed or was refused, and of a connection lost or regained. */
  onNotice?: (message: string) => void;
}

/** A worker that serves a queue until it is closed. */
export interface QueueWorker {
  /** The URL without its user and password. */
  address: string;
  /** Resolves when the worker has closed, by `close` or by its signal. */
  closed: Promise<void>;
  /** Leaves any unfinished chunk to the other workers. */
  close(): Promise<void>;
}

const deliver = `
if redis.call("EXISTS", KEYS[1]) == 0 then return end
redis.call("RPUSH", KEYS[2], ARGV[1])
redis.call("PEXPIRE", KEYS[2], ${lifetime})
`;

/** The client stores the setup again and resends the chunk, if it is still there to want it. */
class SetupExpired extends Error {}

/** Does the work of every `queuePool` on this Redis and name. Resolves once it is serving. */
export async function serveQueue<Setup, Input, Output>(
  options: ServeQueueOptions<Setup, Input, Output>,
): Promise<QueueWorker> {
  const { prepare, concurrency = 1, signal, onProgress, onNotice } = options;
  if (typeof prepare !== "function") {
    throw new TypeError(`prepare must be a function, not ${prepare}`);
  }
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    throw new RangeError(`concurrency must be a positive integer, not ${concurrency}`);
  }
  const server = serverAt(options.redis);
  const keys = keysOf(options.name);
  signal?.throwIfAborted();
  const { bullmq } = await loadPeers();
  const connection = await connect(server, { reconnect: true });
  const member = `${randomUUID()}/${concurrency}`;
  const heartbeat = startHeartbeat(server, keys, member);
  try {
    await heartbeat.started;
  } catch (error) {
    connection.disconnect();
    await heartbeat.stop();
    throw new Error(`cannot serve on Redis at ${server.address}: ${(error as Error).message}`);
  }
  const locks = new Set<string>();
  let done = 0;
  let connected = true;
  let closing = false;

  const setups = new PreparedSetups<Input, Output>(async (hash) => {
    const text = await connection.get(keys.setup(hash));
    if (text === null) throw new SetupExpired();
    const work = await prepare(unpack(JSON.parse(text)) as Setup);
    if (typeof work !== "function") throw new TypeError("prepare must return a function");
    return work;
  });

  async function answer(id: string, chunk: Partial<Chunk> | null): Promise<Answer | undefined> {
    try {
      const { setup, inputs } = readChunk<Input>(chunk);
      const count = inputs.length;
      const outputs = await setups.run(setup, inputs);
      if (!Array.isArray(outputs) || outputs.length !== count) {
        throw new Error(`the work must return an array of ${count} outputs, one for each input`);
      }
      const packed = pack(outputs);
      done += count;
      return { id, outputs: packed };
    } catch (error) {
      if (error instanceof SetupExpired) return undefined;
      return { id, error: error instanceof Error ? error.message : String(error) };
    }
  }

  async function serve({ id = "", data }: Job<Partial<Chunk> | null>): Promise<void> {
    const lock = keys.lock(id);
    heartbeat.hold([...locks.add(lock)]);
    try {
      const reply = await answer(id, data);
      if (closing || !reply) return;
      const run = `${data?.run}`;
      await connection.eval(deliver, 2, keys.run(run), keys.answers(run), JSON.stringify(reply));
      if ("error" in reply) onNotice?.(`a job failed: ${reply.error}`);
      else onProgress?.({ done });
    } finally {
      locks.delete(lock);
      heartbeat.hold([...locks]);
    }
  }

  const worker = new bullmq.Worker(keys.name, serve, {
    connection,
    prefix,
    concurrency,
    lockDuration: lease,
    skipLockRenewal: true,
    stalledInterval: 500,
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 500,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  });
  worker.on("error", ({ message }) => {
    // A client that gives up takes its jobs away, even from under a worker.
    const expected = /Missing (key|lock)|Lock mismatch|not in the active state|ECONN|EPIPE/;
    if (connected && !closing && !expected.test(message)) onNotice?.(message);
  });
  connection.on("close", () => {
    if (connected && !closing) onNotice?.(`lost Redis at ${server.address}; reconnecting`);
    connected = false;
  });
  connection.on("ready", () => {
    connected = true;
    onNotice?.(`reconnected to Redis at ${server.address}`);
  });

  async function leave(): Promise<void> {
    await connection.zrem(keys.workers, member);
    // Without their locks, the unfinished chunks go to another worker at once.
    await connection.del(keys.events, ...locks);
    await connection.eval(renewal, keys.shared.length, ...keys.shared);
  }

  async function shutDown(): Promise<void> {
    signal?.removeEventListener("abort", close);
    await Promise.all([worker.close(true), heartbeat.stop()]);
    // Where Redis cannot be told, the leases run out by themselves.
    if (connected) await promptly(leave()).catch(() => {});
    connection.disconnect();
    await setups.close();
  }

  let begin: () => void;
  const closed = new Promise<void>((resolve) => {
    begin = resolve;
  }).then(shutDown);

  function close(): Promise<void> {
    closing = true;
    begin();
    return closed;
  }

  if (signal?.aborted) await close();
  else signal?.addEventListener("abort", close);
  return { address: server.address, closed, close };
}

function readChunk<Input>(chunk: Partial<Chunk> | null): { setup: string; inputs: Input[] } {
  if (typeof chunk?.format === "number" && chunk.format !== format) {
    throw new Error(
      `the job has format ${chunk.format} and the worker reads format ${format}: ` +
        "run the same version on every machine",
    );
  }
  if (chunk?.format === format && typeof chunk.setup === "string") {
    const inputs = unpack(chunk.inputs ?? null);
    if (Array.isArray(inputs)) return { setup: chunk.setup, inputs };
  }
  throw new Error("the job is malformed: it must have a format, a setup and a list of inputs");
}
