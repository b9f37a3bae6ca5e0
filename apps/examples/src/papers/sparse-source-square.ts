import { distance, dot } from "@frac/linalg";
import { Random } from "@frac/optim";
import { elasticNet } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";

import { responsesOf } from "../setups/source-responses.ts";
import { bumpOnSquare } from "../setups/sparse-source.ts";
import direct from "./subdiffusion-source-elements.ts";

// The expected errors are an independent program's medians of ten draws.
const CASES = [
  { level: 0.01, norms: "by area", checked: 0.095 },
  { level: 0.05, norms: "by area", checked: 0.22 },
  { level: 0.01, norms: "Euclidean", checked: 0.5 },
  { level: 0.05, norms: "Euclidean", checked: 0.76 },
];

function run({ brief }: { brief: boolean }): Outcome {
  const problem = bumpOnSquare();
  const { inner, matrix } = responsesOf(problem);
  const areas = problem.space.integrate(1);
  const bump = Float64Array.from(inner, (node) => problem.source[node]);
  const clean = matrix.map((row) => dot(row, bump));
  const random = new Random(0);
  const figures = (brief ? [CASES[0]] : CASES).map(({ level, norms, checked }): Figure => {
    const mass = inner.map((node) => (norms === "Euclidean" ? 1 : areas[node]));
    const errors = Array.from({ length: brief ? 1 : 10 }, () => {
      const data = clean.map((u) => u * (1 + level * (2 * random.uniform() - 1)));
      const noise = Math.hypot(...data.map((u, i) => Math.sqrt(mass[i]) * (u - clean[i])));
      const { x } = elasticNet(matrix, data, { noise, ratio: 2, weights: mass, mass });
      return distance(x, bump) / Math.hypot(...bump);
    });
    return {
      label: `Example 4.4, ${100 * level}% noise, norms ${norms}: relative error`,
      ours: median(errors),
      expected: within(checked, 0.3),
    };
  });
  return { figures };
}

export default {
  title: "A small source on a square from the final state, by the elastic net",
  citation: direct.citation,
  corrections: [
    "The paper's Euclidean norms favour nodes with large patches. Weighting each by its area cuts the error to a third or less.",
    "The paper's plot suggests nodal errors of 0.06 at 5% noise. Neither norm reaches that; the better gives about 0.2.",
    "Example 4.5 cannot be reproduced, as its random spikes are not given.",
    "As in the paper, the data come from the scheme that inverts them.",
    "The errors are medians of ten draws. The tests make one draw, in the first case.",
  ],
  run,
} satisfies Example;
