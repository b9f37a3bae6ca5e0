import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasRedis, startRedis } from "../../../test/redis.ts";
import prepare from "../test/prepare.mjs";
import { queuePool, serveQueue, threadPool } from "./index.ts";

const module = new URL("../test/prepare.mjs", import.meta.url);
const setup = { factor: 3, file: Uint8Array.of(0, 255, 7) };
const range = (length) => Array.from({ length }, (_, k) => k);

async function onThreads() {
  const pool = threadPool({ module, setup, threads: 2 });
  return { pool, stop: () => {} };
}

async function onQueue() {
  const redis = await startRedis();
  const worker = await serveQueue({ redis: redis.url, prepare, concurrency: 2 });
  const pool = await queuePool({ redis: redis.url, setup });
  return { pool, stop: () => worker.close().then(redis.stop) };
}

for (const [name, open, present] of [
  ["threads", onThreads, true],
  ["a queue", onQueue, hasRedis],
]) {
  describe.skipIf(!present)(`a pool on ${name}`, () => {
    let pool = null;
    let stop = null;
    beforeAll(async () => ({ pool, stop } = await open()), 60_000);
    afterAll(() => pool.close().then(stop));

    test("keeps the order of the inputs, in calls that overlap", async () => {
      const lengths = [0, 1, 2, 7, 1000];
      const outputs = await Promise.all(lengths.map((length) => pool.map(range(length))));
      expect(outputs).toEqual(lengths.map((length) => range(length).map((k) => 3 * k)));
    });

    test("carries data unchanged", async () => {
      const numbers = [Number.NaN, -0, Infinity, -Infinity, 5e-324, 0.1 + 0.2];
      const nan = new Float64Array(BigUint64Array.of(0x7ff8_0000_0000_beefn).buffer);
      const inputs = [
        nan,
        { numbers, view: Float64Array.from(numbers).subarray(1), absent: undefined },
        ["Float64Array", "α\ud800", true, [], {}],
        null,
        undefined,
      ];
      const outputs = await pool.map([...inputs, "setup"]);
      expect(outputs).toStrictEqual([...inputs, setup]);
      expect(new BigUint64Array(outputs[0].buffer)[0]).toBe(0x7ff8_0000_0000_beefn);
    });

    test("counts its progress up to the total", async () => {
      const seen = [];
      await pool.map(range(50), { onProgress: (progress) => seen.push(progress) });
      expect(seen.length).toBeGreaterThan(2);
      expect(seen.at(-1)).toEqual({ done: 50, total: 50 });
    });

    test.each([
      [{ fail: "singular matrix" }, "singular matrix"],
      [{ omit: true }, "one for each input"],
      [{ code: () => 1 }, "only data can pass"],
    ])("rejects %o and goes on", async (input, message) => {
      await expect(pool.map([input, ...range(40)])).rejects.toThrow(message);
      expect(await pool.map([1, 2])).toEqual([3, 6]);
    });

    test("an abort ends one call only", async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const onProgress = () => controller.abort(new Error("enough"));
      const aborted = pool.map(range(1000), { signal, onProgress });
      const other = pool.map([5]);
      await expect(aborted).rejects.toThrow("enough");
      await expect(pool.map([1], { signal })).rejects.toThrow("enough");
      expect(await other).toEqual([15]);
    });

    test("closing rejects the calls under way and the later ones", async () => {
      const rejected = expect(pool.map(range(1000))).rejects.toThrow("the pool is closed");
      await pool.close();
      await rejected;
      await expect(pool.map([1])).rejects.toThrow("the pool is closed");
    });
  });
}
