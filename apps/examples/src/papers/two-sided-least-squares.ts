import { dot } from "@frac/linalg";
import { leastSquares } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { BOUNDS, CITATION, plateSensors, UNKNOWNS } from "../setups/plate-sensors.ts";

/** Sensors, cells and steps; the true minimiser (α, β, c) and its sum of squares; those as printed. */
const RUNS = [
  ["P", 20, 20, [0.805505, 0.6054, 900.47, 0.640232], []],
  ["K", 20, 20, [0.7936, 0.606921, 900.467, 1.08943], []],
  ["K", 80, 100, [0.799617, 0.60042, 900.019, 0.018497], [0.79957, 0.60042, 899.98, 0.02526]],
  ["P", 40, 40, [0.801566, 0.601521, 900.046, 0.049913], []],
  ["K", 40, 40, [0.798441, 0.60173, 900.114, 0.128547], []],
  ["P", 80, 100, [0.800427, 0.600409, 899.986, 0.005244], [0.80035, 0.60038, 899.96, 0.00869]],
  ["P", 100, 200, [0.800275, 0.600263, 899.982, 0.00394], [0.80024, 0.60026, 899.96, 0.00502]],
  ["K", 100, 200, [0.79975, 0.600261, 900.006, 0.014734], [0.80021, 0.60021, 900.01, 0.03699]],
  ["P", 160, 250, [0.800116, 0.600109, 899.991, 0.000696], [0.80011, 0.60011, 899.98, 0.00093]],
  ["K", 160, 250, [0.799908, 0.600103, 900.003, 0.002666], [0.80005, 0.60006, 899.99, 0.00547]],
] as const;

/** At 10% noise and 200 steps: the sum of squares as printed and as expected, and the spreads in %. */
const NOISY = [
  ["P", 8451.98, 9104, [0.54, 0.35, 0.16]],
  ["K", 19397.31, 19276, [3.3, 0.83, 0.23]],
] as const;

const SEARCH = { start: UNKNOWNS.map(({ guess }) => guess), bounds: BOUNDS, tolerance: 1e-2 };

function cleanFits(count: number): Figure[] {
  let start: ArrayLike<number> = SEARCH.start;
  return RUNS.slice(0, count).flatMap(([layout, cells, steps, checked, paper]) => {
    const { residuals } = plateSensors(layout, cells, steps);
    const { x, value, evaluations } = leastSquares(residuals, { ...SEARCH, start });
    start = x;
    const figures = [...x, value].map((ours, k): Figure => {
      const label = `${layout}, ${cells} cells: ${UNKNOWNS[k]?.name ?? "sum of squares"}`;
      const tolerance = [2e-5, 2e-5, 0.01, 0.01 * checked[3]][k];
      return { label, ours, paper: paper[k], expected: [checked[k], tolerance] };
    });
    return [...figures, { label: "  forward solves", ours: evaluations }];
  });
}

/** An estimate moves by (JᵀJ)⁻¹Jᵀ times the noise, whose deviation differs between readings. */
function noisyFits(): Figure[] {
  const start = [0.8, 0.6, 900];
  return NOISY.flatMap(([layout, paper, checked, spreads]) => {
    const { exact, residuals } = plateSensors(layout, 20, 200);
    const noise = exact.map((u) => (0.1 / 3) * u);
    const { x, covariance, jacobian } = leastSquares(residuals, { ...SEARCH, start, variance: 1 });
    const figures = covariance.map((row, k): Figure => {
      const moves = noise.map((s, i) => s * row.reduce((sum, c, l) => sum + c * jacobian[l][i], 0));
      const label = `  deviation of ${UNKNOWNS[k].name}, in %`;
      return {
        label,
        ours: (100 * Math.hypot(...moves)) / x[k],
        expected: within(spreads[k], 0.1),
      };
    });
    const label = `${layout}, 10% noise: mean sum of squares`;
    return [{ label, ours: dot(noise, noise), paper, expected: [checked, 1] }, ...figures];
  });
}

export default {
  title: "The ant colony's orders and heat capacity by least squares, and what noise does to them",
  citation: CITATION,
  corrections: [
    "Its noise-free rows stop short of the minimum, so their sums of squares are above ours. The tests run the first two of our ten fits, and no noise.",
    "It defines neither its noise nor its sampling times. Its sums of squares fit a reading at every step, with a deviation of a third of the stated share; those for 80 cells and 10% fit no such reading.",
    "Its noisy rows are single draws, and cannot be reproduced. We give the deviation over all draws, by which its 3.8% miss in α with sensors K is noise, and no failure of the search.",
  ],
  run: ({ brief }): Outcome => ({
    figures: brief ? cleanFits(2) : [...cleanFits(RUNS.length), ...noisyFits()],
  }),
} satisfies Example;
