import { expect, onTestFinished, test } from "vitest";
import { threadPool } from "./index.ts";

const module = new URL("../test/prepare.mjs", import.meta.url);

function open(options = {}) {
  const pool = threadPool({ module, setup: { factor: 3 }, threads: 2, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

test("every thread works, and prepares once", async () => {
  const pool = open();
  await pool.ready;
  await pool.map([1, 2, 3]);
  const answers = await pool.map([{ who: true }, { who: true }]);
  expect(new Set(answers.map((answer) => answer.threadId)).size).toBe(2);
  expect(answers.map((answer) => answer.preparations)).toEqual([1, 1]);
});

test("a thread that dies fails the call and the later ones", async () => {
  const pool = open();
  await expect(pool.map([1, { exit: 7 }, 3])).rejects.toThrow(/a thread died.*7/);
  await expect(pool.map([1])).rejects.toThrow(/a thread died/);
});

test("a failure to prepare reaches both ready and map", async () => {
  const pool = open({ setup: { refuse: "no such mesh" } });
  await expect(pool.map([1])).rejects.toThrow("no such mesh");
  await expect(pool.ready).rejects.toThrow("no such mesh");
});

test("bad options are named", async () => {
  expect(() => open({ threads: 0 })).toThrow("threads must be a positive integer, not 0");
  expect(() => open({ module: undefined })).toThrow("module must be a URL or a path");
  await expect(open({ module: "absent.mjs" }).ready).rejects.toThrow(/absent\.mjs/);
  await expect(open({ module: "data:text/javascript," }).ready).rejects.toThrow(/default export/);
});

test("a pool may be closed before it is ready", async () => {
  const pool = open();
  await pool.close();
  await expect(pool.ready).rejects.toThrow("the pool is closed");
});
