import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  CITATION,
  coefficientFigures,
  errorOf,
  fitted,
  polynomialMedium,
  updatesFigure,
} from "../setups/two-diffusivities.ts";

/** The diffusivity along both axes; then the coefficients, the error and the updates. */
const CASES = [
  [
    "exp(−x)",
    (x: number): number => Math.exp(-x),
    [1.00219, -0.96221, 0.41547, -0.08617, 0.99436, -1.003, 0.47097, -0.09507],
    9.03e-3,
    44,
  ],
  [
    "1 + sin x",
    (x: number): number => 1 + Math.sin(x),
    [1.05327, 1.36617, -0.53511, 0.92618, 0.81797, 0.08438],
    6.55e-2,
    38,
  ],
] as const;

export default {
  title: "Two diffusivities that are no polynomials, by homotopy",
  citation: CITATION,
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart, with data from the same grid.",
    "For exp(−x) it reports Taylor's coefficients, which a fit gives only if the data come from that cubic.",
  ],
  run(): Outcome {
    const figures = CASES.flatMap(([label, curve, coefficients, error, updates]): Figure[] => {
      const truth = { order: 1.9, longitudinal: curve, transverse: curve };
      const terms = coefficients.length / 2;
      const found = fitted(truth, [1, 2, 3], [terms, terms]);
      const ours = errorOf(polynomialMedium(found.x, terms), truth);
      return [
        ...coefficientFigures(label, found, coefficients, 1e-3),
        updatesFigure(label, found, updates),
        { label: `${label}: error`, ours, expected: within(error, 0.05) },
      ];
    });
    return { figures };
  },
} satisfies Example;
