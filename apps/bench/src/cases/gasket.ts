import { fractal, solveSteady } from "@frac/fd-fem-bem";
import { gasket } from "@frac/ifs-graphs";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { benchFile, missingScipy } from "../machine.ts";
import { frac, python } from "../programs.ts";

type PeerOutput = Record<"u(1/2,0)" | "assemble" | "factor" | "solve", number>;

const peer = (): PeerOutput => python("gasket_solve.py", 12);
const shared = { missing: missingScipy(), agreement: 1e-9, rounds: 5 };

const comparisons: Comparison[] = [
  {
    ...shared,
    label: "Level 12 of the gasket, with a varying reaction: graph, assembly and solve",
    ours: {
      name: "frac",
      run(): number[] {
        // A new set, so that nothing of the last round is remembered.
        const space = fractal({
          set: gasket(),
          level: 12,
          reaction: (x) => 1 + x,
          corners: { value: 0 },
        });
        return [...solveSteady(space, { source: 1, points: [[0.5, 0]] }).readings];
      },
    },
    peer: {
      name: "SciPy",
      run(): { answer: number[]; seconds: number } {
        const { assemble, factor, solve, "u(1/2,0)": u } = peer();
        return { answer: [u], seconds: assemble + factor + solve };
      },
    },
    target: 20,
  },
  {
    ...shared,
    label: "The same as whole processes",
    ours: {
      name: "frac solve",
      run(): number[] {
        const args = ["solve", benchFile("problems/gasket.toml"), "--at", "x=0.5,y=0"];
        return [frac<{ values: { u: number }[] }>(...args).values[0].u];
      },
    },
    peer: { name: "SciPy", run: () => [peer()["u(1/2,0)"]] },
    target: 6,
  },
];

export default {
  title: "Level 12 of the gasket, with a varying reaction",
  async run(bench: Bench): Promise<void> {
    for (const comparison of comparisons) await bench.compare(comparison);
  },
} satisfies Benchmark;
