import { planeMonomials, ringHarmonics } from "@frac/inverse";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  amplitude,
  DIPOLE,
  errorOf,
  head,
  PRINTED,
  PRODUCT,
  SADDLE,
} from "../setups/head-model.ts";

const { cos } = Math;

/** From scalp to cortex, for cos nθ. */
const GAINS = [
  [1, 1.37842394],
  [2, 2.52132563],
  [3, 4.45174312],
  [5, 10.8473158],
  [10, 45.5414729],
  [20, 283.748175],
];
/** m, the gain of cos θ that polynomials find, and its tolerance. */
const POLYNOMIAL_GAINS = [
  [5, 18.96, 0.01],
  [9, 1.167, 1e-3],
  [13, 1.37842, 1e-4],
  [17, 1.37842, 1e-4],
];

export default {
  title: "Potentials on the cortex from those on the scalp, layer by layer",
  citation:
    'A. Nachaoui, M. Nachaoui and T. Tadumadze, "Meshless Methods to Noninvasively Calculate Neurocortical Potentials from Potentials Measured at the Scalp Surface" (2023)',
  corrections: [
    "The brain's radius is 0.87, not 0.087. The conductivities are swapped, and the flux condition has no minus sign with ∂/∂r on both sides.",
    "Its example 3 is not harmonic in the plane; x / r² is. Its example 2 is a quadratic, which the method finds to rounding.",
    "A real scalp signal needs r^(−n), which polynomials imitate only at high degree. The harmonic basis is exact.",
  ],
  run(): Outcome {
    const figures: Figure[] = [
      {
        label: "example 1, m = 3: error",
        ours: errorOf(SADDLE, 3),
        paper: 3.66e-10,
        expected: [0, 1e-9],
      },
      { label: "example 2, m = 3", ours: errorOf(PRODUCT, 3), paper: 0.07, expected: [0, 1e-9] },
      { label: "  m = 5", ours: errorOf(PRODUCT, 5), expected: [0, 1e-9] },
      {
        label: "example 3, m = 5",
        ours: errorOf(PRINTED, 5),
        paper: 0.064,
        expected: within(1.24, 0.01),
      },
      { label: "  m = 9", ours: errorOf(PRINTED, 9), expected: within(0.109, 0.01) },
      { label: "  m = 13", ours: errorOf(PRINTED, 13), expected: within(0.0227, 0.01) },
      { label: "x / r², m = 5", ours: errorOf(DIPOLE, 5), expected: within(0.812, 0.01) },
      { label: "  m = 9", ours: errorOf(DIPOLE, 9), expected: within(0.058, 0.01) },
      { label: "  m = 13", ours: errorOf(DIPOLE, 13), expected: [0, 1e-4] },
    ];
    const value = (t: number): number => GAINS.reduce((sum, [n]) => sum + cos(n * t), 0);
    const exact = head(80, {
      basis: ringHarmonics({ degree: 20, radii: [0.87, 1] }),
      value,
      flux: 0,
    });
    for (const [n, gain] of GAINS)
      figures.push({
        label: `gain of mode ${n}`,
        ours: amplitude(exact, n),
        expected: within(gain, 1e-8),
      });
    for (const [m, gain, tolerance] of POLYNOMIAL_GAINS) {
      const found = head(80, { basis: planeMonomials({ degree: m - 1 }), value: cos, flux: 0 });
      const label = `gain of mode 1 by polynomials, m = ${m} (${found.status})`;
      figures.push({ label, ours: amplitude(found, 1), expected: [gain, tolerance] });
    }
    return { figures };
  },
} satisfies Example;
