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
import { CITATION, finalProfile, SOURCES } from "../setups/final-profile.ts";
import { relativeError } from "../setups/steady-source.ts";

const BETA = 1e-3;
/** What is added to the readings at x = 0.2, 0.5 and 0.8, by their index. */
const OUTLIERS: Record<number, number> = { 9: 0.5, 24: -0.5, 39: 0.5 };

export default {
  title: "A source of sub-diffusion from a final state with outliers, and with noise",
  citation: CITATION,
  corrections: [
    "It accelerates as if the dual term were strongly convex, which that of an absolute misfit is not. We accelerate on the penalty, which is.",
    "Its table cannot be reproduced: it gives no grid, steps or start, and halts on the error against the true source. At its β = 1e-6 the minimiser fits the noise, so the table's 0.0295 at 1% can only show early stopping.",
  ],
  run(): Outcome {
    const { nodes, unknowns, model, matrix, forced } = finalProfile();
    const truth = nodes.map(SOURCES[0]);
    const error = ({ x }: { x: Float64Array }): number => relativeError(x, truth);
    const { values: gains } = svd({
      rows: 49,
      columns: 49,
      values: matrix.flatMap((row) => [...row]),
    });
    const exactGain = (1 - mittagLeffler(-(Math.PI ** 2), { alpha: 0.5 })) / Math.PI ** 2;

    const spoilt = forced(model.predict(truth)).map((value, i) => value + (OUTLIERS[i] ?? 0));
    const parts = { misfit: proximalAbsolute(0.5), penalty: proximalSquare(BETA) };
    const steps = { step: 100, convexity: BETA, maxIterations: 20_000, tolerance: 1e-12 };
    const robust = chambollePock(matrix, spoilt, { ...parts, ...steps });
    const misfit = spoilt.reduce((sum, d, i) => sum + Math.abs(dot(matrix[i], robust.x) - d), 0);
    const least = (misfit + BETA * dot(robust.x, robust.x)) / 2 / 50;
    const squares = tikhonov(matrix, spoilt, { lambda: Math.sqrt(BETA) });

    const random = new Random(0);
    const values = nodes.map((x) => 2 * Math.sin(Math.PI * x) * (0.99 + 0.02 * random.uniform()));
    const minimiser = (beta: number): number =>
      error(
        leastAbsolute(matrix, forced(values), { lambda: Math.sqrt(2 * beta), tolerance: 1e-3 }),
      );

    const figures: Figure[] = [
      { label: "‖K‖", ours: gains[0], expected: [0.0955586764, 1e-9] },
      { label: "  against (1 − E_α(−π²))/π²", ours: gains[0], expected: within(exactGain, 1e-5) },
      { label: "its condition number", ours: gains[0] / gains[48], expected: [954.7, 0.005] },
      { label: "three outliers: least J", ours: least, expected: [0.0393521, 1e-6] },
      { label: "  error, absolute misfit", ours: error(robust), expected: within(2.866e-3, 0.02) },
      { label: "  error, squared misfit", ours: error(squares), expected: [0.1125, 5e-5] },
      // One draw, against medians over ten.
      { label: "1% noise: error, β = 1e-6", ours: minimiser(1e-6), expected: within(5.2, 0.5) },
      { label: "  β = 1e-3", ours: minimiser(1e-3), expected: within(0.045, 0.5) },
      { label: "  β = 3e-3", ours: minimiser(3e-3), expected: within(0.027, 0.5) },
      {
        label: "  nothing tuned",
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
