import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { Dispatcher } from "./chunks.ts";
import type { Pool } from "./pool.ts";
import { type Reply, withThreadEntry } from "./thread-entry.ts";

/** The options of `threadPool`. */
export interface ThreadPoolOptions {
  /** The URL or path of a module whose default export is a `Prepare`. */
  module: URL | string;
  setup: unknown;
  /** By default, as many as the machine runs at once. */
  threads?: number;
}

/** A pool of threads on this machine. */
export interface ThreadPool<Input, Output> extends Pool<Input, Output> {
  /** Resolves when every thread is prepared. `map` waits for it, so nobody else has to. */
  ready: Promise<void>;
}

/** Starts threads that each prepare once and then stay until the pool is closed. */
export function threadPool<Input, Output>(options: ThreadPoolOptions): ThreadPool<Input, Output> {
  const { setup, threads = availableParallelism() } = options;
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads must be a positive integer, not ${threads}`);
  }
  const module = moduleUrl(options.module);
  let piscina: Piscina | undefined;
  let ending: Promise<void> | undefined;
  let stopped: Error | undefined;

  function stop(reason: Error): Promise<void> {
    stopped ??= reason;
    dispatcher.stop(reason);
    ending ??= piscina?.destroy() ?? Promise.resolve();
    return ending;
  }

  function lose(cause: Error): void {
    void stop(new Error(`a thread died: ${cause.message}`, { cause }));
  }

  async function run(inputs: Input[] | null): Promise<Output[]> {
    if (stopped || !piscina) throw stopped;
    const reply: Reply<Output> = await piscina.run(inputs).catch((error: Error) => {
      if (error.name === "DataCloneError") {
        throw new TypeError(`only data can pass between threads: ${error.message}`);
      }
      lose(error);
      throw stopped;
    });
    if ("error" in reply) throw reply.error;
    return reply.outputs;
  }

  async function start(): Promise<void> {
    const { Piscina } = await import("piscina");
    if (stopped) throw stopped;
    await withThreadEntry((filename) => {
      piscina = new Piscina({
        filename,
        workerData: { module, setup },
        minThreads: threads,
        maxThreads: threads,
        recordTiming: false,
      });
      piscina.on("error", lose);
      // A thread takes one task at a time, so each gets one of these.
      return Promise.all(Array.from({ length: threads }, () => run(null)));
    });
  }

  const dispatcher = new Dispatcher<Input, Output>({
    workers: () => threads,
    capacity: () => threads,
    run: (inputs) => ready.then(() => run(inputs)),
  });
  const ready = start();
  ready.catch(stop);

  return {
    ready,
    map: (inputs, mapOptions) => dispatcher.map(inputs, mapOptions),
    close: () => stop(new Error("the pool is closed")),
  };
}

function moduleUrl(module: URL | string): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== "string" || module === "") {
    throw new TypeError(`module must be a URL or a path, not ${JSON.stringify(module)}`);
  }
  return /^(file|data):/.test(module) ? module : pathToFileURL(module).href;
}
