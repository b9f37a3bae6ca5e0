import { type Bench, type Benchmark, median, timed } from "../bench.ts";
import { command } from "../machine.ts";
import { outputOf } from "../programs.ts";

async function secondsOf(...args: string[]): Promise<number> {
  const run = (): number[] => [outputOf(process.execPath, args).length];
  return (await timed({ name: "", run })).seconds;
}

export default {
  title: "The command's start",
  async run(bench: Bench): Promise<void> {
    const [ours, bare]: number[][] = [[], []];
    for (let round = 0; round < 21; round++) {
      ours.push(await secondsOf(command, "--version"));
      bare.push(await secondsOf("-e", "0"));
    }
    const value = 1000 * (median(ours) - median(bare));
    bench.figure({ label: "node -e 0", value: 1000 * median(bare), unit: "ms" });
    bench.figure({ label: "frac --version, beyond that", value, unit: "ms", atMost: 60 });
  },
} satisfies Benchmark;
