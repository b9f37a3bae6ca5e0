import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { threadPool } from "@frac/parallel";
import { loadStudy } from "@frac/study";
import type { Bench, Benchmark, Contender } from "../bench.ts";
import { benchFile, command } from "../machine.ts";

const grid = { cells: 500, steps: 1000, earlyRuns: false };
const solves = Array.from({ length: 400 }, (_, k) => ({
  grid,
  x: Float64Array.of(0.5 + k / 1000, 1.2, 0.9),
}));

export default {
  title: "One long batch on pools that are set up and warm, as in the middle of a search",
  async run(bench: Bench): Promise<void> {
    const read = (name: string): Uint8Array =>
      readFileSync(benchFile(`../examples/problems/${name}`));
    const { parcel } = await loadStudy(read("tracer.toml"), { read });
    const module = join(dirname(command), "thread.js");
    const pools = [2, 1].map((threads) =>
      threadPool<unknown, Float64Array>({ module, setup: parcel, threads }),
    );
    const [ours, peer] = pools.map(
      (pool, k): Contender => ({
        name: ["two threads", "one thread"][k],
        run: async () => (await pool.map(solves)).flatMap((prediction) => [...prediction]),
      }),
    );
    const label = "400 solves of 500 cells and 1000 steps on two threads";
    await bench.compare({ label, ours, peer, agreement: 0, target: 1.7, rounds: 7, warmUps: 1 });
    await Promise.all(pools.map((pool) => pool.close()));
  },
} satisfies Benchmark;
