import { caputoLaw, sunWuLaw, type TimeLaw } from "@frac/fd-fem-bem";
import type { Example, Figure, Outcome } from "../example.ts";
import { record, roughRod, twoModes } from "../setups/diffusion-wave.ts";

const MODES = [0.01825369, 0.01919296, 0.01953443, 0.019657];
/** Order, cells, steps and u(0, 1). */
const ROUGH = [
  [1.2, 100, 50, 0.719533],
  [1.2, 400, 1600, 0.717521],
  [1.8, 100, 50, 0.809058],
  [1.8, 400, 1600, 0.852979],
];

function observed(
  label: string,
  values: number[],
  exact: number,
  order: number,
  within: number,
): Figure {
  const [coarse, fine] = values.slice(-2).map((u) => u - exact);
  return {
    label: `  order of ${label}`,
    ours: Math.log2(coarse / fine),
    expected: [order, within],
  };
}

function closedForm(): Figure[] {
  const exact = twoModes(1.5, 1).exact?.(1) ?? Number.NaN;
  const [sunWu, bdf2] = [sunWuLaw(1.5), caputoLaw(1.5)].map((law) =>
    MODES.map((_, k) => record(twoModes(1.5, 100 << k), law, 50 << k)[50 << k]),
  );
  return [
    { label: "Two modes, α = 1.5: u(0, 1)", ours: exact, expected: [0.0197248464, 1e-10] },
    ...MODES.flatMap((value, k): Figure[] => [
      { label: `  Sun-Wu, ${100 << k} × ${50 << k}`, ours: sunWu[k], expected: [value, 1e-8] },
      { label: "    BDF2", ours: bdf2[k] },
    ]),
    observed("Sun-Wu", sunWu, exact, 1.5, 0.05),
    observed("BDF2", bdf2, exact, 2, 0.1),
  ];
}

export default {
  title: "Diffusion-waves that start like t^α: the Sun-Wu scheme beside the default, BDF2",
  citation:
    "Wei and Liao, Identifying a time-dependent zeroth-order coefficient in a time-fractional diffusion-wave equation by using the measured data at a boundary point (2021)",
  corrections: [
    "The paper gives no forward values; the expected ones are from an independent program.",
    "The tests leave out the runs of 1600 steps.",
  ],
  run({ brief }): Outcome {
    const rows = ROUGH.filter(([, cells]) => !brief || cells === 100);
    const rough = rows.flatMap(([alpha, cells, steps, value]): Figure[] => {
      const end = (law: TimeLaw): number => record(roughRod(alpha, cells), law, steps)[steps];
      const label = `Rough rod, α = ${alpha}, ${cells} × ${steps}: u(0, 1) by Sun-Wu`;
      return [
        { label, ours: end(sunWuLaw(alpha)), expected: [value, 1e-5] },
        { label: "  by BDF2", ours: end(caputoLaw(alpha)) },
      ];
    });
    return { figures: [...closedForm(), ...rough] };
  },
} satisfies Example;
