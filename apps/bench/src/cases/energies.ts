import { presets, singularIntegral } from "@frac/ifs-graphs";
import { type Bench, type Benchmark, medianSeconds } from "../bench.ts";

export default {
  title:
    "∫∫ r^−t on each preset to ten digits, from its maps alone: t = 1, or ½ where that diverges",
  async run(bench: Bench): Promise<void> {
    let worst = 0;
    for (const [name, preset] of Object.entries(presets)) {
      const exponent = preset().dimension > 1.01 ? 1 : 0.5;
      // A new set, so that nothing of the last round is remembered.
      const run = (): number[] => [singularIntegral(preset(), { exponent }).value];
      bench.figure({
        label: name,
        value: await medianSeconds({ name, run }, 5),
        unit: "s",
        atMost: 1,
      });
      // Without symmetries the classes and the system differ.
      const plain = singularIntegral(preset(), { exponent, symmetries: [], tolerance: 1e-12 });
      worst = Math.max(worst, Math.abs(run()[0] / plain.value - 1));
    }
    bench.figure({
      label: "The largest difference without symmetries",
      value: worst,
      atMost: 1e-10,
    });
  },
} satisfies Benchmark;
