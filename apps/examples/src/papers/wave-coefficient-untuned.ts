import { recover, splineBasis } from "@frac/inverse";
import type { Example, Outcome } from "../example.ts";
import { smoothRod } from "../setups/diffusion-wave.ts";
import { evenTimes, gap, lumpedModel, withNoise } from "../setups/wave-coefficient.ts";

function run(): Outcome {
  const [problem, times] = [smoothRod(1.5, 100), evenTimes(50)];
  const unknown = { name: "p", basis: splineBasis({ range: [0, 1], cells: 12 }) };
  const values = withNoise(
    times.map((t) => (t + 1) ** 2 + 1),
    0.01,
  );
  const model = lumpedModel(problem, 1.5, times, unknown);
  const { functions, status } = recover(model, [{ values }], { unknowns: [unknown] });
  const truth = functions[0].points[0].map(problem.p);
  const error = gap(truth, functions[0].values) / gap(truth);
  return {
    figures: [
      { label: "Converged", ours: Number(status === "converged"), expected: [1, 0] },
      // At most twice the error of Wei and Liao's method, which is told the noise's norm.
      { label: "Relative error at 1% noise", ours: error, expected: [0, 2 * 0.03714] },
    ],
  };
}

export default {
  title: "A diffusion-wave equation's reaction by recover, with the noise unknown",
  run,
} satisfies Example;
