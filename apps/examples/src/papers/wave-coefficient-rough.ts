import { sunWuLaw } from "@frac/fd-fem-bem";
import type { Example, Figure, Outcome } from "../example.ts";
import { record, roughRod } from "../setups/diffusion-wave.ts";
import { inversion } from "../setups/wave-coefficient.ts";
import direct from "./diffusion-wave-elements.ts";

// α, the data's cells and steps, and an independent program's error and steps at 5% noise.
const CASES = [
  [1.8, 100, 50, 0.12986, 9],
  [1.8, 400, 1600, 0.25, 10],
];

function figuresOf([order, cells, steps, ...known]: number[]): Figure[] {
  const whole = record(roughRod(order, cells), sunWuLaw(order), steps);
  const g = whole.filter((_, n) => n % (steps / 50) === 0);
  const trial = { problem: roughRod(order, 100), order, g, level: 0.05 };
  return inversion(`Example 6.2, data from ${cells} × ${steps}`, trial, known);
}

export default {
  title: "A diffusion-wave equation's reaction, where the solution starts like t^α",
  citation: direct.citation,
  corrections: [
    "The paper shows only plots, and does not state the grid of its data.",
    "On its 100 × 50 grid the scheme's own error is large, so data from a finer grid double the error in p.",
  ],
  run: (): Outcome => ({ figures: CASES.flatMap(figuresOf) }),
} satisfies Example;
