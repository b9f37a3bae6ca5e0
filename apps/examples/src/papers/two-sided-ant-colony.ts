import { dot } from "@frac/linalg";
import { antColony, minimize } from "@frac/optim";
import type { Example, Figure, Outcome } from "../example.ts";
import { BOUNDS, CITATION, plateSensors, UNKNOWNS } from "../setups/plate-sensors.ts";

/** The true minimiser on this grid, and how near to it the colony should come. */
const MINIMISER = [
  [0.7936, 5e-5],
  [0.606921, 5e-5],
  [900.467, 0.02],
] as const;

export default {
  title: "Two orders and a heat capacity from seven sensors, by an ant colony",
  citation: CITATION,
  corrections: [
    "It gives neither the colony's locality nor its spread. We take 0.1 and 0.85.",
    "It keeps the best of five colonies, on 80 cells or more. We run five on 20 (the tests run one), where the scheme's own error moves the minimiser off the truth (0.8, 0.6, 900). For its tables, see two-sided-least-squares.",
  ],
  run({ brief }): Outcome {
    const sensors = plateSensors("K", 20);
    const batch = (points: readonly Float64Array[]): number[] =>
      sensors.batch(points).map((gaps) => dot(gaps, gaps));
    const figures = (brief ? [0] : [0, 1, 2, 3, 4]).flatMap((seed): Figure[] => {
      const method = antColony({ ants: 32, archive: 18, locality: 0.1, spread: 0.85, seed });
      const search = { bounds: BOUNDS, method, maxIterations: 30 };
      const { x, value, evaluations } = minimize({ batch }, search);
      return [
        { label: `colony ${seed + 1}: sum of squares`, ours: value, expected: [1.08943, 1.7e-4] },
        ...UNKNOWNS.map(({ name }, k) => ({
          label: `  ${name}`,
          ours: x[k],
          expected: MINIMISER[k],
        })),
        { label: "  forward solves", ours: evaluations, paper: 978, expected: [978, 0] },
      ];
    });
    return { figures };
  },
} satisfies Example;
