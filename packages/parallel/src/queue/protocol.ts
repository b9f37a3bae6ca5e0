import type { Packed } from "./encoding.ts";

export const format = 1;

/** `format` and `run` keep their meaning in every version, so that a refusal can be delivered. */
export interface Chunk {
  format: number;
  run: string;
  /** The hash of the setup. */
  setup: string;
  inputs: Packed;
}

export type Answer = { id: string; outputs: Packed } | { id: string; error: string };

/** Milliseconds that a key outlives whoever renews it. */
export const lifetime = 60_000;

/** Milliseconds of silence after which a worker is taken for dead. */
export const lease = 3000;

export const prefix = "frac";

export interface Keys {
  name: string;
  /** A sorted set of `id/concurrency`, scored by the end of each worker's lease. */
  workers: string;
  events: string;
  /** What BullMQ would keep for ever, and the workers. */
  shared: string[];
  job(id: string): string;
  lock(id: string): string;
  setup(hash: string): string;
  /** Exists while the client wants answers. */
  run(run: string): string;
  answers(run: string): string;
}

export function keysOf(name = "work"): Keys {
  if (typeof name !== "string" || !/^[\w.-]+$/.test(name)) {
    const found = JSON.stringify(name);
    throw new RangeError(`name must consist of letters, digits, "_", "." and "-", not ${found}`);
  }
  const key = (rest: string): string => `${prefix}:${name}:${rest}`;
  return {
    name,
    workers: key("workers"),
    events: key("events"),
    shared: ["meta", "id", "events", "marker", "stalled", "workers"].map(key),
    job: key,
    lock: (id) => key(`${id}:lock`),
    setup: (hash) => key(`setup:${hash}`),
    run: (run) => key(`run:${run}`),
    answers: (run) => key(`answers:${run}`),
  };
}

/** Lua that renews KEYS and sets `now` by the server's clock, the only one that all share. */
export const renewal = `
for _, key in ipairs(KEYS) do redis.call("PEXPIRE", key, ${lifetime}) end
local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)
`;
