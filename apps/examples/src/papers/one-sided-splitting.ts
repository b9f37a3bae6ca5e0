import { evolve, implicitEuler, splitEuler } from "@frac/fd-fem-bem";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { initial, type Medium, square, squareRun } from "../setups/one-sided-square.ts";

const EVEN: Medium = { order: 1.9, longitudinal: () => 1, transverse: () => 1 };
const POWERS: Medium = { order: 1.9, longitudinal: (x) => x ** 1.9, transverse: (y) => y ** 1.9 };

/** Cells and steps; then the error and u(½, ½, 1), for D = 1 and for D = x^1.9. */
const TABLE = [
  [10, 10, [3.092441e-1, 0.016037972], [8.036684e-2, 0.021166097]],
  [10, 80, [5.58183e-2, 0.021759461], [1.404608e-2, 0.022676458]],
  [10, 320, [1.720079e-2, 0.022620383], [5.682531e-3, 0.0228653]],
  [20, 20, [1.833306e-1, 0.018892608], [4.439395e-2, 0.022001395]],
  [40, 40, [1.009545e-1, 0.020743639], [2.351409e-2, 0.022474033]],
  [80, 80, [5.318012e-2, 0.021810675], [1.213377e-2, 0.022726991]],
  [160, 160, [2.733336e-2, 0.022385903], [6.168854e-3, 0.022858082]],
] as const;

/** The relative error over the nodes at t = 1, and u in the middle. */
function solved(cells: number, steps: number, medium: Medium, law = splitEuler()): number[] {
  const space = square(cells, medium);
  const sensors = [{ point: [0.5, 0.5], times: [1] }];
  const { state, readings } = evolve(space, { ...squareRun(steps, medium), law, sensors });
  const exact = space.project(initial).map((u) => u / Math.E);
  return [Math.hypot(...state.map((u, i) => u - exact[i])) / Math.hypot(...exact), readings[0][0]];
}

export default {
  title: "One-sided space-fractional diffusion on a square, by shifted Grünwald weights",
  citation:
    'Chi and Li, "Numerical inversions for diffusion coefficients in two-dimensional space fractional diffusion equation" (2017)',
  corrections: [
    "We had no copy of its tables, so every expected value was computed apart.",
    "The source of its second example is misprinted; ours follows from the power rule.",
    "The error that it puts down to the time step comes from the splitting, as the unsplit runs show.",
    "The tests run 10 cells.",
  ],
  run({ brief }): Outcome {
    const table = Object.entries({ "D = 1": EVEN, "D = x^1.9": POWERS }).flatMap(
      ([name, medium], m): Figure[] => {
        const rows = TABLE.slice(0, brief ? 3 : undefined).map(
          ([cells, steps, ...checked]): Figure[] => {
            const [error, middle] = solved(cells, steps, medium);
            const label = `${name}, ${cells} cells, ${steps} steps`;
            return [
              { label: `${label}: error`, ours: error, expected: within(checked[m][0], 1e-5) },
              { label: `${label}: u(½, ½)`, ours: middle, expected: [checked[m][1], 1e-8] },
            ];
          },
        );
        if (brief) return rows.flat();
        const order = Math.log2(rows[5][0].ours / rows[6][0].ours);
        return [...rows.flat(), { label: `${name}: order`, ours: order, expected: [1, 0.1] }];
      },
    );
    const unsplit = [
      [10, 1.30984e-3],
      [80, 3.45905e-3],
      [320, 3.7386e-3],
    ].map(([steps, checked]): Figure => {
      const [ours] = solved(10, steps, EVEN, implicitEuler());
      return { label: `unsplit, ${steps} steps: error`, ours, expected: within(checked, 1e-5) };
    });
    const orders = [
      [1.1, 0.364211],
      [1.3, 0.19958],
      [1.5, 0.103901],
      [1.7, 0.0451668],
    ].map(([order, checked]): Figure => {
      const [ours] = solved(10, 320, { ...EVEN, order });
      return { label: `space order ${order}: error`, ours, expected: within(checked, 1e-5) };
    });
    return { figures: [...table, ...unsplit, ...orders] };
  },
} satisfies Example;
