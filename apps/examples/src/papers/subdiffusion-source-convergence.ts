import { mittagLeffler } from "@frac/fractional-ops";
import type { Example, Figure, Outcome } from "../example.ts";
import { bumpOnSquare, gain, hatOnRod, type SourceProblem } from "../setups/sparse-source.ts";

/** Space and time are refined apart, so each order comes from the differences of three runs. */
function convergence(make: typeof hatOnRod, cells: number, dimension: number): Figure[] {
  const lowest = (problem: SourceProblem): number =>
    gain(
      problem,
      problem.space.project(
        (x, y) => Math.sin(Math.PI * x) * (dimension > 1 ? Math.sin(Math.PI * y) : 1),
      ),
    );
  const [inSpace, inTime] = [
    (k: number) => make(cells * k, 40),
    (k: number) => make(cells * 4, 40 * k),
  ].map((grid) => [1, 2, 4].map((k) => lowest(grid(k))));
  const order = ([a, b, c]: number[]): number => Math.log2((a - b) / (b - c));
  const [rate, alpha] = [dimension * Math.PI ** 2, make(2).order];
  const exact = (1 - mittagLeffler(-rate, { alpha })) / rate;
  const limit = 2 * inTime[2] - inTime[1] + (inSpace[2] - inSpace[1]) / 3;
  return [
    {
      label: `${dimension}-D, α = ${alpha}: order in space`,
      ours: order(inSpace),
      expected: [2, 0.1],
    },
    { label: "  order in time", ours: order(inTime), expected: [1, 0.1] },
    { label: "  the gain, extrapolated", ours: limit, expected: [exact, 2e-5 * exact] },
  ];
}

export default {
  title: "Linear elements and the L1 scheme, converging to the lowest mode's gain (1 − E(−λ))/λ",
  citation:
    "Ruan, Yang and Lu, An inverse source problem with sparsity constraint for the time-fractional diffusion equation (2016)",
  corrections: [
    "The solution starts like t^α, so the L1 scheme is first order and not of order 2 − α.",
  ],
  run: (): Outcome => ({
    figures: [...convergence(hatOnRod, 20, 1), ...convergence(bumpOnSquare, 8, 2)],
  }),
} satisfies Example;
