import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export type Reply<Output> = { outputs: Output[] } | { error: unknown };

// A task is a chunk, or null to prepare only. Errors travel as replies, so that a rejection from
// piscina means trouble with the thread itself.
const source = `
const { workerData } = require("node:worker_threads");
let prepared;

async function prepare({ module, setup }) {
  const loaded = (await import(module)).default;
  const start = loaded?.default ?? loaded;
  if (typeof start !== "function") throw new Error(module + " has no function as its default export");
  const work = await start(setup);
  if (typeof work !== "function") throw new Error("prepare must return a function");
  return work;
}

module.exports = async (inputs) => {
  try {
    const work = await (prepared ??= prepare(workerData));
    if (inputs === null) return { outputs: [] };
    const count = inputs.length;
    const outputs = await work(inputs);
    if (Array.isArray(outputs) && outputs.length === count) return { outputs };
    throw new Error("the work must return an array of " + count + " outputs, one for each input");
  } catch (error) {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }
};
`;

/**
 * Piscina starts a thread from a file. A file of this package would be lost in a bundle, so the
 * entry is written to a private temporary folder for the moment that the threads take to load it.
 */
export async function withThreadEntry<Result>(
  use: (filename: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "frac-threads-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    const filename = join(folder, "thread.cjs");
    writeFileSync(filename, source);
    return await use(filename);
  } finally {
    process.off("exit", remove);
    remove();
  }
}
