import type { Example, Outcome } from "../example.ts";
import { median } from "../median.ts";
import {
  both,
  byLeastSquares,
  bySwarm,
  CITATION,
  cleanExperiment,
  noisyExperiment,
  ODD_NODES,
  PAPER_SWARM,
  STANDARD,
  TRUTH,
} from "../setups/soil-layer.ts";

function medianMisses(count: number, estimate: (seed: number) => Float64Array): number[] {
  const estimates = Array.from({ length: count }, (_, seed) => estimate(seed));
  return TRUTH.map((truth, k) => median(estimates.map((x) => Math.abs(x[k] - truth))));
}

export default {
  title: "How far a soil's orders are missed through a stalling swarm, and through noise",
  citation: CITATION,
  corrections: [
    "Its swarm stalls, even on clean data. The coefficients of Clerc and Kennedy come twenty times as near with as many solves.",
    "Noise at t = 1 does more harm than its tables say: β often ends on its bound, 0.5, which is an error of 17%.",
    "The expected medians come from other random numbers, and hold only to the scatter of a median. For α, sets of 60 draws give from 0.7% to 1.4%.",
    "The tests run only the noise, as soil-experiments tests the swarm.",
  ],
  run({ brief }): Outcome {
    const noisy = medianMisses(
      60,
      (seed) => byLeastSquares(noisyExperiment(STANDARD, seed), { tolerance: 1e-3 }).x,
    );
    const percent = noisy.map((miss, k) => (100 * miss) / TRUTH[k]);
    const figures = both("60 noise draws: median % error of", percent, [
      [0.79, 0.5],
      [17, 3],
    ]);
    if (brief) return { figures };

    const clean = cleanExperiment(ODD_NODES);
    const stalling = medianMisses(12, (seed) => bySwarm(clean, { ...PAPER_SWARM, seed }));
    const better = medianMisses(12, (seed) => bySwarm(clean, { seed }));
    figures.push(
      ...both("12 of its swarms: median miss in", stalling, [
        [0.005, 0.003],
        [0.075, 0.045],
      ]),
      ...both("12 of our swarms: median miss in", better, [
        [0.0001, 0.0002],
        [0.002, 0.002],
      ]),
    );
    return { figures };
  },
} satisfies Example;
