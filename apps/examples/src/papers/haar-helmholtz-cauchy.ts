import { haarHelmholtz } from "@frac/fd-fem-bem";
import { haarSystem } from "@frac/fd-fem-bem/internal";
import { type HaarCauchyOptions, haarCauchy } from "@frac/inverse";
import { decompose } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { CITATION, helmholtzSquare } from "../setups/helmholtz-square.ts";

/** k², the errors for μ = λ² = 1e-1, 1e-2 and 1e-4, and that of conjugate gradients with its steps. */
const CHECKED = [
  [15, 3.49e-3, 6.951e-4, 3.011e-4, 2.9e-4, 110],
  [52, 1.181e-3, 6.203e-4, 4.203e-4, 4.3e-4, 60],
  [100, 8.376e-4, 2.145e-4, 3.205e-5, 5.5e-5, 33],
];
/** The book's tables 2 to 6: the example, k², μ and the error. */
const TABLES = [
  [1, 15, 1e-4, 0.012202328],
  [1, 52, 1e-4, 0.019788832],
  [1, 100, 1e-4, 0.034444278],
  [2, 15, 1e-3, 0.108911018],
  [3, 15, 1e-3, 0.08351874],
];

function errorOf(example: number, squared: number, options: Partial<HaarCauchyOptions>): number {
  const { problem, slope, error } = helmholtzSquare(example, squared);
  return error(haarCauchy({ ...problem, slope, ...options }));
}

function exactSlope([squared, ...checked]: number[]): Figure[] {
  const { problem, slope, error } = helmholtzSquare(1, squared);
  const { matrix, load, field } = haarSystem({ ...problem, slope });
  const factored = decompose(matrix);
  const figures = [1e-1, 1e-2, 1e-4].map(
    (mu, k): Figure => ({
      label: `k² = ${squared}, μ = ${mu}: error`,
      ours: error(field(factored.tikhonov(load, { lambda: Math.sqrt(mu) }).x)),
      paper: squared === 15 && k === 0 ? 0.009696776 : undefined,
      expected: within(checked[k], 0.02),
    }),
  );
  const ours = errorOf(1, squared, { iterations: checked[4] });
  const label = `  ${checked[4]} steps of conjugate gradients`;
  return [...figures, { label, ours, expected: within(checked[3], 0.5) }];
}

function computedSlope([example, squared, mu, paper]: number[]): Figure[] {
  const { problem, top } = helmholtzSquare(example, squared);
  const { slope } = haarHelmholtz({ ...problem, top });
  const label = `example ${example}, k² = ${squared}, computed flux`;
  const tuned = { label, ours: errorOf(example, squared, { slope, lambda: Math.sqrt(mu) }), paper };
  if (example !== 2) return [{ ...tuned, expected: [0, paper] }];
  return [
    tuned,
    { label: "  nothing tuned", ours: errorOf(2, squared, { slope }), expected: [0, paper] },
  ];
}

export default {
  title: "The Cauchy problem for the Helmholtz equation by Haar collocation",
  citation: CITATION,
  corrections: [
    "It gives no rectangle, p, norm or solver, so its errors serve as upper bounds. We take the unit square, p = 2 and the relative 2-norm; example 3 vanishes on the top, so there the largest error.",
    "With p = 2, its μ smooths example 2 too much, and we miss its figure. With λ chosen from the data we meet it.",
    "Its factors γ and δ only change the effective μ, and its scaling makes our errors larger.",
  ],
  run(): Outcome {
    const { slope } = helmholtzSquare(1, 15);
    const shaken = (x: number): number => slope(x) + 1e-3 * Math.sin(5 * Math.PI * x);
    const scaled = (factor: number, lambda: number): number =>
      errorOf(1, 15, { lambda, scaling: { passes: 2, columns: factor, rows: factor } });
    const figures: Figure[] = [
      ...CHECKED.flatMap(exactSlope),
      ...TABLES.flatMap(computedSlope),
      {
        label: "perturbed flux, μ = 0",
        ours: errorOf(1, 15, { slope: shaken, lambda: 0 }),
        expected: within(200, 0.5),
      },
      {
        label: "  μ = 1e-4",
        ours: errorOf(1, 15, { slope: shaken, lambda: 0.01 }),
        expected: within(3.04e-4, 0.02),
      },
      { label: "  nothing tuned", ours: errorOf(1, 15, { slope: shaken }), expected: [0, 1e-3] },
      {
        label: "scaled by 0.4, μ = 1e-2",
        ours: scaled(0.4, 0.1),
        paper: 0.006154481,
        expected: within(0.149, 0.02),
      },
      { label: "scaled by 1, μ = 1e-4", ours: scaled(1, 0.01), expected: within(1.1e-3, 0.05) },
      {
        label: "example 3, μ = 1e-3",
        ours: errorOf(3, 15, { lambda: Math.sqrt(1e-3) }),
        expected: within(1.52e-3, 0.02),
      },
    ];
    return { figures };
  },
} satisfies Example;
