import { distance } from "@frac/linalg";
import type { Example, Outcome } from "../example.ts";
import { initial, type Medium } from "../setups/one-sided-square.ts";
import {
  CITATION,
  coefficientFigures,
  fitted,
  pointsOn,
  updatesFigure,
} from "../setups/two-diffusivities.ts";

const EVEN: Medium = { order: 1.9, longitudinal: () => 1, transverse: () => 1 };
/** The steepness of the damping, and the updates that it takes. */
const UPDATES = [
  [0.7, 31],
  [0.5, 40],
  [0.3, 60],
];

/** At steepness 0.1, the first update that passes the paper's own test. Ours waits four more. */
function firstShortStep(): number {
  const counts = [148, 149, 150, 151, 152, 153, 154];
  const path = counts.map(
    (maxIterations) => fitted(EVEN, [1], [1, 1], { steepness: 0.1, maxIterations }).x,
  );
  return counts[path.findIndex((x, k) => k > 0 && distance(x, path[k - 1]) <= 1e-6)];
}

export default {
  title: "Two constant diffusivities from one line of sensors, by homotopy",
  citation: CITATION,
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart.",
    "Its normal equation lacks the factor 1 − λ on the right, which makes the first step 91 times too long; we restore it.",
    "Its stopping test can fire while the damping keeps steps short; ours waits until the damping is negligible.",
    "It does not say where its data come from. Five digits need data from the same grid; the exact solution gives errors of up to 8%.",
    "It finds the order immaterial, but at order 1.3 one line leads to a false solution, and four lines do not.",
    "The tests run the first two steps and the first fit.",
  ],
  run({ brief }): Outcome {
    const found = fitted(EVEN, [1], [1, 1]);
    const [first, second] = [1, 2].map((maxIterations) =>
      fitted(EVEN, [1], [1, 1], { maxIterations }),
    );
    const figures = [
      ...coefficientFigures("first step", first, [0.0411687, 0.0271404], 1e-6),
      ...coefficientFigures("second step", second, [0.0772146, 0.0647812], 1e-6),
      ...coefficientFigures("D = 1", found, [1, 1], 1e-6),
      updatesFigure("D = 1", found, 27),
    ];
    if (brief) return { figures };

    const data = pointsOn([1]).map(([x, y]) => initial(x, y) / Math.E);
    const exact = fitted(EVEN, [1], [1, 1], { data });
    const [one, four] = [[1], [1, 2, 3, 4]].map((lines) =>
      fitted({ ...EVEN, order: 1.3 }, lines, [1, 1]),
    );
    figures.push(
      ...UPDATES.map(([steepness, count]) =>
        updatesFigure(`steepness ${steepness}`, fitted(EVEN, [1], [1, 1], { steepness }), count),
      ),
      { label: "steepness 0.1: updates, by its test", ours: firstShortStep(), expected: [152, 2] },
      ...coefficientFigures("exact data", exact, [0.981321, 0.918622], 1e-4),
      ...coefficientFigures("order 1.3, one line", one, [0.30197, 0.88783], 1e-4),
      ...coefficientFigures("order 1.3, four lines", four, [1, 1], 1e-6),
    );
    return { figures };
  },
} satisfies Example;
