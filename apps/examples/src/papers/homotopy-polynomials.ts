import { type Example, type Outcome, within } from "../example.ts";
import {
  CITATION,
  coefficientFigures,
  errorOf,
  fitted,
  LINEAR,
  polynomialMedium,
  updatesFigure,
} from "../setups/two-diffusivities.ts";

const FALLING = { ...LINEAR, longitudinal: (x: number): number => Math.exp(-x) };

export default {
  title: "Two diffusivities as polynomials, by homotopy",
  citation: CITATION,
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart, with data from the same grid.",
    "With its normal equation as printed these cases diverge; we restore the factor 1 − λ on the right.",
  ],
  run(): Outcome {
    const linear = fitted(LINEAR, [2, 3, 4], [3, 3]);
    const falling = fitted(FALLING, [1, 2, 3], [4, 3]);
    const error = errorOf(polynomialMedium(falling.x, 4), FALLING);
    const [first, second] = ["1 + x and 1 + y", "exp(−x) and 1 + y"];
    return {
      figures: [
        ...coefficientFigures(first, linear, [1, 1, 0, 1, 1, 0], 1e-6),
        updatesFigure(first, linear, 37),
        ...coefficientFigures(
          second,
          falling,
          [0.99895, -0.98837, 0.45727, -0.10064, 1, 1, 0],
          1e-3,
        ),
        updatesFigure(second, falling, 41),
        { label: `${second}: error`, ours: error, expected: within(1.77e-4, 0.05) },
      ],
    };
  },
} satisfies Example;
