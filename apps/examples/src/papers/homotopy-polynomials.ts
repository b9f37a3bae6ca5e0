import type { Example, Figure, Outcome } from "../example.ts";
import { initial } from "../setups/one-sided-square.ts";
import {
  CITATION,
  coefficientFigures,
  errorOf,
  fitted,
  LINEAR,
  pointsOn,
  polynomialMedium,
  readerOf,
  updatesFigure,
} from "../setups/two-diffusivities.ts";

/** The lines that are read, and the updates that they take. */
const LINES = [
  [[2, 3, 4], 37],
  [[1], 56],
  [[1, 2], 41],
  [[1, 2, 3], 37],
  [[1, 2, 3, 4], 36],
] as const;
const READINGS = [0.0204317334, 0.0203612678, 0.0134919877];

export default {
  title: "Two diffusivities as polynomials, by homotopy",
  citation: CITATION,
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart, with data from the same grid.",
    "With its normal equation as printed these cases diverge; we restore the factor 1 − λ on the right.",
    "The tests run the first set of lines.",
  ],
  run({ brief }): Outcome {
    const readings = READINGS.map((value, k): Figure => {
      const ours = readerOf(LINEAR, [k + 2])(LINEAR)[4];
      return { label: `u(${(k + 2) / 5}, ½, 1)`, ours, expected: [value, 1e-9] };
    });
    const fits = (brief ? [LINES[0]] : LINES).flatMap(([lines, updates]) => {
      const [found, label] = [fitted(LINEAR, lines, [3, 3]), `1 + x and 1 + y, lines ${lines}`];
      return [
        ...coefficientFigures(label, found, [1, 1, 0, 1, 1, 0], 1e-6),
        updatesFigure(label, found, updates),
      ];
    });
    if (brief) return { figures: [...readings, ...fits] };
    const data = pointsOn([2, 3, 4]).map(([x, y]) => initial(x, y) / Math.E);
    const ours = errorOf(
      polynomialMedium(fitted(LINEAR, [2, 3, 4], [3, 3], { data }).x, 3),
      LINEAR,
    );
    return {
      figures: [
        ...readings,
        ...fits,
        { label: "exact data: error", ours, expected: [0.101, 5e-4] },
      ],
    };
  },
} satisfies Example;
