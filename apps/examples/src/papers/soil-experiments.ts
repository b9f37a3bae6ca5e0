import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";
import {
  byLeastSquares,
  byLinearizing,
  bySwarm,
  CITATION,
  misfits,
  NAMES,
  noisyExperiment,
  PAPER_SWARM,
  type Setting,
  STANDARD,
} from "../setups/soil-layer.ts";
import { ROWS } from "../setups/soil-tables.ts";

/** The errors of α and β in %, and the fall of the misfit from the truth, in noise variances. */
type Score = [alpha: number, beta: number, fall: number];
type Trial = Record<"swarm" | "minimum" | "linear", Score> & { time: number };

function trial(setting: Setting, seed: number): Trial {
  const { truth, range, time } = setting;
  const experiment = noisyExperiment(setting, seed);
  // Its own seed, so that the particles do not start from the numbers that picked the nodes.
  const found = bySwarm(experiment, { ...PAPER_SWARM, seed: -1 - seed });
  const [atTruth, atFound] = misfits(experiment, [truth, found]);
  const [swarm, minimum, linear] = [
    { x: found, value: atFound },
    byLeastSquares(experiment, { start: [...found], tolerance: 1e-3 }),
    byLinearizing(experiment, truth),
  ].map(({ x, value }): Score => {
    const [alpha, beta] = truth.map((order, k) => 100 * Math.abs(x[k] / order - 1));
    return [alpha, beta, (atTruth - value) / (range ** 2 / 12)];
  });
  return { swarm, minimum, linear, time };
}

function mean(runs: Trial[], way: "swarm" | "minimum" | "linear", k: number): number {
  return runs.reduce((sum, run) => sum + run[way][k], 0) / runs.length;
}

function againstLinear(label: string, runs: Trial[], k: number): Figure {
  return { label, ours: mean(runs, "minimum", k), expected: within(mean(runs, "linear", k), 0.2) };
}

export default {
  title: "How noise, sparse readings and the orders themselves bear on a soil's identification",
  citation: CITATION,
  corrections: [
    "Its tables are no targets. They give no seeds, and seem to come from the authors' program, whose slips in the advection term and the memory weights make the orders easier to recover than in the printed scheme.",
    "So we check the minimum against the linearised model with the same noise. At t = 1 the readings are far from linear in β, and there only the fall of the misfit is compared.",
    "The swarm should mostly end inside the 68% confidence region, at most 2.3 noise variances above the minimum.",
    "Each error is the swarm's mean over ten runs, in %. The tests make one run, in every third setting.",
  ],
  run({ brief }): Outcome {
    const rows = ROWS.filter((_, r) => !brief || r % 3 === 1);
    const trials = rows.map(([, change], r) =>
      Array.from({ length: brief ? 1 : 10 }, (_, run) =>
        trial({ ...STANDARD, ...change }, 10 * r + run),
      ),
    );
    const all = trials.flat();
    const timely = all.filter(({ time }) => time !== 1);
    const excess = median(all.map(({ swarm, minimum }) => minimum[2] - swarm[2]));
    const figures: Figure[] = [
      ...rows.flatMap(([label, , paper], r) =>
        NAMES.map((name, k) => ({
          label: `${label}: error of ${name}`,
          ours: mean(trials[r], "swarm", k),
          paper: paper[k],
        })),
      ),
      ...NAMES.map((name, k) => againstLinear(`t ≠ 1: the minimum's error of ${name}`, timely, k)),
      againstLinear("all runs: the fall of the misfit from the truth", all, 2),
      { label: "all runs: the swarm's median excess", ours: excess, expected: [0, 2.3] },
    ];
    return { figures };
  },
} satisfies Example;
