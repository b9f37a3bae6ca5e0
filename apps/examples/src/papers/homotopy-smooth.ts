import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  CITATION,
  coefficientFigures,
  errorOf,
  fitted,
  polynomialMedium,
  updatesFigure,
} from "../setups/two-diffusivities.ts";

const CURVES: Record<string, (x: number) => number> = {
  "1+x": (x) => 1 + x,
  "exp(−x)": (x) => Math.exp(-x),
  "1+sin(x)": (x) => 1 + Math.sin(x),
};
/** The two diffusivities, the terms of the first, the error and the updates; then the coefficients. */
const CASES = `1+sin(x) 1+sin(x) 3 6.55e-2 38 1.05327 1.36617 -0.53511 0.92618 0.81797 0.08438
  1+sin(x) 1+sin(x) 4 2.72e-3 44 1.00132 1.02395 -0.04879 -0.13322 0.99652 0.99728 -0.01365 -0.13994
  exp(−x) 1+x 3 2.46e-3 39 0.99355 -0.93197 0.31784 0.99939 0.99707 0.00342
  exp(−x) 1+x 4 1.77e-4 41 0.99895 -0.98837 0.45727 -0.10064 1 1 0
  exp(−x) exp(−x) 3 1.5e-1 39 1.06179 -0.62846 -0.04777 0.92049 -1.21587 0.66284
  exp(−x) exp(−x) 4 9.03e-3 44 1.00219 -0.96221 0.41547 -0.08617 0.99436 -1.003 0.47097 -0.09507`.split(
  /\n */,
);

export default {
  title: "Two diffusivities that are no polynomials, by homotopy",
  citation: CITATION,
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart, with data from the same grid.",
    "For exp(−x) it reports Taylor's coefficients, which a fit gives only if the data come from that cubic.",
    "The tests run the first of the six fits.",
  ],
  run({ brief }): Outcome {
    const figures = (brief ? [CASES[0]] : CASES).flatMap((row): Figure[] => {
      const [along, across, ...numbers] = row.split(" ");
      const [terms, error, updates, ...coefficients] = numbers.map(Number);
      const label = `${along} and ${across}, ${terms} terms`;
      const truth = { order: 1.9, longitudinal: CURVES[along], transverse: CURVES[across] };
      const found = fitted(truth, [1, 2, 3], [terms, coefficients.length - terms]);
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
