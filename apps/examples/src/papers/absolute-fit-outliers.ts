import { mittagLeffler } from "@frac/fractional-ops";
import { recover } from "@frac/inverse";
import { dot, svd } from "@frac/linalg";
import { Random } from "@frac/optim";
import {
  chambollePock,
  leastAbsolute,
  proximalAbsolute,
  proximalSquare,
  tikhonov,
} from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { median } from "../median.ts";
import { CITATION, finalProfile, SOURCES } from "../setups/final-profile.ts";
import { relativeError } from "../setups/steady-source.ts";

const BETA = 1e-3;
/** What is added to the readings at x = 0.2, 0.5 and 0.8, by their index. */
const OUTLIERS: Record<number, number> = { 9: 0.5, 24: -0.5, 39: 0.5 };

/** The noise, and the minimiser's median error for β = 1e-6, 1e-3 and 3e-3. */
const NOISY = [
  [0.001, 0.73, 0.021, 0.01],
  [0.01, 5.2, 0.045, 0.027],
  [0.05, 8.5, 0.11, 0.085],
];
const GAINS = [
  [1, 0.095558507],
  [2, 0.0249684144],
  [3, 0.0111864081],
  [10, 0.0010126326],
];

export default {
  title: "A source of sub-diffusion from a final state with outliers, and with noise",
  citation: CITATION,
  corrections: [
    "It accelerates as if the dual term were strongly convex, which that of an absolute misfit is not. We accelerate on the penalty, which is.",
    "Its table cannot be reproduced: it gives no grid, steps or start, and halts on the error against the true source. At its β = 1e-6 the minimiser fits the noise, so the table's 0.0295 at 1% can only show early stopping.",
    "The tests leave out the noise, whose errors are medians of ten draws.",
  ],
  run({ brief }): Outcome {
    const { nodes, unknowns, model, matrix, forced } = finalProfile();
    const truth = nodes.map(SOURCES[0]);
    const error = ({ x }: { x: Float64Array }): number => relativeError(x, truth);
    const { values: gains } = svd({
      rows: 49,
      columns: 49,
      values: matrix.flatMap((row) => [...row]),
    });
    const exactGain = (k: number): number =>
      (1 - mittagLeffler(-((k * Math.PI) ** 2), { alpha: 0.5 })) / (k * Math.PI) ** 2;

    const spoilt = forced(model.predict(truth)).map((value, i) => value + (OUTLIERS[i] ?? 0));
    const parts = { misfit: proximalAbsolute(0.5), penalty: proximalSquare(BETA) };
    const steps = { step: 100, convexity: BETA, maxIterations: 20_000, tolerance: 1e-12 };
    const robust = chambollePock(matrix, spoilt, { ...parts, ...steps });
    const misfit = spoilt.reduce((sum, d, i) => sum + Math.abs(dot(matrix[i], robust.x) - d), 0);
    const least = (misfit + BETA * dot(robust.x, robust.x)) / 2 / 50;
    const squares = tikhonov(matrix, spoilt, { lambda: Math.sqrt(BETA) });

    const random = new Random(0);
    const drawn = (level: number): Float64Array =>
      nodes.map((x) => 2 * Math.sin(Math.PI * x) * (1 + level * (2 * random.uniform() - 1)));
    const values = drawn(0.01);
    const minimizer = (data: Float64Array, beta: number): number =>
      error(leastAbsolute(matrix, data, { lambda: Math.sqrt(2 * beta), tolerance: 1e-3 }));
    const noisy = (brief ? [] : NOISY).flatMap(([level, ...checked]) => {
      const draws = Array.from({ length: 10 }, () => forced(drawn(level)));
      return [1e-6, 1e-3, 3e-3].map((beta, k): Figure => {
        const ours = median(draws.map((data) => minimizer(data, beta)));
        return {
          label: `${100 * level}% noise, β = ${beta}: error`,
          ours,
          expected: within(checked[k], 0.5),
        };
      });
    });

    const figures: Figure[] = [
      ...GAINS.map(
        ([k, gain]): Figure => ({
          label: `exact gain of mode ${k}`,
          ours: exactGain(k),
          expected: [gain, 1e-9],
        }),
      ),
      { label: "‖K‖", ours: gains[0], expected: [0.0955586764, 1e-9] },
      {
        label: "  against (1 − E_α(−π²))/π²",
        ours: gains[0],
        expected: within(exactGain(1), 1e-5),
      },
      { label: "its condition number", ours: gains[0] / gains[48], expected: [954.7, 0.005] },
      { label: "three outliers: least J", ours: least, expected: [0.0393521, 1e-6] },
      { label: "  error, absolute misfit", ours: error(robust), expected: within(2.866e-3, 0.02) },
      { label: "  error, squared misfit", ours: error(squares), expected: [0.1125, 5e-5] },
      {
        label: "  β = 1e-4, absolute",
        ours: minimizer(spoilt, 1e-4),
        expected: within(0.0286, 0.02),
      },
      {
        label: "  β = 1e-4, squared",
        ours: error(tikhonov(matrix, spoilt, { lambda: 0.01 })),
        expected: [0.312, 5e-4],
      },
      ...noisy,
      {
        label: "1% noise, nothing tuned",
        ours: error(recover(model, [{ values }], { unknowns })),
        expected: [0, 2 * 0.027],
      },
    ];
    const curves = { truth: [...truth], absolute: [...robust.x], squared: [...squares.x] };
    const pictures = (): Record<string, string> => ({
      "absolute-fit-outliers.svg": lineChart(
        "The source, from data with three outliers",
        [...nodes],
        curves,
      ),
    });
    return { figures, pictures };
  },
} satisfies Example;
