import { blockDescent } from "@frac/inverse";
import { Random } from "@frac/optim";
import type { Example, Figure, Outcome } from "../example.ts";
import { reactor, SCALED } from "../setups/reaction-and-source.ts";
import line from "./reaction-and-source.ts";

/** Percent of noise; the printed steps, and errors of q and f. */
const NOISY = [
  [1, 6, 0.0501, 0.4147],
  [2, 4, 0.0568, 0.4461],
];
const NAMES = ["steps", "error of q", "error of f"];

export default {
  title: "A reaction coefficient and a source together, on a square",
  citation: line.citation,
  corrections: [
    "Example 3 prints (ρ − 4) for −(ρ + 4) in g, which its u does not solve.",
    "We take 40 × 40 cells and 50 steps, for its 100 × 100 and 100. That leaves a sixth of the readings, so the noisy figures are not comparable.",
    "The tests leave out the noise.",
  ],
  run({ brief }): Outcome {
    const { model, start, descend, errors, noisy } = reactor(3, SCALED, 40, 50);
    const clean = errors(descend({ maxIterations: 70 }).blocks).map(
      (ours, k): Figure => ({
        label: `Clean data, 70 steps: ${NAMES[k + 1]}`,
        ours,
        paper: [0.0263, 0.1946][k],
        expected: [0, [0.04, 0.27][k]],
      }),
    );
    const random = new Random(0);
    const drawn = (brief ? [] : NOISY).flatMap(([percent, ...paper]) => {
      const { data, noise } = noisy(percent / 100, () => random.normal());
      const { iterations, blocks } = blockDescent(model, data, { start, noise });
      return [iterations, ...errors(blocks)].map((ours, k) => {
        return { label: `${percent}% noise: ${NAMES[k]}`, ours, paper: paper[k] };
      });
    });
    return { figures: [...clean, ...drawn] };
  },
} satisfies Example;
