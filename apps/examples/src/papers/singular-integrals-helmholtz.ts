import { barycentreRule, diameterOf, pairsOf } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";
import { citation, doubleSum, sets } from "../setups/singular-integrals.ts";

const cases = [
  { name: "triangle", levels: [4, 5] },
  { name: "Vicsek", levels: [3, 4] },
  { name: "carpet", levels: [2, 3] },
  { name: "snowflake", levels: [4, 6] },
] as const;

export default {
  title: "The bounded part of the Helmholtz kernel, (exp(ikr) − 1) / 4πr, on four fractals",
  citation,
  corrections: [
    "The reference is the kernel's power series, integrated term by term, not a finer barycentre rule.",
    "The wavenumbers are ours: 1, 2 and 4 over the diameter, and 2 alone in a brief run.",
  ],
  run({ brief }): Outcome {
    const figures = cases.flatMap(({ name, levels }) => {
      const { set, ratio } = sets[name];
      const pairs = pairsOf(set);
      const diameter = diameterOf(set);
      return (brief ? [2] : [1, 2, 4]).map((phase): Figure => {
        const k = phase / diameter;
        // Σ (ik)^j r^(j−1) / j!, by real and imaginary parts. The factor 1/4π does not alter the order.
        const exact = [0, k];
        for (let j = 2, factor = (k * k) / 2; factor * diameter ** j > 1e-10; factor *= k / ++j)
          exact[j % 2] += (j % 4 < 2 ? factor : -factor) * pairs.total({ exponent: 1 - j }).value;
        const [coarse, fine] = levels.map((level) => {
          const rule = barycentreRule(set, { size: diameter * ratio ** level });
          const real = doubleSum(rule, rule, (r) => (r > 0 ? (Math.cos(k * r) - 1) / r : 0));
          const imaginary = doubleSum(rule, rule, (r) => (r > 0 ? Math.sin(k * r) / r : k));
          return Math.hypot(real - exact[0], imaginary - exact[1]);
        });
        return {
          label: `${name}, k = ${phase} / diameter: order of the barycentre rule`,
          ours: Math.log(fine / coarse) / Math.log(ratio ** (levels[1] - levels[0])),
          paper: 2,
          expected: [2, 0.2],
        };
      });
    });
    return { figures };
  },
} satisfies Example;
