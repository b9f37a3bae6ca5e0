import { presets, singularIntegral } from "@frac/ifs-graphs";
import { median, processorSeconds } from "../measure.ts";

/** The energy of each preset to ten digits, from the maps alone. The target is a second for each. */
export function energies(): boolean {
  console.log("∫∫ r^−t on each preset, with t = 1, or ½ where that diverges; median of 5");
  const met = Object.entries(presets).map(([name, preset]) => {
    const exponent = preset().dimension > 1.01 ? 1 : 0.5;
    const runs = Array.from({ length: 5 }, () =>
      processorSeconds(() => {
        // A new set, so that nothing of the last round is remembered.
        const { value, error } = singularIntegral(preset(), { exponent });
        return [value, error];
      }),
    );
    const [value, error] = runs[0].answer;
    const seconds = median(runs.map((run) => run.seconds));
    // Without symmetries the classes and the system differ, which checks the stated error.
    const plain = singularIntegral(preset(), { exponent, symmetries: [], tolerance: 1e-12 });
    const difference = Math.abs(value - plain.value);
    console.log(
      `  ${name.padEnd(12)} ${value.toFixed(10)} ± ${error.toExponential(0)}, off by ${difference.toExponential(0)}: ${seconds.toFixed(3)} s (the first run ${runs[0].seconds.toFixed(3)} s)`,
    );
    return seconds < 1 && error < 1e-10 * value && difference < error;
  });
  return met.every(Boolean);
}
