import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { smoothRod } from "../setups/diffusion-wave.ts";
import {
  evenTimes,
  gap,
  inversion,
  levenbergMarquardt,
  waveModel,
} from "../setups/wave-coefficient.ts";
import direct from "./diffusion-wave-elements.ts";

// From Table 1: α and the noise; an independent program's error and steps; the paper's.
const TABLE = [
  [1.9, 0.1, 0.11194, 6, 0.1157, 6],
  [1.5, 0.01, 0.03714, 8, 0.0297, 9],
];
const times = evenTimes(50);
const g = times.map((t) => (t + 1) ** 2 + 1);

function firstStep(): Figure[] {
  const problem = smoothRod(1.5, 100);
  const [model, truth] = [waveModel(problem, 1.5, 50), times.map(problem.p)];
  const { p, residuals } = levenbergMarquardt(model, g, { damping: 1e-3, noise: 0, most: 1 });
  return [
    { label: "α = 1.5, clean data: first residual", ours: residuals[0], expected: [3.7003, 1e-4] },
    { label: "  after one step", ours: residuals[1], expected: within(1.457, 0.02) },
    { label: "  relative error", ours: gap(p, truth) / gap(truth), expected: within(0.7603, 0.02) },
  ];
}

function run(): Outcome {
  const table = TABLE.flatMap(([order, level, ...known]) =>
    inversion("Example 6.1", { problem: smoothRod(order, 100), order, g, level }, known),
  );
  return { figures: [...firstStep(), ...table] };
}

export default {
  title: "A reaction's course in time in a diffusion-wave equation, by Levenberg-Marquardt",
  citation: direct.citation,
  corrections: [
    "Table 1 rests on one unpublished draw of noise a cell, so it agrees only to a factor of 2. Two of its 25 cells are run.",
    "Algorithm 1 tests the residual before the solve that yields it; here the solve comes first.",
    "The residual is that of the paper's scheme. The Jacobian is that of a lumped mass, which is quicker.",
  ],
  run,
} satisfies Example;
