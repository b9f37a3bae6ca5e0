import { distance, dot } from "@frac/linalg";
import { elasticNet } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { repeatableNoise } from "../setups/repeatable-noise.ts";
import { responsesOf } from "../setups/source-responses.ts";
import { hatOnRod } from "../setups/sparse-source.ts";
import direct from "./subdiffusion-source-elements.ts";

// An independent program's β, first node of the support, f(½), Σf and J, on clean data with γ = β/10.
const CLEAN = [
  [1e-4, 39, 1.68723644, 24.7095466, 2.68737926e-3],
  [1e-5, 42, 2.58159182, 25.0483666, 2.79471249e-4],
];
// The noise, and its η, β, relative error, mass and norm.
const NOISY = [
  [0.01, 16, 1.25291e-6, 0.2291, 0.25024, 2.0245e-3],
  [0.02, 16, 3.06004e-6, 0.30516, 0.25041, 4.049e-3],
  [0.05, 8, 4.78679e-6, 0.43252, 0.25095, 1.01225e-2],
];
const RATIOS = [512, 256, 128, 64, 32, 16, 8, 4, 2, 1];
const sum = (f: Float64Array): number => f.reduce((total, value) => total + value, 0);

function run({ brief }: { brief: boolean }): Outcome {
  const problem = hatOnRod();
  const { matrix } = responsesOf(problem);
  const hat = problem.source.slice(1, -1);
  const measure = (f: Float64Array, level: number): { data: number[]; noise: number } => {
    const clean = matrix.map((row) => dot(row, f));
    const data = clean.map((u, i) => u * (1 + level * repeatableNoise(i + 1)));
    return { data, noise: distance(data, clean) };
  };
  const error = (f: Float64Array): number => distance(f, hat) / Math.hypot(...hat);

  const clean = CLEAN.flatMap(([lambda, first, peak, total, least]): Figure[] => {
    const { x, residualNorm } = elasticNet(matrix, measure(hat, 0).data, { lambda, ratio: 10 });
    const value = residualNorm ** 2 / 2 + lambda * (sum(x.map(Math.abs)) + dot(x, x) / 20);
    return [
      { label: `Example 4.1, β = ${lambda}: f(½)`, ours: x[49], expected: within(peak, 1e-7) },
      { label: "  first node", ours: x.findIndex(Boolean) + 1, expected: [first, 0] },
      { label: "  sum", ours: sum(x), expected: within(total, 1e-7) },
      { label: "  functional", ours: value, expected: within(least, 1e-7) },
    ];
  });
  const noisy = (brief ? [NOISY[0]] : NOISY).flatMap(
    ([level, eta, beta, known, mass, sigma]): Figure[] => {
      const { data, noise } = measure(hat, level);
      const { x, ratio, lambda } = elasticNet(matrix, data, { noise, ratio: RATIOS });
      return [
        { label: `Example 4.1, ${100 * level}% noise: η`, ours: ratio, expected: [eta, 0] },
        { label: "  β", ours: lambda, expected: within(beta, 1e-3) },
        { label: "  norm of the noise", ours: noise, expected: within(sigma, 1e-3) },
        { label: "  mass", ours: sum(x) / 100, expected: within(mass, 1e-3) },
        { label: "  relative error", ours: error(x), expected: within(known, 1e-3) },
      ];
    },
  );

  const spikes = hat
    .map(() => 0)
    .with(19, 8)
    .with(49, 12)
    .with(74, 6);
  const { data, noise } = measure(spikes, 0.005);
  const { x } = elasticNet(matrix, data, { noise, ratio: 1000 });
  const sums = [7.919, 11.597, 5.948].map((known, k): Figure => {
    const node = [20, 50, 75][k];
    const label = `Example 4.3: sum around the spike of ${spikes[node - 1]}`;
    return { label, ours: sum(x.slice(node - 4, node + 3)), expected: [known, 0.005] };
  });
  const count: Figure = { label: "  nonzeros", ours: x.filter(Boolean).length, expected: [12, 0] };
  return { figures: [...clean, ...noisy, ...sums, count] };
}

export default {
  title: "A sparse source on a rod from the final state, by the elastic net",
  citation: direct.citation,
  corrections: [
    "The paper prints no values, and its random spikes are not given; three fixed ones stand in.",
    "Equation 3.4 has the wrong sign on its sgn(p) term; equation 3.5 gives the right one.",
    "The discrepancy test needs the noise's norm. With the relative level, as printed, f = 0 passes.",
    "The paper gives no sequences: β falls by 0.8 a step, and η = β/γ by halves from 512 to 1.",
    "As in the paper, the data come from the scheme that inverts them.",
    "The tests run one level of noise.",
  ],
  run,
} satisfies Example;
