import type { Example, Outcome } from "../example.ts";
import { anisotropicPlate } from "../setups/diffusion-wave.ts";
import { evenTimes, inversion } from "../setups/wave-coefficient.ts";
import direct from "./diffusion-wave-elements.ts";

function run(): Outcome {
  const order = 1.2;
  const problem = anisotropicPlate(order, 20);
  const g = evenTimes(30).map((t) => 1 + (t + 1) ** 2 * Math.cos(0.65 * Math.PI));
  const trial = { problem, order, g, level: 0.01, damping: 1e-4 };
  return { figures: inversion("Example 6.3", trial, [0.053, 9]) };
}

export default {
  title: "A diffusion-wave equation's reaction on a plate, from one point of its edge",
  citation: direct.citation,
  corrections: [
    "The paper's plots cannot be reproduced, as its star-shaped domain has no formula. The square (−0.65, 0.65)² stands in, on 20 × 20 cells and 30 steps.",
    "Example 6.3 breaks the paper's own hypothesis: u at the sensor passes through 0 at t = 0.484.",
    "Example 6.4 is left out, as it states no diffusivity.",
  ],
  run,
} satisfies Example;
