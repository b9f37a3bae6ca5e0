import { sunWuLaw } from "@frac/fd-fem-bem";
import type { Example, Figure, Outcome } from "../example.ts";
import { record, roughRod } from "../setups/diffusion-wave.ts";
import { inversion } from "../setups/wave-coefficient.ts";
import direct from "./diffusion-wave-elements.ts";

const LEVELS = [0.05, 0.01, 0.001, 0];
// α, the data's cells and steps, and an independent program's error and steps at each level of noise.
const CASES = [
  [1.2, 100, 50, 0.08829, 5, 0.02941, 8, 0.0091, 12, 0.00011, 30],
  [1.8, 100, 50, 0.12986, 9, 0.05501, 12, 0.02006, 16, 0.00053, 30],
  [1.8, 400, 1600, 0.25, 10, 0.453, 16, 0.684, 24, 0.87, 30],
];

function figuresOf([order, cells, steps, ...known]: number[], levels = LEVELS): Figure[] {
  const whole = record(roughRod(order, cells), sunWuLaw(order), steps);
  const g = whole.filter((_, n) => n % (steps / 50) === 0);
  return levels.flatMap((level, k) => {
    const trial = { problem: roughRod(order, 100), order, g, level };
    return inversion(
      `Example 6.2, data from ${cells} × ${steps}`,
      trial,
      known.slice(2 * k, 2 * k + 2),
    );
  });
}

export default {
  title: "A diffusion-wave equation's reaction, where the solution starts like t^α",
  citation: direct.citation,
  corrections: [
    "The paper shows only plots, and does not state the grid of its data.",
    "On its 100 × 50 grid the scheme's own error is large, so data from a finer grid double the error in p.",
    "The tests run the first of the twelve fits.",
  ],
  run: ({ brief }): Outcome => ({
    figures: brief ? figuresOf(CASES[0], [0.05]) : CASES.flatMap((row) => figuresOf(row)),
  }),
} satisfies Example;
