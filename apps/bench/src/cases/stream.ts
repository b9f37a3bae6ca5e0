import type { Bench, Benchmark } from "../bench.ts";
import { benchFile, dataDirectory, missingData, missingScipy } from "../machine.ts";
import { frac, python } from "../programs.ts";

const NAMES = ["order", "velocity", "dispersion"];

function ours(problem: string): number[] {
  type Output = { rms: number; parameters: Record<string, { value: number }> };
  const { rms, parameters } = frac<Output>("fit", benchFile(problem), "--data-dir", dataDirectory);
  return [rms, ...NAMES.map((name) => parameters[name].value)];
}

function peer(...grid: number[]): number[] {
  const output = python<Record<string, number>>("stream_fit.py", dataDirectory, ...grid);
  return ["rms", ...NAMES].map((name) => output[name]);
}

export default {
  title: "Order, velocity and dispersion from 558 readings of a salt test, as whole processes",
  async run(bench: Bench): Promise<void> {
    const missing = missingData() ?? missingScipy();
    await bench.compare({
      label: "The stream fit as a user runs it",
      ours: { name: "frac fit", run: () => ours("problems/stream.toml") },
      peer: { name: "SciPy", run: () => peer() },
      // The grids differ. This is half the standard error of the least certain estimate, the dispersion.
      ...{ missing, agreement: 0.05, target: 3, rounds: 7 },
    });
    await bench.compare({
      label: "The stream fit at 600 cells and 2228 steps",
      ours: { name: "frac fit", run: () => ours("problems/stream-fine.toml") },
      peer: { name: "SciPy", run: () => peer(600, 4) },
      ...{ missing, agreement: 0.01, target: 10, rounds: 5 },
    });
  },
} satisfies Benchmark;
