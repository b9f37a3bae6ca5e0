import { blockDescent, recover } from "@frac/inverse";
import { Random } from "@frac/optim";
import type { Example, Figure, Outcome } from "../example.ts";
import { median } from "../median.ts";
import { type Reactor, reactor, SCALED } from "../setups/reaction-and-source.ts";
import clean from "./reaction-and-source.ts";

/** Example and percent of noise; steps and errors as printed, and an independent program's medians. */
const NOISY = [
  [1, 1, [3, 0.1891, 0.0811], [3, 0.13, 0.086]],
  [1, 2, [3, 0.2715, 0.1539], [3, 0.18]],
  [2, 1, [5, 0.2726, 0.1533], [6, 0.3, 0.18]],
  [2, 2, [4, 0.3121, 0.1944], [4, 0.37, 0.23]],
] as const;
const NAMES = ["steps", "error of q", "error of f"];

/** Steps and both errors, with the stop by the discrepancy principle. */
function outcomeOf(setup: Reactor, { data, noise }: ReturnType<Reactor["noisy"]>): number[] {
  const { iterations, blocks } = blockDescent(setup.model, data, { start: setup.start, noise });
  return [iterations, ...setup.errors(blocks)];
}

function repeatable(brief: boolean): Figure[] {
  const setup = reactor(1);
  let j = 0;
  const noisy = setup.noisy(0.02, () => Math.SQRT2 * Math.sin((++j) ** 2));
  const data = noisy.data.map(({ values }, k) => ({ values, sigma: noisy.sigma / SCALED[k] }));
  const untuned = brief
    ? []
    : setup.errors(
        recover(setup.model, data, { unknowns: setup.unknowns }).functions.map(
          ({ values }) => values,
        ),
      );
  const label = "Example 1, noise √2 sin(j²) at 2%";
  return [
    { label: `${label}: J to stop at`, ours: noisy.noise ** 2 / 2, expected: [1.471e-2, 1e-5] },
    ...outcomeOf(setup, noisy).map((ours, k): Figure => {
      return { label: `  ${NAMES[k]}`, ours, expected: [[3, 0.2398, 0.0693][k], 0.002] };
    }),
    ...untuned.map((ours, k) => ({ label: `  ${NAMES[k + 1]} by recover, untuned`, ours })),
  ];
}

export default {
  title: "A reaction coefficient and a source together, from noisy snapshots",
  citation: clean.citation,
  corrections: [
    "Its figures come from one draw of noise each, so they cannot be matched exactly. Ours are medians of 30 draws.",
    "Example 1's error of f at 2% is shown but not tested. An independent program's median was 0.14; five sets of 30 draws gave us 0.17 to 0.25, though the two agree on a fixed noise.",
    "Its start is exact on the boundary, where the gradients vanish. recover is not told those values.",
    "The tests run the fixed noise, and leave out recover.",
  ],
  run({ brief }): Outcome {
    const random = new Random(0);
    const drawn = (setup: Reactor, percent: number): number[] =>
      outcomeOf(
        setup,
        setup.noisy(percent / 100, () => random.normal()),
      );
    const lines = (brief ? [] : NOISY).flatMap(([example, percent, paper, checked]) => {
      const setup = reactor(example);
      const draws = Array.from({ length: 30 }, () => drawn(setup, percent));
      return NAMES.map(
        (name, k): Figure => ({
          label: `Example ${example}, ${percent}% noise: ${name}`,
          ours: median(draws.map((draw) => draw[k])),
          paper: paper[k],
          // From 2/3 to 3/2 of it.
          expected:
            k < checked.length ? [(13 / 12) * checked[k], (5 / 12) * checked[k]] : undefined,
        }),
      );
    });
    return { figures: [...repeatable(brief), ...lines] };
  },
} satisfies Example;
