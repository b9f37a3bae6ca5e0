import { barycentreRule, chaosRule, gaussRule, pairsOf, unitInterval } from "@frac/ifs-graphs";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { citation } from "../setups/singular-integrals.ts";

export default {
  title: "Gauss, barycentre and chaos-game rules for a weighted interval",
  citation,
  corrections: [
    "The Gauss rule's error falls faster than printed, by about the same rate for both kernels.",
    "The chaos game's formula lacks the total mass, which is 1 here. A brief run takes the mean of 100 games, not 1000.",
  ],
  run({ brief }): Outcome {
    const pairs = pairsOf(unitInterval(), { weights: [1 / 3, 2 / 3], tolerance: 1e-15 });
    const games = brief ? 100 : 1000;
    /** Relative errors with N points on each piece of the two regular pairs: 2N² in all. */
    const errorsAt = (exponent: number): Record<string, (count: number) => number> => {
      const errorOf = (rule: Parameters<typeof pairs.total>[0]["rule"]): number =>
        pairs.total({ exponent, rule }).error / Math.abs(pairs.total({ exponent }).value);
      return {
        Gauss: (count) => errorOf((set) => gaussRule(set, { count })),
        barycentre: (count) => errorOf((set) => barycentreRule(set, { size: 1 / count })),
        chaos: (count) =>
          Array.from({ length: games }, (_, game) =>
            errorOf((set, { side }) => chaosRule(set, { count, seed: 2 * game + side })),
          ).reduce((mean, error) => mean + error / games, 0),
      };
    };
    const cases = [
      { exponent: 0, exact: -1.6580912953901, rate: 1.77 },
      { exponent: 0.5, exact: 3.19238698617809, rate: 2.31 },
    ];
    const figures = cases.flatMap(({ exponent, exact, rate }): Figure[] => {
      const { Gauss, barycentre, chaos } = errorsAt(exponent);
      const { value } = pairs.total({ exponent, rule: (set) => gaussRule(set, { count: 10 }) });
      const power = (error: (count: number) => number): number =>
        Math.log(error(8) / error(64)) / Math.log(64);
      const at = (name: string): string => `t = ${exponent}: ${name}`;
      const decay = Math.log(Gauss(2) / Gauss(6)) / (4 * Math.SQRT2);
      return [
        { label: at("the integral, by 10 points"), ours: value, expected: within(exact, 1e-13) },
        {
          label: at("Gauss, c in exp(−c √points)"),
          ours: decay,
          paper: rate,
          expected: [2.7, 0.2],
        },
        { label: at("barycentre, order"), ours: power(barycentre), paper: 1, expected: [1, 0.02] },
        { label: at("chaos game, order"), ours: power(chaos), paper: 0.25, expected: [0.25, 0.08] },
      ];
    });
    const errors = errorsAt(0.5);
    // A mean of 100 games is itself uncertain by 8%.
    const means = [0.029, 0.016, 0.008].map((mean, k) => ({
      label: `t = 0.5: chaos game, mean error with N = ${16 * 4 ** k}`,
      ours: errors.chaos(16 * 4 ** k),
      expected: within(mean, 0.25),
    }));
    const pictures = (): Record<string, string> => {
      const counts = [1, 2, 4, 8, 16];
      const curves = Object.entries(errors).map(([name, f]) => [
        name,
        counts.map(f).map(Math.log10),
      ]);
      const title = "log₁₀ of the relative error against N, at t = ½";
      return { "errors.svg": lineChart(title, counts, Object.fromEntries(curves)) };
    };
    return { figures: [...figures, ...means], pictures };
  },
} satisfies Example;
