import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { threadPool } from "@frac/parallel";
import { loadStudy } from "@frac/study";
import { benchFile, command } from "../machine.ts";
import { median } from "../measure.ts";

const TARGET = 1.7;

/** One long batch on pools that are set up and warm, as in the middle of a search. */
export async function twoThreads(): Promise<boolean> {
  const folder = benchFile("../examples/problems");
  const read = (name: string): Uint8Array => readFileSync(join(folder, name));
  const { parcel } = await loadStudy(read("tracer.toml"), { read });
  const module = join(dirname(command), "thread.js");
  const pools = [1, 2].map((threads) => threadPool({ module, setup: parcel, threads }));
  const grid = { cells: 500, steps: 1000, earlyRuns: false };
  const solves = Array.from({ length: 400 }, (_, k) => ({
    grid,
    x: Float64Array.of(0.5 + k / 1000, 1.2, 0.9),
  }));
  const [times, answers]: [number[][], Set<string>] = [[[], []], new Set()];
  for (let round = 0; round <= 5; round++) {
    for (const [k, pool] of pools.entries()) {
      const start = performance.now();
      const predictions = await pool.map(solves);
      if (round > 0) times[k].push((performance.now() - start) / 1000);
      answers.add(predictions.join());
    }
  }
  await Promise.all(pools.map((pool) => pool.close()));
  const [one, two] = times.map(median);
  console.log("A batch of 400 solves of 500 cells and 1000 steps");
  console.log(`  answers ${answers.size === 1 ? "are the same" : "differ"}`);
  console.log(`  two threads ${two.toFixed(3)} s, one ${one.toFixed(3)} s`);
  console.log(`  ${(one / two).toFixed(2)} times as fast (target: ${TARGET})`);
  return answers.size === 1 && one / two >= TARGET;
}
