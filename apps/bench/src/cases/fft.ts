import { fft } from "@frac/linalg";
import FFT from "fft.js";
import type { Bench, Benchmark } from "../bench.ts";

const POINTS = 65536;

export default {
  title: "One complex transform. Both reuse their output, and the peer keeps its plan",
  async run(bench: Bench): Promise<void> {
    const input = Float64Array.from({ length: 2 * POINTS }, (_, k) => Math.sin(k * k));
    const [plan, output] = [new FFT(POINTS), new Float64Array(2 * POINTS)];
    const out = new Float64Array(2 * POINTS);
    const sample = (bins: ArrayLike<number>): number[] => [0, 3, 1001, 99998].map((k) => bins[k]);
    const peer = (): number[] => {
      plan.transform(output, input);
      return sample(output);
    };
    await bench.compare({
      label: `An FFT of ${POINTS} points`,
      ours: { name: "frac", run: () => sample(fft(input, { out })) },
      peer: { name: "fft.js", run: peer },
      ...{ agreement: 1e-10, target: 1.5, rounds: 101, warmUps: 20 },
    });
  },
} satisfies Benchmark;
