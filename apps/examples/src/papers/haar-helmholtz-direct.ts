import { haarHelmholtz } from "@frac/fd-fem-bem";
import { haarSystem } from "@frac/fd-fem-bem/internal";
import { svd } from "@frac/linalg";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { CITATION, helmholtzSquare, middles } from "../setups/helmholtz-square.ts";

/** k², the level, and the largest error at the collocation points. */
const CHECKED = [
  [15, 1, 2.506e-3],
  [15, 2, 7.733e-4],
  [15, 3, 2.036e-4],
  [15, 4, 5.154e-5],
  [52, 3, 5.93e-5],
  [100, 3, 1.93e-4],
];

/** Of the Cauchy problem's matrix. */
function condition(level: number): number {
  const { problem, slope } = helmholtzSquare(1, 15);
  const { matrix } = haarSystem({ ...problem, slope, level });
  const rows = matrix.length;
  const { values } = svd({ rows, columns: rows, values: matrix.flatMap((row) => [...row]) });
  return values[0] / values[rows - 1];
}

export default {
  title: "The Helmholtz equation on a square by Haar collocation",
  citation: CITATION,
  corrections: [
    "It gives no rectangle or collocation points. We take the unit square and the cells' middles.",
    "Its k² = 100 is within the grid's error of the resonance at 10π², and our status says so.",
  ],
  run(): Outcome {
    const errors = CHECKED.map(([squared, level, checked]): Figure => {
      const { problem, top, exact } = helmholtzSquare(1, squared);
      const { at, status } = haarHelmholtz({ ...problem, top, level });
      const points = middles(2 ** (level + 1));
      const ours = Math.max(
        ...points.flatMap((x) => points.map((y) => Math.abs(at(x, y) - exact(x, y)))),
      );
      const label = `k² = ${squared}, level ${level} (${status}): error`;
      return { label, ours, expected: within(checked, 0.01) };
    });
    const conditions: Figure[] = [
      {
        label: "Cauchy matrix, level 1: condition",
        ours: condition(1),
        expected: within(8.9e7, 0.01),
      },
      { label: "  level 2: its inverse", ours: 1 / condition(2), expected: [0, Number.EPSILON] },
    ];
    return { figures: [...errors, ...conditions] };
  },
} satisfies Example;
