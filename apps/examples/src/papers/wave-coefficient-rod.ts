import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { smoothRod } from "../setups/diffusion-wave.ts";
import {
  differenced,
  evenTimes,
  gap,
  inversion,
  levenbergMarquardt,
  waveModel,
} from "../setups/wave-coefficient.ts";
import direct from "./diffusion-wave-elements.ts";

const LEVELS = [0, 0.001, 0.01, 0.05, 0.1];
// α, then an error and its steps at each level of noise: an independent program's, and Table 1's.
const CHECKED = [
  [1.9, 0.00159, 30, 0.01791, 15, 0.0458, 10, 0.08312, 7, 0.11194, 6],
  [1.7, 0.00137, 30, 0.01394, 14, 0.04092, 9, 0.07995, 6, 0.1092, 5],
  [1.5, 0.00132, 30, 0.0109, 13, 0.03714, 8, 0.07196, 6, 0.09323, 5],
  [1.3, 0.00144, 30, 0.00878, 12, 0.02764, 8, 0.06332, 5, 0.09741, 5],
  [1.1, 0.00234, 30, 0.00776, 11, 0.02298, 8, 0.14436, 8, 0.12763, 7],
];
const PRINTED = [
  [1.9, 0.0034, 30, 0.0169, 17, 0.0432, 11, 0.0679, 8, 0.1157, 6],
  [1.7, 0.0027, 30, 0.0133, 16, 0.0353, 10, 0.0598, 8, 0.0973, 6],
  [1.5, 0.0029, 30, 0.0109, 15, 0.0297, 9, 0.0671, 7, 0.1132, 6],
  [1.3, 0.0048, 30, 0.0106, 13, 0.0288, 9, 0.0904, 6, 0.1471, 6],
  [1.1, 0.0095, 30, 0.0133, 12, 0.0345, 8, 0.0995, 7, 0.1591, 6],
];
const times = evenTimes(50);
const g = times.map((t) => (t + 1) ** 2 + 1);

function firstStep(): Figure[] {
  const problem = smoothRod(1.5, 100);
  const [model, truth] = [waveModel(problem, 1.5, 50), times.map(problem.p)];
  const { p, residuals } = levenbergMarquardt(model, g, { damping: 1e-3, noise: 0, most: 1 });
  const change = differenced(model)
    .linearize(truth)
    .tangent(truth.map(() => 1));
  return [
    { label: "α = 1.5: J 1 at t = ½", ours: change[25], expected: within(-0.18381, 1e-4) },
    { label: "  at t = 1", ours: change[50], expected: within(-12.0153, 1e-4) },
    { label: "α = 1.5, clean data: first residual", ours: residuals[0], expected: [3.7003, 1e-4] },
    { label: "  after one step", ours: residuals[1], expected: within(1.457, 0.02) },
    { label: "  relative error", ours: gap(p, truth) / gap(truth), expected: within(0.7603, 0.02) },
  ];
}

function run({ brief }: { brief: boolean }): Outcome {
  const table = (brief ? [0] : [...CHECKED.keys()]).flatMap((row) =>
    LEVELS.flatMap((level, k) => {
      if (brief && level < 0.1) return [];
      const [order] = CHECKED[row];
      const known = [CHECKED, PRINTED].flatMap((rows) => rows[row].slice(2 * k + 1, 2 * k + 3));
      const isDelicate = order === 1.1 && level === 0.05;
      const trial = { problem: smoothRod(order, 100), order, g, level, isDelicate };
      return inversion("Example 6.1", trial, known);
    }),
  );
  return { figures: [...firstStep(), ...table] };
}

export default {
  title: "A reaction's course in time in a diffusion-wave equation, by Levenberg-Marquardt",
  citation: direct.citation,
  corrections: [
    "Table 1 rests on one unpublished draw of noise a cell, so it agrees only to a factor of 2. ",
    "Algorithm 1 tests the residual before the solve that yields it; here the solve comes first.",
    "The residual is that of the paper's scheme. The Jacobian is that of a lumped mass, which is quicker, but at α = 1.1 and 5%, where that costs a step.",
    "The tests run one of its 25 cells.",
  ],
  run,
} satisfies Example;
