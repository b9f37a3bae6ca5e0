import { Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { GROWTH, RIPPLE, TENTS } from "../setups/product-source.ts";
import { type Inversion, productTikhonov } from "../setups/product-tikhonov.ts";

const DRAWS = 15;

function against(name: string, ours: ReturnType<Inversion>, checked: number[]): Figure[] {
  return [
    { label: `${name}: objective`, ours: ours.objective, expected: within(checked[0], 0.001) },
    { label: `${name}: error of r`, ours: ours.r, expected: within(checked[1], 0.02) },
    { label: `${name}: error of s`, ours: ours.s, expected: within(checked[2], 0.02) },
  ];
}

/** Medians over the draws, which must lie within a factor 2 of those of 15 independent draws. */
function noisy(invert: Inversion, level: number, lambda: number, checked: number[]): Figure[] {
  const random = new Random(0);
  const noise = (clean: Float64Array): Float64Array =>
    clean.map((value) => value * (1 + (level * random.normal()) / Math.hypot(...clean)));
  const draws = Array.from({ length: DRAWS }, () => invert({ lambda, noise }));
  return (["r", "s"] as const).map((name, k) => ({
    label: `Example 2, noise ${level}: error of ${name}`,
    ours: Float64Array.from(draws, (draw) => draw[name]).sort()[DRAWS >> 1],
    expected: [1.25 * checked[k], 0.75 * checked[k]],
  }));
}

export default {
  title: "A source r(t) s(x) from one sensor and the final profile, by nonlinear Tikhonov",
  citation:
    'Hazanee and Lesnic, "Reconstruction of multiplicative space- and time-dependent sources" (2016)',
  corrections: [
    "Example 1 is not uniquely solvable: a field that is uniform in x meets every condition, and the penalty prefers it.",
    "The paper's mean of two cells gives s at a node and not at the sensor, which rescales r and s by 10% in Example 2. We interpolate.",
    "Example 3 cannot be reproduced, even from clean data on the same mesh: the slab evens out so fast that the final profile says almost nothing about s.",
    "The tests leave out the noise.",
  ],
  run({ brief }): Outcome {
    const [ripple, growth, tents] = [RIPPLE, GROWTH, TENTS].map(productTikhonov);
    const smooth = [5.89669e-5, 0.0054, 0.0342];
    const rescaled = growth({ lambda: 2e-4, twoCellMean: true });
    const [wavy, uniform] = (["truth", "zero"] as const).map((start) =>
      ripple({ lambda: 1e-5, start }),
    );
    const lost = tents({ lambda: 2e-4 });
    const figures: Figure[] = [
      ...against("Example 1, from the truth", wavy, [8.24569e-3, 1.5284, 0.8146]),
      ...against("Example 1, from 0", uniform, [2.06873e-3, 30.78, 50.51]),
      ...against("Example 2", growth({ lambda: 2e-4 }), smooth),
      ...against("Example 2, from 0", growth({ lambda: 2e-4, start: "zero" }), smooth),
      ...against("Example 2, two-cell mean", rescaled, [5.39935e-5, 0.1727, 0.2609]),
      ...(brief ? [] : noisy(growth, 0.01, 4e-4, [0.026, 0.035])),
      ...(brief ? [] : noisy(growth, 0.1, 2, [0.078, 0.095])),
      { label: "Example 3: objective", ours: lost.objective, expected: [9.6e-8, 5e-10] },
      { label: "Example 3: error of r, of rms 0.288", ours: lost.r, expected: within(0.207, 0.02) },
      { label: "Example 3: error of s, of rms 0.029", ours: lost.s, expected: within(0.075, 0.02) },
    ];
    return { figures };
  },
} satisfies Example;
