import { caputoLaw, sunWuLaw, type TimeLaw } from "@frac/fd-fem-bem";
import type { Example, Figure, Outcome } from "../example.ts";
import { anisotropicPlate, record, smoothRod, type WaveProblem } from "../setups/diffusion-wave.ts";

/** For each order, the largest error at the sensor on grids that double. */
const ROD = [
  [1.2, 3.97e-2, 9.672e-3, 2.4e-3],
  [1.5, 9.746e-3, 2.386e-3, 5.923e-4],
  [1.8, 1.411e-3, 2.987e-4, 6.888e-5],
];
const PLATE = [
  [1.2, 3.54e-2, 8.13e-3],
  [1.8, 1.54e-2, 3.9e-3],
];

function largestError(problem: WaveProblem, law: TimeLaw, steps: number): number {
  const exact = (n: number): number => problem.exact?.(n / steps) ?? Number.NaN;
  return Math.max(...record(problem, law, steps).map((u, n) => Math.abs(u - exact(n))));
}

function table(
  name: string,
  make: typeof smoothRod,
  rows: number[][],
  [cells, steps, share]: number[],
): Figure[] {
  return rows.flatMap(([alpha, ...known]) => {
    const [sunWu, bdf2] = [sunWuLaw(alpha), caputoLaw(alpha)].map((law) =>
      known.map((_, k) => largestError(make(alpha, cells << k), law, steps << k)),
    );
    const errors = known.flatMap((error, k): Figure[] => [
      {
        label: `${name}, α = ${alpha}, ${cells << k} × ${steps << k}: Sun-Wu's error`,
        ours: sunWu[k],
        expected: [error, share * error],
      },
      { label: "  BDF2's error", ours: bdf2[k] },
    ]);
    const [coarse, fine] = sunWu.slice(-2);
    return [
      ...errors,
      { label: "  Sun-Wu's order", ours: Math.log2(coarse / fine), expected: [2, 0.15] },
    ];
  });
}

export default {
  title: "A diffusion-wave equation with a reaction that changes in time, by linear elements",
  citation:
    "Wei and Liao, Identifying a time-dependent zeroth-order coefficient in a time-fractional diffusion-wave equation by using the measured data at a boundary point (2021)",
  corrections: [
    "The paper's two-layer scheme is read as that of Sun and Wu. The default law, BDF2, is beside it.",
    "The paper gives no forward errors; the expected values are from an independent program.",
    "These solutions are quadratic in t, where Sun-Wu is second order and far ahead of BDF2.",
    "The paper's star-shaped domain has no formula, so the plate is the square (−0.65, 0.65)².",
    "The tests run one order, on two grids.",
  ],
  run({ brief }): Outcome {
    const chosen = (rows: number[][]): number[][] => (brief ? [rows[0].slice(0, 3)] : rows);
    const rod = table("Rod", smoothRod, chosen(ROD), [100, 50, 0.01]);
    const plate = table("Plate", anisotropicPlate, chosen(PLATE), [20, 30, 0.1]);
    return { figures: [...rod, ...plate] };
  },
} satisfies Example;
